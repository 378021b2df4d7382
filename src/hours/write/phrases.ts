import { groupBy } from "../../base/maps.ts";
import { oppositeOfNameTest } from "../../evaluate/holiday-picks.ts";
import type { Node } from "../../language/ast.ts";
import { USES, ungroup } from "../../language/ast.ts";
import { textWithoutComments } from "../../language/comments.ts";
import type { Phrase } from "../../language/phrase.ts";
import { allOf, anyOf, noneOf, phraseOf, TRUE, test } from "../../language/phrase.ts";
import { spansOf } from "../../timetable/edges.ts";
import { groupByHours, LONGEST_EXCEPTION_DAYS } from "../../timetable/outline.ts";
import type { Week } from "../../timetable/timetable.ts";
import { ALL_DAY, everyDay, isAllDay, ON_WEEK, sameWeek } from "../../timetable/timetable.ts";
import type { DaySet, OtherTest } from "../conditions.ts";
import { isDaySet, isOfSun, testsIn } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { daysKey } from "../hours.ts";
import { isDayByDay, kindOf } from "../layers.ts";
import { uniteWeeks, weekKey, weekWith } from "../weeks.ts";
import type { DaySpan } from "./comparisons.ts";
import { writeDateSpans, writeDates, writeTimes, writeWeekdays, writeYearly } from "./comparisons.ts";
import type { Style } from "./style.ts";

/** Pieces that are written as one clause: each of their days has each of their hours. */
export interface Bundle {
  /** One piece for each sort of hours. Their conditions differ in their days at most. */
  byHours: Entry[];
  /** All the days of the one set of days in which the pieces may differ. */
  days?: { kind: DaySet["kind"]; spans: DaySpan[] };
}

/** The set of days by which a piece can share a clause with others. */
function listableSet({ when }: Entry): DaySet | undefined {
  const sets = when.filter(isDaySet);
  return sets.length === 1 ? sets[0] : undefined;
}

/** Neighbours become one range only while that is still read as a few special days, and not as a season. */
function joinedSpans(sets: readonly DaySet[]): DaySpan[] {
  if (sets.length === 1) return spansOf(sets[0].days);
  const spans: [number, number][] = [];
  for (const [from, to] of sets.flatMap(({ days }) => spansOf(days)).sort(([a], [b]) => a - b)) {
    const last = spans.at(-1);
    const joins = last && (from < last[1] || (from === last[1] && to - last[0] <= LONGEST_EXCEPTION_DAYS));
    if (joins) last[1] = Math.max(last[1], to);
    else spans.push([from, to]);
  }
  return spans;
}

/** A day with hours of its own stays apart from a holiday beside it, so that each is read back as what it is. */
function spansToList(pieces: readonly Entry[]): DaySpan[] {
  const sorts = [...groupBy(pieces, ({ replacement }) => replacement).values()];
  const spans = sorts.flatMap((alike) => joinedSpans(alike.flatMap((piece) => listableSet(piece) ?? [])));
  return spans.sort(([a], [b]) => a - b);
}

/** Gathers pieces that have the same conditions, and then those that have the same hours on other days. */
export function bundlesOf(pieces: readonly Entry[]): (Bundle & { pieces: Entry[] })[] {
  // The usual week has no condition to save, and reads best a clause to a line.
  const sameDays = groupBy(pieces, (piece) => (piece.when.length > 0 ? daysKey(piece) : piece));
  const keyOfHours = (alike: Entry[]): string | Entry[] => {
    const [first] = alike;
    const set = listableSet(first);
    const weeks = alike.map(({ week }) => week);
    if (!set || sameDays.size === 1 || kindOf([set], weeks) === "season") return alike;
    return [set.kind, daysKey({ ...first, when: testsIn(first.when) }), ...weeks.map(weekKey)].join("\n");
  };
  return [...groupBy(sameDays.values(), keyOfHours).values()].map((group) => {
    const firsts = group.map(([first]) => first);
    const set = listableSet(firsts[0]);
    const days = set && { kind: set.kind, spans: spansToList(firsts) };
    return { byHours: group[0], days, pieces: group.flat() };
  });
}

