import { type Fix, fix, guess, insertAt, replace } from "../base/changes.ts";
import { FUNCTIONS_BY_NAME } from "../evaluate/functions.ts";
import { writeWeekdays } from "../hours/write/comparisons.ts";
import { timeLiteral } from "../hours/write/style.ts";
import {
  childrenOf,
  isCallTo,
  isNumeric,
  isTest,
  type Node,
  type NumericLiteral,
  USES,
  ungroup,
} from "../language/ast.ts";
import { noneOf, test as phrase } from "../language/phrase.ts";
import type { VariableTest } from "../language/variable-tests.ts";
import { lengthText } from "../time/display.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { type BoundPair, boundOf } from "./bounds.ts";
import type { Lint, LintContext } from "./context.ts";
import { morningUntil, overnightFixes, replaceRange } from "./overnight.ts";

const code = "out-of-range";
/** Enough weekday numbers for a range that runs through Sunday. */
const WEEK_TWICE = Array.from({ length: 14 }, (_, number) => number);

/** The tests that make up one range or list, with the ranges that they name. Both ends are included. */
interface Listing {
  tests: Node[];
  ranges: [first: NumericLiteral, last: NumericLiteral][];
}

function listingOf({ test, literals, isComplete }: VariableTest, pair?: BoundPair): Listing | undefined {
  if (pair) return { tests: pair.tests, ranges: [[pair.low.literal, pair.high.literal]] };
  if (!isComplete) return undefined;
  if (test.kind === "between") return { tests: [test], ranges: [[literals[0], literals[1]]] };
  if (test.kind !== "set") return undefined;
  const ranges = test.members.map(({ first, last }) => [ungroup(first), ungroup(last ?? first)]);
  return { tests: [test], ranges: ranges as Listing["ranges"] };
}

/** People who count from 1 write 7 for Sunday. */
function sundayFixes(context: LintContext, found: VariableTest, strays: NumericLiteral[], pair?: BoundPair): Fix[] {
  const { test, literals } = found;
  if (strays.some(({ value }) => value !== 7)) return [];
  const isFromMonday = context.style.weekdayZero === "monday";
  const title = isFromMonday ? "Count from 0 for Monday" : "Use 0 for Sunday";
  const isList =
    test.kind === "set"
      ? test.members.every(({ last }) => !last)
      : test.kind === "match" || (test.kind === "compare" && !boundOf(found));
  const all = pair ? [pair.low.literal, pair.high.literal] : literals;
  const hasZero = all.some(({ type, value }) => type === "number" && value === 0);
  if (isFromMonday) {
    const numbers = all.filter(({ type }) => type === "number");
    // The rule's other tests may count from 1 as well, and show no sign of it.
    return hasZero ? [] : [guess(title, ...numbers.map((literal) => replace(literal, String(literal.value - 1))))];
  }
  if (isList && !hasZero) return [fix(title, ...strays.map((literal) => replace(literal, "0")))];
  const listing = listingOf(found, pair);
  if (!listing) return [];
  const weekdays = new Set<number>();
  for (const [first, last] of listing.ranges) {
    const from = first.value + Number(pair?.low.included === false);
    const to = (last.value < first.value ? last.value + 7 : last.value) - Number(pair?.high.included === false);
    for (const number of WEEK_TWICE) if (number >= from && number <= to) weekdays.add(number % 7);
  }
  const days = writeWeekdays([...weekdays], { ...context.style, raw: all.every(({ type }) => type === "number") });
  const [range, spare] = listing.tests;
  const effect = weekdays.size === 7 ? ", which makes this every day" : "";
  return [
    fix(
      title + effect,
      ...replaceRange(context, "negated" in test && test.negated ? noneOf(days) : days, range, spare),
    ),
  ];
}

function checkWeekday(context: LintContext, found: VariableTest, pair?: BoundPair): void {
  const bound = boundOf(found);
  const isExclusiveEnd = ({ value }: NumericLiteral): boolean =>
    value === 7 && bound?.side === "high" && !bound.included;
  const strays = found.literals.filter(
    (literal) => (literal.value < 0 || literal.value > 6 || literal.value % 1 !== 0) && !isExclusiveEnd(literal),
  );
  if (strays.length === 0) return;
  const [first, last] = context.style.weekdayZero === "monday" ? ["Monday", "Sunday"] : ["Sunday", "Saturday"];
  const message = `There is no weekday ${strays[0].text}. They run from 0 (${first}) to 6 (${last}).`;
  context.report(
    strays[0],
    { code, message, fixes: sundayFixes(context, found, strays, pair) },
    pair?.tests ?? [found.test],
  );
}

