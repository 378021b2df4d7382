import { applyChanges, type Change, type Fix, fix, guess, replace } from "../base/changes.ts";
import { literalValue } from "../evaluate/closures.ts";
import { order } from "../evaluate/comparison.ts";
import { FUNCTIONS_BY_NAME } from "../evaluate/functions.ts";
import { writeWeekdays } from "../hours/write/comparisons.ts";
import { dateLiteral, timeLiteral } from "../hours/write/style.ts";
import {
  isCallTo,
  isNumeric,
  type Node,
  type NodeOf,
  type NumericLiteral,
  USES,
  ungroup,
  type VariableName,
  wraps,
} from "../language/ast.ts";
import { allOf, anyOf, noneOf, type Phrase, test as phrase, phraseOf, TRUE } from "../language/phrase.ts";
import { addYears, weekdayFromNumber, weekdayNumber } from "../time/calendar.ts";
import { dateText, WEEKDAY_NAMES } from "../time/display.ts";
import { dayOf, MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import { WEEKDAYS } from "../timetable/timetable.ts";
import type { BoundPair } from "./bounds.ts";
import type { Lint, LintContext } from "./context.ts";
import { MEND_DAYS_FIRST, morningUntil, overnightFixes, replaceRange } from "./overnight.ts";

const NOON_MS = MS_PER_DAY / 2;
const LONGEST_LIKELY_NIGHT_MS = 18 * MS_PER_HOUR;
const LONGEST_SCHOOL_YEAR_DAYS = 330;

type Ends = [low: NumericLiteral, high: NumericLiteral];

function reversedEnds(low: Node, high: Node): Ends | undefined {
  return isNumeric(low) && isNumeric(high) && (order(literalValue(low), literalValue(high)) ?? 0) > 0
    ? [low, high]
    : undefined;
}

/** On anything that comes round again, swapping gives just the times that a range across the turn would leave out. */
function swap([low, high]: Ends, subject: Node): Fix {
  const isOfData = subject.uses === USES.data && low.type === "number";
  const isInOneMonth = low.type === "date" && low.text.slice(0, 7) === high.text.slice(0, 7);
  return (isOfData || isInOneMonth ? fix : guess)(
    "Swap the two ends",
    replace(low, high.text),
    replace(high, low.text),
  );
}

function variableOf(subject: Node): VariableName | undefined {
  const node = ungroup(subject);
  return node.kind === "variable" ? node.name : undefined;
}

function spell(context: LintContext, { type, value, text }: NumericLiteral, variable?: VariableName): string {
  if (variable === "TIME") return context.timeText(Math.floor(value));
  if (variable === "WEEKDAY") return WEEKDAY_NAMES[weekdayFromNumber(value, context.style.weekdayZero)] ?? text;
  return variable === "DATE" && type !== "monthDay" && Math.abs(value) < 1e14 ? dateText(dayOf(value)) : text;
}

function report(
  context: LintContext,
  causes: Node[],
  ends: Ends,
  variable: VariableName | undefined,
  fixes: Fix[],
): void {
  const [low, high] = ends.map((end) => spell(context, end, variable));
  const [first] = causes;
  const reason = {
    TIME: ", and a range does not wrap past midnight",
    WEEKDAY: " in the count of weekdays",
    DATE: "",
    other: "",
  }[variable ?? "other"];
  const lead =
    first.kind === "set"
      ? "This range is empty"
      : `This is ${"negated" in first && first.negated ? "always" : "never"} true`;
  const place = { from: Math.min(...causes.map(({ from }) => from)), to: Math.max(...causes.map(({ to }) => to)) };
  context.report(
    place,
    {
      code: "reversed-range",
      message: `${lead}: ${low} is after ${high}${reason}.${fixes.length === 0 ? MEND_DAYS_FIRST : ""}`,
      fixes,
    },
    causes,
  );
}

function weekdaysFrom(context: LintContext, [low, high]: Ends): number[] {
  return WEEKDAYS.filter((weekday) => {
    const number = weekdayNumber(weekday, context.style.weekdayZero);
    return number >= low.value || number <= high.value;
  });
}

function wrapTitle(context: LintContext, ends: Ends, variable?: VariableName): string {
  return `Run from ${ends.map((end) => spell(context, end, variable)).join(" to ")}`;
}

/** Months, weeks and days of the month come round again, so a reversed range of them was meant to wrap. */
function isCyclic(subject: Node): boolean {
  return ["month", "day", "week", "weekday"].some((name) => isCallTo(subject, name));
}

/** 09:00 to 05:00 is more often a working day than twenty hours, and 20 December to 5 January ends in the next year. */
function laterEndFixes(context: LintContext, [low, high]: Ends, variable?: VariableName): Fix[] {
  const style = { ...context.style, raw: high.type === "number" };
  const afternoonMs = high.value + NOON_MS;
  if (variable === "TIME" && low.value <= NOON_MS && afternoonMs > low.value && Number.isInteger(afternoonMs))
    return [fix(`End at ${context.timeText(afternoonMs)}`, replace(high, timeLiteral(afternoonMs, style)))];
  if (variable === "TIME" && /^12(:00)?\s*pm$/i.test(high.text))
    return [fix("End at midnight", replace(high, "24:00"))];
  if (variable !== "DATE" || (high.type !== "date" && high.type !== "number")) return [];
  // By the day after it, so that the end of February stays the end of February.
  const nextYearDay = addYears(dayOf(high.value) + 1, 1) - 1;
  const days = nextYearDay - dayOf(low.value);
  if (!(days > 0 && days <= LONGEST_SCHOOL_YEAR_DAYS)) return [];
  return [guess(`End on ${dateText(nextYearDay)}`, replace(high, dateLiteral(nextYearDay, style)))];
}

/** The fixes that go round the cycle, and those that move an end, likeliest first. */
function withPlainFixes(context: LintContext, wrapping: Fix[], ends: Ends, subject: Node): Fix[] {
  const variable = variableOf(subject);
  // While the night itself cannot be offered, any other fix would pass for the likeliest.
  if (variable === "TIME" && wrapping.length === 0) return [];
  const [low, high] = ends;
  const later = laterEndFixes(context, ends, variable);
  const nightMs = MS_PER_DAY - low.value + high.value;
  const isUnlikelyNight = variable === "TIME" && nightMs >= LONGEST_LIKELY_NIGHT_MS && !/am$/i.test(high.text);
  return [
    ...(isUnlikelyNight ? [...later, ...wrapping] : [...wrapping, ...later]),
    // Nobody means a range that ends at midnight to start there.
    ...(variable === "TIME" && high.value === 0 ? [] : [swap(ends, subject)]),
  ];
}

function wrapped(context: LintContext, subject: Node, [low, high]: Ends): Phrase {
  return anyOf([phrase(`${context.text(subject)} >= ${low.text}`), phrase(`${context.text(subject)} <= ${high.text}`)]);
}

function nightFixes(context: LintContext, range: Node, evening: string, end: NumericLiteral): Fix[] {
  return overnightFixes(context, {
    range,
    evening: phrase(evening),
    morning: morningUntil(end.value, end.text),
    endMs: end.value,
  });
}

function betweenFixes(context: LintContext, node: NodeOf<"between">, ends: Ends, variable?: VariableName): Fix[] {
  const [low, high] = ends;
  if (variable === "TIME" && !node.negated) return nightFixes(context, node, `$TIME >= ${low.text}`, high);
  if (variable === "TIME") {
    const day = allOf([high.value > 0 ? phrase(`$TIME >= ${high.text}`) : TRUE, phrase(`$TIME < ${low.text}`)]);
    return [fix("Leave out the night", ...replaceRange(context, day, node))];
  }
  const title = wrapTitle(context, ends, variable);
  if (wraps({ first: low, last: high }))
    return [
      fix(
        title,
        replace(node, `${context.text(node.subject)} ${node.negated ? "NOT " : ""}IN {${low.text}..${high.text}}`),
      ),
    ];
  if (variable !== "WEEKDAY" && !isCyclic(node.subject)) return [];
  const days =
    variable === "WEEKDAY"
      ? writeWeekdays(weekdaysFrom(context, ends), { ...context.style, raw: low.type === "number" })
      : wrapped(context, node.subject, ends);
  return [fix(title, ...replaceRange(context, node.negated ? noneOf(days) : days, node))];
}

function checkBetween(context: LintContext, node: NodeOf<"between">): void {
  const ends = reversedEnds(node.low, node.high);
  if (!ends) return;
  const variable = variableOf(node.subject);
  report(
    context,
    [node],
    ends,
    variable,
    withPlainFixes(context, betweenFixes(context, node, ends, variable), ends, node.subject),
  );
}

function setFixes(context: LintContext, node: NodeOf<"set">, reversed: Ends[], variable?: VariableName): Fix[] {
  const [ends] = reversed;
  const rewrite = (text: (ends: Ends) => string): Change[] =>
    reversed.map((pair) => replace({ from: pair[0].from, to: pair[1].to }, text(pair)));
  const [midnight, endOfDay] = ends[0].type === "number" ? ["0", "86400000"] : ["00:00", "24:00"];
  if (variable === "TIME" && node.negated)
    return [
      fix(
        "Leave out the night",
        ...rewrite(([first, last]) => `${first.text}..${endOfDay}, ${midnight}..${last.text}`),
      ),
    ];
  if (variable === "TIME") {
    const evenings = rewrite(([first]) => `${first.text}..${endOfDay}`);
    const evening =
      node.members.length === 1 ? `$TIME >= ${ends[0].text}` : applyChanges(context.program.source, evenings, node);
    const [, latest] = reversed.reduce((a, b) => (b[1].value > a[1].value ? b : a));
    return nightFixes(context, node, evening, latest);
  }
  const title = wrapTitle(context, ends, variable);
  if (variable === "WEEKDAY") {
    const numbers = (pair: Ends): string =>
      weekdaysFrom(context, pair)
        .map((weekday) => weekdayNumber(weekday, context.style.weekdayZero))
        .join(", ");
    return [fix(title, ...rewrite(numbers))];
  }
  const subject = ungroup(node.subject);
  const range = subject.kind === "call" && isCyclic(subject) && FUNCTIONS_BY_NAME.get(subject.name)?.range;
  return range
    ? [fix(title, ...rewrite(([first, last]) => `${first.text}..${range[1]}, ${range[0]}..${last.text}`))]
    : [];
}

function checkSet(context: LintContext, node: NodeOf<"set">): void {
  const reversed = node.members.flatMap((member) => {
    const ends = member.last && !wraps(member) && reversedEnds(member.first, member.last);
    return ends ? [ends] : [];
  });
  if (reversed.length === 0) return;
  const variable = variableOf(node.subject);
  const wrapping = setFixes(context, node, reversed, variable);
  const fixes =
    reversed.length === 1 || (variable === "TIME" && wrapping.length === 0)
      ? withPlainFixes(context, wrapping, reversed[0], node.subject)
      : [...wrapping, guess("Swap the two ends", ...reversed.flatMap((pair) => swap(pair, node.subject).changes))];
  report(context, [node], reversed[0], variable, fixes);
}

/** `$TIME >= 22:00 AND $TIME < 02:00` is the same mistake in two halves. */
function checkPair(context: LintContext, { subject, low, high, tests }: BoundPair): void {
  const ends = reversedEnds(low.literal, high.literal);
  if (!ends) return;
  const variable = variableOf(subject);
  const [start, end] = [phraseOf(context.program.source, low.test), phraseOf(context.program.source, high.test)];
  const [range, spare] = tests;
  const either = (title: string): Fix => fix(title, ...replaceRange(context, anyOf([start, end]), range, spare));
  let wrapping: Fix[] = [];
  let lastResort: Fix[] = [];
  if (variable === "TIME") {
    const endMs = high.literal.value;
    wrapping = overnightFixes(context, { range, spare, evening: start, morning: endMs > 0 ? end : undefined, endMs });
  } else if (variable === "WEEKDAY" && low.included && high.included && weekdaysFrom(context, ends).length === 7) {
    wrapping = [fix(wrapTitle(context, ends, variable), ...replaceRange(context, TRUE, range, spare))];
  } else if (variable === "WEEKDAY" || ends[0].type === "monthDay" || isCyclic(subject)) {
    wrapping = [either(wrapTitle(context, ends, variable))];
  } else lastResort = [either("Leave out what lies between")];
  report(context, tests, ends, variable, [...withPlainFixes(context, wrapping, ends, subject), ...lastResort]);
}

function checkRanges(context: LintContext, time: number): void {
  for (const node of context.nodes) {
    if ((node.uses & USES.time) !== time) continue;
    if (node.kind === "between" && context.isClean(node)) checkBetween(context, node);
    if (node.kind === "set" && context.isClean(node)) checkSet(context, node);
  }
  for (const pair of context.boundPairs) if ((pair.subject.uses & USES.time) === time) checkPair(context, pair);
}

/** `BETWEEN {FRI, MON}` is empty, and so is any other range of days or data that starts after its end. */
export const reversedDays: Lint = (context) => checkRanges(context, 0);

/** `BETWEEN {22:00, 02:00}` is empty, though its author meant a night. */
export const reversedTimes: Lint = (context) => checkRanges(context, USES.time);