/** A clause for each set of days with equal hours, in the author's own words wherever those still hold. */
function writeWeek({ week, clause }: Entry, style: Style): Phrase {
  const asWritten = (wanted: Week): Phrase | undefined =>
    sameWeek(wanted, ON_WEEK) ? TRUE : clause?.wordsFor?.(wanted);
  const groups = groupByHours(week).map(
    ({ weekdays, pattern }) =>
      asWritten(weekWith(weekdays, pattern)) ??
      allOf([
        asWritten(weekWith(weekdays, ALL_DAY)) ?? writeWeekdays(weekdays, style),
        asWritten(everyDay(pattern)) ?? writeTimes(pattern, style),
      ]),
  );
  return anyOf(groups);
}

/** Without its comments, since the text may be written more than once. */
function writeTest({ program }: OtherTest, node: Node): Phrase {
  return { ...phraseOf(program.source, node), text: textWithoutComments(program, node) };
}

function writeDaySet(kind: DaySet["kind"], spans: readonly DaySpan[], style: Style): Phrase {
  return kind === "dates" ? writeDates(spans, style) : writeYearly(spans);
}

/** True during a bundle's hours. */
function writeHoursOf({ byHours, days }: Bundle, style: Style): Phrase {
  const [{ when, except = [] }] = byHours;
  const sets = days ? [days] : when.filter(isDaySet).map((set) => ({ kind: set.kind, spans: spansOf(set.days) }));
  const dayTests = sets.map(({ kind, spans }) => writeDaySet(kind, spans, style));
  const tests = groupBy(testsIn(when), ({ node }) => node.uses === USES.date);
  const [repeats, others] = [true, false].map((isRepeat) =>
    (tests.get(isRepeat) ?? []).map((condition) => writeTest(condition, condition.node)),
  );
  const weeks = byHours.map(({ week }) => week);
  // The two halves of a night in the dark meet at noon, which would read as a mistake.
  const pieces = when.some(isOfSun) ? [{ ...byHours[0], week: uniteWeeks(weeks) }] : byHours;
  const weekly = anyOf(pieces.map((piece) => writeWeek(piece, style)));
  // Beside other conditions, the weekdays and their times stay on one line.
  const hours = weekly.kind === "and" && when.length > 0 ? { ...weekly, parts: undefined } : weekly;
  const closures = bundlesOf(except).map((bundle) => writeBundle(bundle, style));
  // Special days lead their clause. A season reads as weekly hours with a limit, and tests that can fail come last.
  const leading = isDayByDay(kindOf(when, weeks)) ? [...dayTests, hours] : [...repeats, hours, ...dayTests];
  return allOf([...leading, ...others, ...closures]);
}

/** True outside a closure's hours. */
function writeClosure(bundle: Bundle, style: Style): Phrase {
  const { byHours, days } = bundle;
  const [{ when }] = byHours;
  const isWhole = uniteWeeks(byHours.map(({ week }) => week)).every(isAllDay);
  if (isWhole && when.length === 1) {
    const [only] = when;
    if (days?.kind === "dates") return writeDateSpans(days.spans, style, true);
    if (days?.kind === "yearly") return writeYearly(days.spans, "$DATE", true);
    if (only.kind === "test" && only.node.kind === "not") return writeTest(only, ungroup(only.node.operand));
    const otherNames = only.kind === "test" && oppositeOfNameTest(only.node);
    if (otherNames) return test(otherNames);
  }
  return noneOf(writeHoursOf(bundle, style));
}

/** What a bundle adds to a rule: an alternative, or for a closure a condition. */
export function writeBundle(bundle: Bundle, style: Style): Phrase {
  return bundle.byHours[0].isOn ? writeHoursOf(bundle, style) : writeClosure(bundle, style);
}
