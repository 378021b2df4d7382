import { OverBudget, spend } from "../base/budget.ts";
import { LIMITS } from "../base/limits.ts";
import { remember } from "../base/maps.ts";
import { type DayRange, END_DAY, FIRST_DAY, weekdayOf } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY, MS_PER_SECOND } from "../time/units.ts";
import {
  appendSpan,
  balanced,
  both,
  countUpTo,
  type Edges,
  either,
  leftOnly,
  mergeEdges,
  NO_EDGES,
  type Operation,
  onlyOne,
  sameEdges,
  spansOf,
} from "./edges.ts";

/** When one day is on, in milliseconds since its midnight. */
export type DayPattern = Edges;
/** Seven patterns, Sunday first. */
export type Week = readonly DayPattern[];

/** Wall-clock time for all dates: the date axis cut into segments, each with a week. It knows no zone. */
export interface Timetable {
  /** The epoch day on which each segment starts. The first is the start of the axis. */
  readonly starts: readonly number[];
  readonly weeks: readonly Week[];
}

export interface Segment extends DayRange {
  week: Week;
}

/** A local day can lie one day outside the years 1 to 9999. */
export const ALL_DAYS: DayRange = { fromDay: FIRST_DAY - 1, toDay: END_DAY + 1 };
export const WEEKDAYS = [0, 1, 2, 3, 4, 5, 6];
export const ALL_DAY: DayPattern = [0, MS_PER_DAY];
export const OFF_WEEK: Week = WEEKDAYS.map(() => NO_EDGES);
export const ON_WEEK: Week = WEEKDAYS.map(() => ALL_DAY);

export function isAllDay(pattern: DayPattern): boolean {
  return pattern[0] === 0 && pattern[1] === MS_PER_DAY;
}

export function everyDay(pattern: DayPattern): Week {
  if (pattern.length === 0) return OFF_WEEK;
  return isAllDay(pattern) ? ON_WEEK : [pattern, pattern, pattern, pattern, pattern, pattern, pattern];
}

export function weekly(week: Week): Timetable {
  return { starts: [ALL_DAYS.fromDay], weeks: [week] };
}

export const NEVER = weekly(OFF_WEEK);
export const ALWAYS = weekly(ON_WEEK);

export function checkEdgeCount(count: number): void {
  if (count > LIMITS.edgesPerDay)
    throw new OverBudget(
      `It switches more often than the limit of ${LIMITS.edgesPerDay.toLocaleString("en")} times a day.`,
    );
}

/** Whether something holds for each weekday that occurs in a range. */
export function everyWeekdayIn(fromDay: number, toDay: number, holds: (weekday: number) => boolean): boolean {
  const first = weekdayOf(fromDay);
  for (let step = 0; step < 7 && fromDay + step < toDay; step++) if (!holds((first + step) % 7)) return false;
  return true;
}

export function sameWeek(left: Week, right: Week): boolean {
  return left === right || left.every((pattern, weekday) => sameEdges(pattern, right[weekday]));
}

export function isOffWeek(week: Week): boolean {
  return week === OFF_WEEK || week.every((pattern) => pattern.length === 0);
}

/** Collects segments from the start of the axis, and joins each to the one before where they agree. */
export class TimetableBuilder {
  private readonly starts: number[] = [];
  private readonly weeks: Week[] = [];
  private nextDay = ALL_DAYS.fromDay;

  /** Days that are skipped are off. */
  add(fromDay: number, toDay: number, week: Week): void {
    if (fromDay > this.nextDay) this.add(this.nextDay, fromDay, OFF_WEEK);
    if (fromDay >= toDay) return;
    this.nextDay = toDay;
    const previous = this.weeks.at(-1);
    if (previous === week) return;
    if (previous && everyWeekdayIn(fromDay, toDay, (weekday) => sameEdges(previous[weekday], week[weekday]))) return;
    this.starts.push(fromDay);
    this.weeks.push(week);
  }

  finish(): Timetable {
    this.add(this.nextDay, ALL_DAYS.toDay, OFF_WEEK);
    return { starts: this.starts, weeks: this.weeks };
  }
}

/** One week on the given days, and off on all others. */
export function onDays(dayEdges: Edges, week: Week = ON_WEEK): Timetable {
  const builder = new TimetableBuilder();
  for (const [fromDay, toDay] of spansOf(dayEdges))
    builder.add(Math.max(fromDay, ALL_DAYS.fromDay), Math.min(toDay, ALL_DAYS.toDay), week);
  return builder.finish();
}

