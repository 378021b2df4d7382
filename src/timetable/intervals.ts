import { spend } from "../base/budget.ts";
import { RuleError } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { addYears, type DayRange, END_INSTANT_MS, weekdayOf } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";
import { countUpTo, covers } from "./edges.ts";
import type { TimetableSource } from "./tabulator.ts";
import {
  type DayPattern,
  findDay,
  hasHours,
  isAllDay,
  NEVER,
  OFF_WEEK,
  patternOn,
  type Timetable,
} from "./timetable.ts";

/** Epoch milliseconds, half-open. */
export interface Interval {
  start: number;
  end: number;
}

export interface NextChange {
  at: number;
  /** What the rule is from then on. */
  active: boolean;
}

/** No clock has ever moved by more than a day at once, so two days are a safe margin around a wall time. */
const MARGIN_DAYS = 2;

const STEPS_PER_INTERVAL = 20;
/** Charging for each interval by itself would slow the usual short answer. */
const CHARGED_TOGETHER = 1024;

/** Not `{ start, end }`: once one answer outlives a collection, V8 puts all of that literal in the old heap, at 3× the cost. */
function newInterval(start: number, end: number): Interval {
  const interval = {} as Interval;
  interval.start = start;
  interval.end = end;
  return interval;
}

/** Between two clock changes wall time is the instant plus a constant, so intervals fall out by subtraction. */
export function intervalsOf(table: Timetable, zone: Zone, fromMs: number, toMs: number, wanted = Infinity): Interval[] {
  const intervals: Interval[] = [];
  const { starts, weeks } = table;
  let last: Interval | undefined;
  for (const span of zone.spans(fromMs, toMs)) {
    const firstDay = dayOf(span.fromMs + span.offsetMs);
    const lastDay = dayOf(span.toMs - 1 + span.offsetMs);
    let segment = Math.max(0, countUpTo(starts, firstDay) - 1);
    let weekday = weekdayOf(firstDay);
    for (let day = firstDay; day <= lastDay; day++, weekday = weekday === 6 ? 0 : weekday + 1) {
      if (segment + 1 < starts.length && starts[segment + 1] === day) segment++;
      if (weeks[segment] === OFF_WEEK) continue;
      const pattern = weeks[segment][weekday];
      const midnightMs = day * MS_PER_DAY - span.offsetMs;
      for (let index = 0; index < pattern.length; index += 2) {
        const start = Math.max(midnightMs + pattern[index], span.fromMs);
        const end = Math.min(midnightMs + pattern[index + 1], span.toMs);
        if (start >= end) continue;
        if (last !== undefined && last.end === start) last.end = end;
        else if (intervals.length === wanted) return intervals;
        else if (intervals.length === LIMITS.intervals) throw tooManyIntervals();
        else {
          last = newInterval(start, end);
          if (intervals.push(last) % CHARGED_TOGETHER === 0) spend(CHARGED_TOGETHER * STEPS_PER_INTERVAL);
        }
      }
    }
  }
  return intervals;
}

function tooManyIntervals(): RuleError {
  return new RuleError(
    "too-many-intervals",
    `The answer has more than the limit of ${LIMITS.intervals.toLocaleString("en")} intervals. Ask for a shorter window.`,
  );
}

/** Every local day that a window of instants can touch, in any zone. */
export function daysAround(fromMs: number, toMs: number): DayRange {
  return { fromDay: dayOf(fromMs) - 1, toDay: dayOf(toMs) + MARGIN_DAYS };
}

export function intervalsIn(times: TimetableSource, zone: Zone, fromMs: number, toMs: number): Interval[] {
  const { on, fails } = times.tabulate(daysAround(fromMs, toMs));
  const failure = fails === NEVER ? undefined : firstInstant(fails, true, zone, fromMs, toMs);
  return failure === undefined ? intervalsOf(on, zone, fromMs, toMs) : times.failAt(zone.wallAt(failure));
}

function isOnAt(table: Timetable, wallMs: number): boolean {
  return covers(patternOn(table, dayOf(wallMs)), wallMs - dayOf(wallMs) * MS_PER_DAY);
}

/** Skips by the timetable first, so that the zone is only consulted near a candidate, however far off that is. */
function firstInstant(table: Timetable, on: boolean, zone: Zone, fromMs: number, toMs: number): number | undefined {
  const isCandidate = on ? hasHours : (pattern: DayPattern): boolean => !isAllDay(pattern);
  for (let atMs = fromMs; atMs < toMs; ) {
    const day = findDay(table, dayOf(atMs) - 1, isCandidate);
    if (day === undefined) return undefined;
    spend(200);
    const startMs = Math.max(atMs, (day - 1) * MS_PER_DAY);
    const endMs = Math.min(toMs, Math.max(startMs + MS_PER_DAY, (day + MARGIN_DAYS) * MS_PER_DAY));
    if (startMs >= endMs) return undefined;
    const [first] = intervalsOf(table, zone, startMs, endMs, 1);
    if (on && first) return first.start;
    if (!on && first?.start !== startMs) return startMs;
    if (!on && first.end < endMs) return first.end;
    atMs = endMs;
  }
  return undefined;
}

/** The first instant from `fromMs` at which the rule is in the wanted state. Calendar rules are searched for 100 years. */
export function seek(times: TimetableSource, on: boolean, zone: Zone, fromMs: number): number | undefined {
  const horizonMs = times.needsWindow ? (addYears(dayOf(fromMs), LIMITS.windowYears) + 1) * MS_PER_DAY : Infinity;
  const limitMs = Math.min(horizonMs, END_INSTANT_MS);
  let spanMs = times.needsWindow ? 16 * MS_PER_DAY : Infinity;
  for (let atMs = fromMs; atMs < limitMs; atMs += spanMs, spanMs *= 4) {
    const toMs = Math.min(atMs + spanMs, limitMs);
    const tabulation = times.tabulate(daysAround(atMs, toMs));
    const found = firstInstant(tabulation.on, on, zone, atMs, toMs);
    const failure = firstInstant(tabulation.fails, true, zone, atMs, found === undefined ? toMs : found + 1);
    if (failure !== undefined) times.failAt(zone.wallAt(failure));
    if (found !== undefined) return found;
  }
  return undefined;
}

export function isActiveAt(times: TimetableSource, zone: Zone, atMs: number): boolean {
  const wallMs = zone.wallAt(atMs);
  const { on, fails } = times.tabulate({ fromDay: dayOf(wallMs), toDay: dayOf(wallMs) + 1 });
  return isOnAt(fails, wallMs) ? times.failAt(wallMs) : isOnAt(on, wallMs);
}

export function nextChangeAfter(times: TimetableSource, zone: Zone, atMs: number): NextChange | null {
  const active = !isActiveAt(times, zone, atMs);
  const at = seek(times, active, zone, atMs + 1);
  return at === undefined ? null : { at, active };
}

/** The next times on, from the one in progress. An end of null is no end in sight. */
export function upcoming(
  times: TimetableSource,
  zone: Zone,
  fromMs: number,
  count: number,
): { start: number; end: number | null }[] {
  const found: { start: number; end: number | null }[] = [];
  for (let atMs: number | undefined = fromMs; atMs !== undefined && found.length < count; ) {
    const start = seek(times, true, zone, atMs);
    if (start === undefined) break;
    atMs = seek(times, false, zone, start);
    found.push({ start, end: atMs ?? null });
  }
  return found;
}
