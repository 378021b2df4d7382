import { type Change, fix, replace } from "../base/changes.ts";
import { excerpt } from "../base/prose.ts";
import { sideAgainstNil } from "../evaluate/closures.ts";
import { isFields, readField } from "../evaluate/values.ts";
import { nameLiteral } from "../hours/write/style.ts";
import { fieldPath, isCallTo, isTest, isVariable, type Node, type NodeOf } from "../language/ast.ts";
import { isName, VARIABLE_NAMES } from "../language/errors/vocabulary.ts";
import { comparedIn, givesWeekday } from "../language/names.ts";
import { closest } from "../language/suggest.ts";
import { abbreviate, indexOfName, MONTH_NAMES, WEEKDAY_NAMES } from "../time/display.ts";
import type { Lint, LintContext } from "./context.ts";

const code = "unknown-field";
/** Looking for what was meant compares with every key, so a rule with thousands of strangers stops here. */
const MAX_REPORTS = 100;
const DAY_GROUPS = new Map([
  ["WEEKEND", "SAT, SUN"],
  ["WEEKDAY", "MON..FRI"],
]);
const TIME_WORDS = new Map([
  ["NOON", "12:00"],
  ["MIDDAY", "12:00"],
]);

function testAround(context: LintContext, node: Node): Node | undefined {
  const parent = context.parentOf(node);
  if (!parent || isTest(parent)) return parent;
  return parent.kind === "group" || parent.kind === "list" ? testAround(context, parent) : undefined;
}

function nameMeant(word: string, names: readonly string[]): string | undefined {
  const lower = word.toLowerCase();
  const begun =
    lower.length >= 2 &&
    names.find((name) => name.toLowerCase().startsWith(lower) || lower === `${name.toLowerCase()}s`);
  const meant = begun || closest(word, [...names, ...names.map(abbreviate)]);
  // `today` and `day` are near to Monday and May, but a slip of the fingers leaves the first letter right.
  if (word === lower && meant?.[0].toLowerCase() !== lower[0]) return undefined;
  if (!meant) return undefined;
  const spelled = begun && lower.length < 6 ? nameLiteral(meant) : meant;
  return word === word.toUpperCase() ? spelled.toUpperCase() : spelled;
}

/** What a bare word was meant to be, judging by the rule alone. */
function slipFor(field: NodeOf<"field">, compared: Node[]): string | undefined {
  const { name } = field;
  const upper = name.toUpperCase();
  const meets = (matches: (node: Node) => boolean): boolean => compared.some(matches);
  const meetsClock = (): boolean =>
    meets(
      (node) =>
        (node.kind === "literal" && node.type === "time") ||
        (node.kind === "field" && indexOfName(WEEKDAY_NAMES, node.name) >= 0),
    );
  if (meets(givesWeekday) && DAY_GROUPS.has(upper.replace(/S$/, ""))) return undefined;
  // Predicator rules have fields named `date` and `time`, so small letters alone prove nothing.
  if (VARIABLE_NAMES.some((variable) => variable === upper) && (name === upper || meetsClock())) return `$${upper}`;
  if (meets(givesWeekday)) return nameMeant(name, WEEKDAY_NAMES);
  if (meets((node) => isVariable(node, "TIME"))) return TIME_WORDS.get(upper);
  return meets((node) => isCallTo(node, "month")) ? nameMeant(name, MONTH_NAMES) : undefined;
}

/** A word in capitals, or a day or month name, that is set against the clock where it is no name. */
function isStrayName({ name }: NodeOf<"field">, compared: Node[]): boolean {
  if (compared.some(givesWeekday)) return /^[A-Z]+$/.test(name);
  const isCalendarName = [WEEKDAY_NAMES, MONTH_NAMES].some((names) => indexOfName(names, name) >= 0);
  return isCalendarName && compared.some((node) => node.kind === "variable");
}

function reportStrayName(context: LintContext, field: NodeOf<"field">, test: Node, compared: Node[]): void {
  const variable = compared.find((node) => node.kind === "variable");
  const areAll = (names: readonly string[]): boolean =>
    compared.every((node) => node === variable || (node.kind === "field" && indexOfName(names, node.name) >= 0));
  const subject = (areAll(WEEKDAY_NAMES) && "$WEEKDAY") || (areAll(MONTH_NAMES) && "month($DATE)");
  const days = DAY_GROUPS.get(field.name.replace(/S$/, ""));
  const fixes = [];
  if (variable && subject) fixes.push(fix(`Compare ${subject} instead`, replace(variable, subject)));
  else if (days && test.kind === "compare" && "!=".includes(test.operator) && isVariable(test.left, "WEEKDAY"))
    fixes.push(fix(`Change to ${days}`, replace(test, `$WEEKDAY ${test.operator === "=" ? "" : "NOT "}IN {${days}}`)));
  context.report(field, { code, message: `${field.name} is read as a data field here, which is missing.`, fixes }, [
    test,
  ]);
}

/** The first step of a path that the sample data lacks, and the keys that it has there. */
function missingStep(
  context: LintContext,
  field: NodeOf<"field">,
): { node: NodeOf<"field" | "property">; keys: string[] } | undefined {
  let holder = context.program.environment.data;
  for (
    let node: Node | undefined = field;
    node?.kind === "field" || node?.kind === "property";
    node = context.parentOf(node)
  ) {
    if (holder === null) return undefined;
    if (!isFields(holder) || !Object.hasOwn(holder, node.name))
      return { node, keys: isFields(holder) ? Object.keys(holder) : [] };
    holder = readField(holder, node.name);
  }
  return undefined;
}

/** A misspelt word is a data field, and a missing field is quietly false. */
export const unknownField: Lint = (context) => {
  const comparedByTest = new Map<Node, Node[]>();
  let reports = 0;
  for (const field of context.nodes) {
    if (field.kind !== "field" || reports >= MAX_REPORTS || !context.isClean(field)) continue;
    const missing = missingStep(context, field);
    if (!missing) continue;
    const test = testAround(context, missing.node);
    if (test && isTest(test) && !comparedByTest.has(test)) comparedByTest.set(test, comparedIn(test).slice(0, 20));
    const isBare = missing.node === field && context.parentOf(field)?.kind !== "property";
    const compared = (test && comparedByTest.get(test)) ?? [];
    const slip = isBare ? slipFor(field, compared) : undefined;
    if (!slip && isBare && test && isStrayName(field, compared)) {
      reportStrayName(context, field, test, compared);
      continue;
    }
    if (!slip && context.program.environment.data === undefined) continue;
    const meant = slip ?? closest(missing.node.name, missing.keys.slice(0, 2000).filter(isName));
    const expectsAbsence = test?.kind === "blank" || (test?.kind === "compare" && sideAgainstNil(test));
    if (!meant && expectsAbsence) continue;

    const word = { from: missing.node.to - missing.node.name.length, to: missing.node.to };
    const changes: Change[] = meant ? [replace(word, meant)] : [];
    const problem = slip
      ? `${field.name} is read as a data field, which is missing.`
      : `The data has no ${excerpt(fieldPath(missing.node)?.join(".") ?? "")}.`;
    const warning = {
      code,
      message: problem + (meant ? ` Did you mean ${meant}?` : ""),
      fixes: meant ? [fix(`Change to ${meant}`, ...changes)] : [],
    };
    const causes = [slip?.startsWith("$") && test ? test : field];
    if (slip) context.reportHabit(field.name, word, warning, causes);
    else context.report(word, warning, causes);
    reports++;
  }
};