/** People who count on past midnight write 26 hours for 02:00. */
function nightFixes(context: LintContext, found: VariableTest, pair?: BoundPair): Fix[] {
  const listing = listingOf(found, pair);
  if (listing?.ranges.length !== 1 || ("negated" in found.test && found.test.negated)) return [];
  const [[low, high]] = listing.ranges;
  const endMs = high.value - MS_PER_DAY;
  if (endMs <= 0 || endMs >= low.value || low.value >= MS_PER_DAY || endMs % 1 !== 0) return [];
  const [range, spare] = listing.tests;
  const evening = phrase(pair ? context.text(pair.low.test) : `$TIME >= ${low.text}`);
  const morning = morningUntil(endMs, timeLiteral(endMs, { ...context.style, raw: high.type === "number" }));
  return overnightFixes(context, { range, spare, evening, morning, endMs });
}

function checkTime(context: LintContext, found: VariableTest, pair?: BoundPair): void {
  const stray = found.literals.find(({ value }) => value < 0 || value > MS_PER_DAY);
  if (!stray) return;
  const late =
    stray.value < 7 * MS_PER_DAY ? `is ${lengthText(stray.value)} after midnight` : "is many days after midnight";
  const message = `${stray.text} ${stray.value < 0 ? "is before midnight" : late}, but $TIME runs from 00:00 to 24:00 and then starts again.`;
  context.report(stray, { code, message, fixes: nightFixes(context, found, pair) }, pair?.tests ?? [found.test]);
}

function pairsByTest(context: LintContext): Map<Node, BoundPair> {
  return new Map(context.boundPairs.flatMap((pair) => pair.tests.map((test) => [test, pair])));
}

/** `year($DATE) = 27` is in the first century. */
function checkYear(context: LintContext, test: Node): void {
  const [subject, ...others] = isTest(test) ? childrenOf(test).map(ungroup) : [];
  const short =
    subject && isCallTo(subject, "year") ? others.filter(isNumeric).filter(({ text }) => /^[1-9]\d$/.test(text)) : [];
  if (short.length === 0 || !context.isClean(test)) return;
  const fixes = [fix(`Change to 20${short[0].text}`, ...short.map(({ from }) => insertAt(from, "20")))];
  context.report(short[0], { code, message: `A year is written in full. Did you mean 20${short[0].text}?`, fixes }, [
    test,
  ]);
}

/** `$TIME < 93600000` counts on past midnight. */
export const timeOutOfRange: Lint = (context) => {
  const pairs = pairsByTest(context);
  for (const found of context.variableTests)
    if (found.variable === "TIME" && context.isClean(found.test)) checkTime(context, found, pairs.get(found.test));
};

/** `$WEEKDAY = 7` and `month($DATE) = 13` name something that never comes. */
export const dayOutOfRange: Lint = (context) => {
  const pairs = pairsByTest(context);
  for (const found of context.variableTests)
    if (found.variable === "WEEKDAY" && context.isClean(found.test))
      checkWeekday(context, found, pairs.get(found.test));
  for (const node of context.nodes) {
    if (node.uses & USES.date) checkYear(context, node);
    if (node.kind !== "set" && !(node.kind === "compare" && node.operator === "=")) continue;
    const [subject, ...others] = childrenOf(node).map(ungroup);
    if (subject.kind !== "call" || Object.hasOwn(context.program.environment.functions, subject.name)) continue;
    const [least, most] = FUNCTIONS_BY_NAME.get(subject.name)?.range ?? [-Infinity, Infinity];
    const stray = others.filter(isNumeric).find(({ value }) => value < least || value > most);
    if (stray && context.isClean(node))
      context.report(
        stray,
        { code, message: `${subject.name} runs from ${least} to ${most}, so it is never ${stray.text}.` },
        [node],
      );
  }
};