/** From spans of wall-clock milliseconds, which may run through many midnights. */
export function onWallSpans(wallEdges: Edges): Timetable {
  const pieces: Timetable[] = [];
  const addPiece = (fromDay: number, toDay: number, pattern: DayPattern): void => {
    if (fromDay < toDay && pattern[0] < pattern[1]) pieces.push(onDays([fromDay, toDay], everyDay(pattern)));
  };
  for (const [fromMs, toMs] of spansOf(wallEdges)) {
    const [firstDay, lastDay] = [dayOf(fromMs), dayOf(toMs)];
    addPiece(firstDay, firstDay + 1, [
      fromMs - firstDay * MS_PER_DAY,
      Math.min(toMs - firstDay * MS_PER_DAY, MS_PER_DAY),
    ]);
    addPiece(firstDay + 1, lastDay, ALL_DAY);
    if (lastDay > firstDay) addPiece(lastDay, lastDay + 1, [0, toMs - lastDay * MS_PER_DAY]);
  }
  return uniteAll(pieces);
}

export function mergeWeeks(left: Week, right: Week, operation: Operation): Week {
  if (right === OFF_WEEK) return operation(true, false) ? left : OFF_WEEK;
  if (left === OFF_WEEK) return operation(false, true) ? right : OFF_WEEK;
  if (left === right) return operation(true, true) ? left : OFF_WEEK;
  if (operation === both && (left === ON_WEEK || right === ON_WEEK)) return left === ON_WEEK ? right : left;
  spend(30);
  const week: DayPattern[] = [];
  let asLeft = true;
  let asRight = true;
  for (let day = 0; day < 7; day++) {
    const repeats = day > 0 && left[day] === left[day - 1] && right[day] === right[day - 1];
    const pattern = repeats ? week[day - 1] : mergeEdges(left[day], right[day], operation);
    checkEdgeCount(pattern.length);
    asLeft &&= pattern === left[day];
    asRight &&= pattern === right[day];
    week.push(pattern);
  }
  if (isOffWeek(week)) return OFF_WEEK;
  if (week.every(isAllDay)) return ON_WEEK;
  if (asLeft) return left;
  return asRight ? right : week;
}

function endOf(table: Timetable, index: number): number {
  return index + 1 < table.starts.length ? table.starts[index + 1] : ALL_DAYS.toDay;
}

export function merge(left: Timetable, right: Timetable, operation: Operation): Timetable {
  if (right === NEVER) return operation(true, false) ? left : NEVER;
  if (left === NEVER) return operation(false, true) ? right : NEVER;
  spend(8 * (left.starts.length + right.starts.length));
  const builder = new TimetableBuilder();
  // Calendar rules alternate between two pairs of weeks, so remembering two saves most merges.
  let recent: Week[] = [];
  let older: Week[] = [];
  for (let leftIndex = 0, rightIndex = 0, fromDay = ALL_DAYS.fromDay; fromDay < ALL_DAYS.toDay; ) {
    const leftWeek = left.weeks[leftIndex];
    const rightWeek = right.weeks[rightIndex];
    const seen = older;
    older = recent;
    recent =
      seen[0] === leftWeek && seen[1] === rightWeek
        ? seen
        : [leftWeek, rightWeek, mergeWeeks(leftWeek, rightWeek, operation)];
    const leftEnd = endOf(left, leftIndex);
    const rightEnd = endOf(right, rightIndex);
    const toDay = Math.min(leftEnd, rightEnd);
    builder.add(fromDay, toDay, recent[2]);
    if (leftEnd === toDay) leftIndex++;
    if (rightEnd === toDay) rightIndex++;
    fromDay = toDay;
  }
  return builder.finish();
}

export const intersect = (left: Timetable, right: Timetable): Timetable => merge(left, right, both);
export const unite = (left: Timetable, right: Timetable): Timetable => merge(left, right, either);
export const subtract = (left: Timetable, right: Timetable): Timetable => merge(left, right, leftOnly);
export const invert = (table: Timetable): Timetable => subtract(ALWAYS, table);
export const uniteAll = (tables: readonly Timetable[]): Timetable => balanced(tables, unite, NEVER);
export const intersectAll = (tables: readonly Timetable[]): Timetable => balanced(tables, intersect, ALWAYS);
export const clip = (table: Timetable, { fromDay, toDay }: DayRange): Timetable =>
  intersect(table, onDays([fromDay, toDay]));

export function segmentsOf(table: Timetable): Segment[] {
  return table.starts.map((fromDay, index) => ({ fromDay, toDay: endOf(table, index), week: table.weeks[index] }));
}

