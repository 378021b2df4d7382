import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  type CompletionSource,
  snippetCompletion,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { COMPARISONS, MATCHES } from "../evaluate/comparison.ts";
import { FUNCTIONS } from "../evaluate/functions.ts";
import { fromData, isFields, readField, typeName } from "../evaluate/values.ts";
import { nameLiteral } from "../hours/write/style.ts";
import { isName } from "../language/errors/vocabulary.ts";
import { quoteName } from "../language/literals.ts";
import { parse } from "../language/parse.ts";
import { endsValue, isJoiner, type Token, tokenize } from "../language/tokens.ts";
import { loadedCalendars } from "../place/holidays.ts";
import { MONTH_NAMES, timeText, WEEKDAY_NAMES } from "../time/display.ts";
import { isoDate } from "../time/iso.ts";
import { MS_PER_MINUTE } from "../time/units.ts";
import { DAYLIGHT, SNIPPETS, SUN_TIMES, VARIABLES } from "./snippets.ts";

export interface CompletionFacts {
  /** The local epoch day. */
  today: number;
  data: unknown;
  /** The region whose holidays are offered by name, once they are loaded. */
  region?: string;
}

/** A clause is never longer in practice, and the whole text may be a megabyte. */
const LOOK_BACK = 600;
const WORD = /[$\p{L}\p{N}_:-]*$/u;
const TESTS = new Set(["CompareOperator", "IN", "BETWEEN", "CONTAINS", "LIKE", "IS"]);

/** Keeps a list in the order in which it is written here, which the alphabet would scramble. */
function inOrder(options: Completion[]): Completion[] {
  return options.map((option, index) => ({ ...option, sortText: String(index).padStart(4, "0") }));
}

function word(label: string, detail?: string): Completion {
  return { label, detail, apply: `${label} ` };
}

function fieldsOf(holder: unknown): Completion[] {
  return isFields(holder)
    ? Object.keys(holder)
        .slice(0, 500)
        .filter(isName)
        .map((label) => ({ label, detail: typeName(fromData(holder[label])) }))
    : [];
}

const FUNCTION_OPTIONS = FUNCTIONS.map(({ name, parameters, summary }) =>
  snippetCompletion(
    `${name}(${parameters.map((parameter) => (parameter === "date" ? "$DATE" : `#{${parameter}}`)).join(", ")})`,
    { label: name, detail: summary },
  ),
);

const SUN_OPTIONS = SUN_TIMES.map(({ name, summary }) => ({ label: name, detail: summary }));

/** Two years bring most substitute days, and leave out the one-offs of the past. */
function comingHolidays(region: string, today: number): string[] {
  const { nameOn } = loadedCalendars.get(region) ?? {};
  return [...new Set(Array.from({ length: 2 * 365 }, (_, index) => nameOn?.(today + index) ?? []).flat())];
}

function valuesFor(subject: string, { today, region = "" }: CompletionFacts): Completion[] {
  if (subject === "HOLIDAY_NAME")
    return comingHolidays(region, today).map((label) => ({ label, apply: quoteName(label) }));
  if (subject === "$WEEKDAY") {
    return [1, 2, 3, 4, 5, 6, 0].map((weekday) => ({
      label: nameLiteral(WEEKDAY_NAMES[weekday]),
      detail: WEEKDAY_NAMES[weekday],
    }));
  }
  if (subject === "MONTH") return MONTH_NAMES.map((name) => ({ label: nameLiteral(name), detail: name }));
  if (subject === "$DATE")
    return [
      { label: isoDate(today), detail: "today" },
      { label: isoDate(today + 1), detail: "tomorrow" },
      { label: "DEC 25", detail: "every year" },
    ];
  if (subject !== "$TIME") return [];
  // From the morning round to the morning, since few schedules start at midnight.
  const times = Array.from({ length: 48 }, (_, step) => ((step + 16) % 48) * 30 * MS_PER_MINUTE).map((ms) => ({
    label: timeText(ms),
    detail: timeText(ms, true),
  }));
  return [...times, ...SUN_OPTIONS];
}

function bracesFor(subject: string, keyword: string, { today }: CompletionFacts): Completion[] {
  const dates = [isoDate(today), isoDate(today + 6)];
  const [first, last] = { $TIME: ["09:00", "17:00"], $WEEKDAY: ["MON", "FRI"], $DATE: dates, MONTH: ["JUN", "AUG"] }[
    subject
  ] ?? ["1", "9"];
  const separator = keyword === "BETWEEN" ? ", " : "..";
  const range = snippetCompletion(`{#{${first}}${separator}#{${last}}}`, { label: `{${first}${separator}${last}}` });
  return subject === "$WEEKDAY" && keyword === "IN" ? [range, { label: "{SAT, SUN}" }] : [range];
}

