import { asGuess, fix, guess, replace } from "../base/changes.ts";
import { excerpt } from "../base/prose.ts";
import { sideAgainstNil } from "../evaluate/closures.ts";
import { isFields, readField } from "../evaluate/values.ts";
import { nameLiteral } from "../hours/write/style.ts";
import { fieldPath, isCallTo, isTest, isVariable, type Node, type NodeOf, SUN_NAMES, USES } from "../language/ast.ts";
import { isName, VARIABLE_NAMES } from "../language/errors/vocabulary.ts";
import { comparedIn, givesWeekday } from "../language/names.ts";
import { didYouMean, nearest, respellings } from "../language/suggest.ts";
import { hasCoordinates } from "../place/place.ts";
import { abbreviate, indexOfName, MONTH_NAMES, WEEKDAY_NAMES } from "../time/display.ts";
import type { Lint, LintContext } from "./context.ts";

const code = "unknown-field";
/** Looking for what was meant compares with every key, so a rule with thousands of strangers stops here. */
const MAX_REPORTS = 100;
const DAY_GROUPS = new Map([
  ["WEEKEND", "SAT, SUN"],
  ["WEEKDAY", "MON..FRI"],
]);
const NOON_WORDS = ["NOON", "MIDDAY"];

function testAround(context: LintContext, node: Node): Node | undefined {
  const parent = context.parentOf(node);
  if (!parent || isTest(parent)) return parent;
  return parent.kind === "group" || parent.kind === "list" ? testAround(context, parent) : undefined;
}

function namesMeant(word: string, names: readonly string[]): string[] {
  const lower = word.toLowerCase();
  const isBegun = (name: string): boolean => name.toLowerCase().startsWith(lower) || lower === `${name.toLowerCase()}s`;
  const begun = lower.length >= 2 ? names.filter(isBegun) : [];
  const meant = begun.length > 0 ? begun : nearest(word, [...names, ...names.map(abbreviate)]);
  // `today` and `day` are near to Monday and May, but a slip of the fingers leaves the first letter right.
  const likely = meant.filter((name) => word !== lower || name[0].toLowerCase() === lower[0]);
  return likely
    .filter((name, index) => likely.findIndex((other) => abbreviate(other) === abbreviate(name)) === index)
    .map((name) => (begun.length > 0 && lower.length < 6 ? nameLiteral(name) : name))
    .map((name) => (word === word.toUpperCase() ? name.toUpperCase() : name));
}

/** What a bare word was meant to be, judging by the rule alone. */
function slipsFor(field: NodeOf<"field">, compared: Node[]): string[] {
  const { name } = field;
  const upper = name.toUpperCase();
  const meets = (matches: (node: Node) => boolean): boolean => compared.some(matches);
  const meetsClock = (): boolean =>
    meets(
      (node) =>
        (node.kind === "literal" && node.type === "time") ||
        (node.kind === "field" && indexOfName(WEEKDAY_NAMES, node.name) >= 0),
    );
  if (meets(givesWeekday) && DAY_GROUPS.has(upper.replace(/S$/, ""))) return [];
  // Predicator rules have fields named `date` and `time`, so small letters alone prove nothing.
  if (VARIABLE_NAMES.some((variable) => variable === upper) && (name === upper || meetsClock())) return [`$${upper}`];
  if (name === upper && SUN_NAMES.some((sun) => sun === name) && meets((node) => isVariable(node, "TIME")))
    return [`$${name}`];
  const [, month = "", day] = /^([a-z]+)(\d\d?)$/i.exec(name) ?? [];
  if (meets((node) => isVariable(node, "DATE")) && indexOfName(MONTH_NAMES, month) >= 0) return [`${month} ${day}`];
  if (meets(givesWeekday)) return namesMeant(name, WEEKDAY_NAMES);
  if (meets((node) => isVariable(node, "TIME"))) return NOON_WORDS.includes(upper) ? ["12:00"] : [];
  return meets((node) => isCallTo(node, "month")) ? namesMeant(name, MONTH_NAMES) : [];
}

/** What the place knows under a name that the data may have too. */
const BUILT_IN = new Map([
  ...SUN_NAMES.map((name) => [name.toLowerCase(), `$${name}`] as const),
  ...["holiday", "holiday_name", "workday"].map((name) => [name, `${name}($DATE)`] as const),
]);

function isCalendarName(name: string): boolean {
  return [WEEKDAY_NAMES, MONTH_NAMES].some((names) => indexOfName(names, name) >= 0);
}

/** A word in capitals, or a day or month name, that is set against the clock where it is no name. */
function isStrayName({ name }: NodeOf<"field">, compared: Node[]): boolean {
  if (compared.some(givesWeekday)) return /^[A-Z]+$/.test(name);
  return isCalendarName(name) && compared.some((node) => node.kind === "variable");
}

function reportStrayName(context: LintContext, field: NodeOf<"field">, test: Node, compared: Node[]): void {
  const variable = compared.find((node) => node.kind === "variable");
  const areAll = (names: readonly string[]): boolean =>
    compared.every((node) => node === variable || (node.kind === "field" && indexOfName(names, node.name) >= 0));
  const subject = (areAll(WEEKDAY_NAMES) && "$WEEKDAY") || (areAll(MONTH_NAMES) && "month($DATE)");
  const days = DAY_GROUPS.get(field.name.replace(/S$/, ""));
  const fixes = [];
  if (variable && subject)
    fixes.push(
      (isVariable(variable, "WEEKDAY") ? guess : fix)(`Compare ${subject} instead`, replace(variable, subject)),
    );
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
    const slips = isBare ? slipsFor(field, compared) : [];
    const word = { from: missing.node.to - missing.node.name.length, to: missing.node.to };
    if (slips.length > 0) {
      const message = `${field.name} is read as a data field, which is missing.${didYouMean(slips)}`;
      const causes = [slips[0].startsWith("$") && test ? test : field];
      // JUN beside a weekday is one key from SUN, and also a month.
      const fixes = respellings(word, slips).map((each) => (isCalendarName(field.name) ? asGuess(each) : each));
      context.reportHabit(field.name, word, { code, message, fixes }, causes);
    } else if (isBare && test && isStrayName(field, compared)) reportStrayName(context, field, test, compared);
    else {
      // A day's or a month's name beside another part of the date is a mismatch of kinds.
      const isMisplacedName = isCalendarName(field.name) && compared.some(({ uses }) => uses === USES.date);
      const { data, place } = context.program.environment;
      const builtIn = isBare ? BUILT_IN.get(field.name.toLowerCase()) : undefined;
      // Without sample data, only a place that has just this to offer makes a field of its name suspect.
      const isOffered =
        builtIn !== undefined && (builtIn.startsWith("$") ? hasCoordinates(place) : place.region !== undefined);
      if ((data === undefined && !isOffered) || isMisplacedName) continue;
      const meant = [
        ...nearest(missing.node.name, missing.keys.slice(0, 2000).filter(isName)).slice(0, 1),
        ...(builtIn ? [builtIn] : []),
      ];
      const expectsAbsence = test?.kind === "blank" || (test?.kind === "compare" && sideAgainstNil(test));
      if (meant.length === Number(builtIn !== undefined) && expectsAbsence) continue;
      const message = `The data has no ${excerpt(fieldPath(missing.node)?.join(".") ?? "")}.${didYouMean(meant)}`;
      // Sample data often lacks a field that is optional.
      const fixes = meant.map((name) => guess(`Change to ${name}`, replace(word, name)));
      context.report(word, { code, message, fixes, mayBeRight: true }, [field]);
    }
    reports++;
  }
};