export function patternOn(table: Timetable, epochDay: number): DayPattern {
  return table.weeks[Math.max(0, countUpTo(table.starts, epochDay) - 1)][weekdayOf(epochDay)];
}

export function isNever(table: Timetable): boolean {
  return table.weeks.every((week, index) =>
    everyWeekdayIn(table.starts[index], endOf(table, index), (weekday) => week[weekday].length === 0),
  );
}

export function isAlways(table: Timetable): boolean {
  return table.weeks.every((week, index) =>
    everyWeekdayIn(table.starts[index], endOf(table, index), (weekday) => isAllDay(week[weekday])),
  );
}

export function sameTimes(left: Timetable, right: Timetable): boolean {
  return left === right || isNever(merge(left, right, onlyOne));
}

/** Looks only where `inner` is on, so that a short clause is quickly held against a long rule. */
export function isWithin(inner: Timetable, outer: Timetable): boolean {
  return inner.weeks.every((week, index) => {
    if (week === OFF_WEEK) return true;
    const toDay = endOf(inner, index);
    for (let fromDay = inner.starts[index], at = countUpTo(outer.starts, fromDay) - 1; fromDay < toDay; at++) {
      spend(10);
      const endDay = Math.min(toDay, endOf(outer, at));
      const isCovered = (weekday: number): boolean => isPatternWithin(week[weekday], outer.weeks[at][weekday]);
      if (!everyWeekdayIn(fromDay, endDay, isCovered)) return false;
      fromDay = endDay;
    }
    return true;
  });
}

function isPatternWithin(inner: DayPattern, outer: DayPattern): boolean {
  for (let index = 0; index < inner.length; index += 2) {
    spend(4);
    const count = countUpTo(outer, inner[index]);
    if (count % 2 === 0 || outer[count] < inner[index + 1]) return false;
  }
  return true;
}

/** The one week of a timetable that has no dates in it. */
export function weekOf(table: Timetable): Week | undefined {
  return table.weeks.length === 1 ? table.weeks[0] : undefined;
}

/** The same times, a day later. */
export function dayLater(table: Timetable): Timetable {
  const builder = new TimetableBuilder();
  segmentsOf(table).forEach(({ fromDay, toDay, week }, index) => {
    builder.add(
      index === 0 ? fromDay : fromDay + 1,
      Math.min(toDay + 1, ALL_DAYS.toDay),
      WEEKDAYS.map((weekday) => week[(weekday + 6) % 7]),
    );
  });
  return builder.finish();
}

/** Drops the millisecond that an included end adds, and reads 23:59:59.999 as midnight. */
export function smoothPattern(pattern: DayPattern): DayPattern {
  const snap = (edge: number): number => {
    if (edge === MS_PER_DAY - 1) return MS_PER_DAY;
    return edge % MS_PER_SECOND === 1 ? edge - 1 : edge;
  };
  if (pattern.every((edge) => snap(edge) === edge)) return pattern;
  const smoothed: number[] = [];
  for (const [from, to] of spansOf(pattern)) appendSpan(smoothed, snap(from), snap(to));
  return smoothed;
}

/** A timetable as people see it. */
export function smooth(table: Timetable): Timetable {
  const patterns = new Map<DayPattern, DayPattern>();
  const weeks = new Map<Week, Week>([
    [OFF_WEEK, OFF_WEEK],
    [ON_WEEK, ON_WEEK],
  ]);
  const builder = new TimetableBuilder();
  for (const { fromDay, toDay, week } of segmentsOf(table)) {
    builder.add(
      fromDay,
      toDay,
      remember(weeks, week, () => week.map((pattern) => remember(patterns, pattern, () => smoothPattern(pattern)))),
    );
  }
  return builder.finish();
}

/** The first day from the given one whose pattern is of the wanted sort. */
export function findDay(
  table: Timetable,
  fromDay: number,
  matches: (pattern: DayPattern) => boolean,
): number | undefined {
  for (let index = Math.max(0, countUpTo(table.starts, fromDay) - 1); index < table.starts.length; index++) {
    const firstDay = Math.max(fromDay, table.starts[index]);
    const toDay = Math.min(firstDay + 7, endOf(table, index));
    for (let day = firstDay; day < toDay; day++) if (matches(table.weeks[index][weekdayOf(day)])) return day;
  }
  return undefined;
}

export function hasHours(pattern: DayPattern): boolean {
  return pattern.length > 0;
}

export function isOvernight(pattern: DayPattern): boolean {
  return (pattern.at(-1) ?? 0) > MS_PER_DAY;
}