function operatorsFor(subject: string): Completion[] {
  const comparisons = Object.entries(COMPARISONS).map(([sign, { summary }]) => word(sign, summary));
  const sets = [
    word("IN", MATCHES.IN.summary),
    word("NOT IN", "is none of"),
    word("BETWEEN", "lies between two ends, both included"),
  ];
  if (subject.startsWith("$"))
    return subject === "$TIME" ? [sets[2], ...comparisons.reverse(), sets[0]] : [...sets, ...comparisons];
  return [
    ...comparisons,
    ...sets,
    word("CONTAINS", MATCHES.CONTAINS.summary),
    word("LIKE", MATCHES.LIKE.summary),
    word("IS BLANK"),
    word("IS PRESENT"),
    word("AND"),
    word("OR"),
  ];
}

/** Whether a clause that has no test in it is true or false as it stands. */
function isFlag(subject: string, last: Token | undefined): boolean {
  return subject === "$DAYLIGHT" || (["HOLIDAY", "WORKDAY"].includes(subject) && last?.name === ")");
}

function optionsAfter(clause: Token[], facts: CompletionFacts): Completion[] {
  const last = clause.at(-1);
  if (last?.name === ".") {
    const path =
      /[\p{L}\p{N}_.]*$/u.exec(
        clause.map(({ text }, index) => (clause[index - 1]?.to === clause[index].from ? text : ` ${text}`)).join(""),
      )?.[0] ?? "";
    return fieldsOf(path.split(".").slice(0, -1).reduce(readField, facts.data));
  }
  const first = clause.find(({ name }) => name !== "(" && name !== "NOT");
  const variables = VARIABLES.map(({ name, summary }) => word(name, summary));
  if (!first) {
    const snippets = SNIPPETS.map(({ title, text }) => ({
      label: title.toLowerCase(),
      detail: "example",
      apply: text,
    }));
    return [
      ...variables,
      ...fieldsOf(facts.data),
      ...[DAYLIGHT, ...SUN_TIMES].map(({ name, summary }) => word(name, summary)),
      ...snippets,
      word("NOT"),
      ...FUNCTION_OPTIONS,
      { label: "TRUE" },
      { label: "FALSE" },
    ];
  }
  const subject = first.text.toUpperCase().replace(/^WEEKDAY$/, "$$WEEKDAY");
  const hasTest = clause.some(({ name }) => TESTS.has(name));
  const isInBraces =
    clause.findLastIndex(({ name }) => name === "{") > clause.findLastIndex(({ name }) => name === "}");
  if (endsValue(last)) {
    if (isInBraces) return [];
    return hasTest || first.name === "Boolean" || isFlag(subject, last)
      ? [word("AND", "both must hold"), word("OR", "either may hold")]
      : operatorsFor(subject);
  }
  if (last?.name === "IS") return [{ label: "BLANK" }, { label: "PRESENT" }];
  if (last?.name === "NOT") return ["IN", "BETWEEN", "CONTAINS", "LIKE"].map((keyword) => word(keyword));
  if (last?.name === "IN" || last?.name === "BETWEEN")
    return [...bracesFor(subject, last.name, facts), ...fieldsOf(facts.data)];
  const values = hasTest ? valuesFor(subject, facts) : variables.map(({ label, detail }) => ({ label, detail }));
  return [...values, ...fieldsOf(facts.data)];
}

const bare = (text: string): string => text.toLowerCase().replace(/^\$/, "");

/** In any spelling that the language takes, such as `Fri`, `june` or `5:00`. */
function isWhole(typed: string, options: readonly Completion[]): boolean {
  if (options.some(({ label }) => label.toLowerCase() === typed.toLowerCase())) return true;
  const root = parse(typed).parsed?.root;
  return typed !== "" && root?.kind === "literal" && root.type !== "number";
}

/** Offers what fits at the cursor: variables, operators, names, times, dates, fields or whole clauses. */
export function ruleCompletion(facts: () => CompletionFacts): CompletionSource {
  return ({ state, pos, explicit }: CompletionContext): CompletionResult | null => {
    const start = Math.max(0, pos - LOOK_BACK);
    const text = state.sliceDoc(start, pos);
    const typed = WORD.exec(text)?.[0] ?? "";
    const before = text.slice(0, text.length - typed.length);
    if (["Comment", "String"].includes(syntaxTree(state).resolveInner(pos, -1).name)) return null;
    const tokens = tokenize(before).filter(({ name }) => name !== "Comment");
    const clause = tokens.slice(tokens.findLastIndex(isJoiner) + 1);
    // Unasked, a list opens only within a word or after a field's dot. A list on every space would swallow Enter.
    if (!explicit && !typed && clause.at(-1)?.name !== ".") return null;
    const options = inOrder(optionsAfter(clause, facts()));
    // Nor does it open for a word that is whole already, or for one that merely has the same letters in it.
    if (!explicit && isWhole(typed, options)) return null;
    if (!/^[\d-]/.test(typed)) {
      const begins = ({ label }: Completion): boolean => bare(label).startsWith(bare(typed));
      return { from: pos - typed.length, options: explicit ? options : options.filter(begins) };
    }
    // Fuzzy matching would offer 10:30 for the number 1.
    const begun = options.filter(
      ({ label }) => label !== typed && label.replace(/^0/, "").startsWith(typed.replace(/^0(?=.)/, "")),
    );
    return explicit || /[:-]/.test(typed) ? { from: pos - typed.length, options: begun, filter: false } : null;
  };
}
