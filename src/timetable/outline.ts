import { spend } from "../base/budget.ts";
import { remember } from "../base/maps.ts";
import { weekdayOf } from "../time/calendar.ts";
import { appendSpan, type Edges, NO_EDGES, sameEdges } from "./edges.ts";
import {
  ALL_DAYS,
  type DayPattern,
  everyWeekdayIn,
  isOffWeek,
  isOvernight,
  OFF_WEEK,
  type Segment,
  segmentsOf,
  type Timetable,
  WEEKDAYS,
  type Week,
} from "./timetable.ts";

/** The days, as spans, that share a week or a pattern. */
export interface WeekGroup {
  week: Week;
  days: Edges;
}

export interface PatternGroup {
  pattern: DayPattern;
  days: Edges;
}

/** A timetable as a person would tell it: long stretches that follow a week, and days that step out of line. */
export interface Outline {
  /** Stretches that are off altogether are left out. */
  seasons: WeekGroup[];
  /** Days that lose some of their season's hours. */
  closed: Edges;
  /** The hours on days that differ from their season. */
  special: PatternGroup[];
}

/** A stretch of up to two weeks reads as an exception; a longer one as a season. */
export const LONGEST_EXCEPTION_DAYS = 14;

export function patternKey(pattern: DayPattern): string {
  spend(10 * pattern.length);
  return pattern.join();
}

export function commonest(patterns: readonly DayPattern[]): DayPattern {
  const counts = new Map<string, number>();
  let best = { pattern: NO_EDGES, count: 0 };
  for (const pattern of patterns) {
    const key = patternKey(pattern);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    if (count > best.count) best = { pattern, count };
  }
  return best.pattern;
}

/** Days with equal hours, in the order in which they first come. */
export function groupByPattern(patterns: Iterable<[epochDay: number, pattern: DayPattern]>): PatternGroup[] {
  const groups = new Map<string, { pattern: DayPattern; days: number[] }>();
  const keys = new Map<DayPattern, string>();
  for (const [day, pattern] of patterns) {
    if (pattern.length === 0) continue;
    const key = remember(keys, pattern, () => patternKey(pattern));
    appendSpan(remember(groups, key, () => ({ pattern, days: [] })).days, day, day + 1);
  }
  return [...groups.values()];
}

function isUnbounded({ fromDay, toDay }: Pick<Segment, "fromDay" | "toDay">): boolean {
  return fromDay === ALL_DAYS.fromDay || toDay === ALL_DAYS.toDay;
}

function follows({ fromDay, toDay, week }: Segment, other: Week): boolean {
  return everyWeekdayIn(fromDay, toDay, (weekday) => sameEdges(week[weekday], other[weekday]));
}

/** A season with a closure in its first days still starts where it starts. */
function startsSeason(short: Segment, usual: Week, season: Week): boolean {
  if (isOffWeek(short.week) || !follows(short, season)) return false;
  return isOffWeek(usual) || !follows(short, usual);
}

export function outlineOf(table: Timetable): Outline {
  const seasons = new Map<string, { week: Week; days: number[] }>();
  const weekKeys = new Map<Week, string>();
  const closed: number[] = [];
  const special: [number, DayPattern][] = [];
  let usual = OFF_WEEK;
  const segments = segmentsOf(table);
  const longOnes = segments.filter(
    (segment) => isUnbounded(segment) || segment.toDay - segment.fromDay > LONGEST_EXCEPTION_DAYS,
  );
  let nextLong = 0;
  for (const segment of segments) {
    const { fromDay, toDay, week } = segment;
    if (segment === longOnes[nextLong]) usual = longOnes[nextLong++].week;
    else if (startsSeason(segment, usual, longOnes[nextLong].week)) usual = longOnes[nextLong].week;
    if (!isOffWeek(usual)) {
      const key = remember(weekKeys, usual, () => usual.map(patternKey).join(";"));
      appendSpan(remember(seasons, key, () => ({ week: usual, days: [] })).days, fromDay, toDay);
    }
    if (week === usual) continue;
    for (let day = fromDay; day < toDay; day++) {
      const [pattern, usualPattern] = [week[weekdayOf(day)], usual[weekdayOf(day)]];
      const differs = !sameEdges(pattern, usualPattern);
      // A closure keeps the days off within it, so that 24 to 26 December stays one span, but not its last night's morning.
      const isLastMorning = day === toDay - 1 && isOvernight(usual[weekdayOf(day - 1)]);
      if ((isOffWeek(week) && !isLastMorning) || (differs && usualPattern.length > 0)) appendSpan(closed, day, day + 1);
      if (differs) special.push([day, pattern]);
    }
  }
  return { seasons: [...seasons.values()], closed, special: groupByPattern(special) };
}

/** Weekdays with equal hours, Monday first. */
export function groupByHours(week: Week): { weekdays: number[]; pattern: DayPattern }[] {
  const groups: { weekdays: number[]; pattern: DayPattern }[] = [];
  for (const weekday of [1, 2, 3, 4, 5, 6, 0]) {
    if (week[weekday].length === 0) continue;
    const group = groups.find(({ pattern }) => sameEdges(pattern, week[weekday]));
    if (group) group.weekdays.push(weekday);
    else groups.push({ weekdays: [weekday], pattern: week[weekday] });
  }
  return groups;
}

/** The commonest hours of each weekday among some days. */
export function usualWeekOf(days: readonly { epochDay: number; shown: DayPattern }[]): Week {
  return WEEKDAYS.map((weekday) =>
    commonest(days.filter(({ epochDay }) => weekdayOf(epochDay) === weekday).map(({ shown }) => shown)),
  );
}
