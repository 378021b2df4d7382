import ICAL from "ical.js";
import { dayOf, MS_PER_DAY, MS_PER_HOUR } from "../../time/units.ts";
import { type Allowance, LOOKS_PER_CONVERSION, tooManyEvents } from "./allowance.ts";
import { type Clock, offsetsNear, type Stamp, UTC_CLOCK, valuesOf } from "./clocks.ts";
import { readRecurrence, wallMsOf } from "./recurrence.ts";
import { Series } from "./series.ts";

/** Enough for eleven days of an event that repeats every second. */
const MAX_REPEATS = 1_000_000;
const LONGEST_DAY_MS = 26 * MS_PER_HOUR;

/** Wall times on an event's own clock, both included. */
export type WallWindow = readonly [fromWallMs: number, lastWallMs: number];

/** An event's starts in a window. `leadMs` of the window lie before the range, so a shorter range would keep them. */
export type Repeats = (window: WallWindow, leadMs?: number) => number[];

/** A window that holds every wall time at which a clock stands between two instants. */
export function wallWindowOf(clock: Clock, fromMs: number, lastMs: number): WallWindow {
  // The later one first, so that a zone which the file defines is worked out once.
  const lastWallMs = lastMs + offsetsNear(clock, lastMs).mostMs;
  return [fromMs + offsetsNear(clock, fromMs).leastMs, lastWallMs];
}

function checkCount(starts: readonly number[], leadMs: number): void {
  if (starts.length <= MAX_REPEATS) return;
  const limit = `the limit of ${MAX_REPEATS.toLocaleString("en")} times`;
  throw tooManyEvents(
    starts[MAX_REPEATS] - starts[0] > leadMs + LONGEST_DAY_MS
      ? `It repeats more often within the range than ${limit}. Choose a shorter range.`
      : `Its repeats last so long that it overlaps one day more often than ${limit}. Shorten it, or repeat it less often.`,
  );
}

function repeatsOfRule(rule: ICAL.Recur, start: Stamp, allowance: Allowance): Repeats {
  const series = new Series(rule, start.wallMs, allowance);
  const { until } = rule;
  const untilMs = until ? wallMsOf(until) + (until.isDate ? MS_PER_DAY - 1 : 0) : Infinity;
  const clock = until?.zone === ICAL.Timezone.utcTimezone && !start.isDate ? start.clock : UTC_CLOCK;
  return ([fromWallMs, lastWallMs], leadMs = 0) => {
    const isEndNear = untilMs < lastWallMs + 2 * MS_PER_DAY;
    const [sureWallMs, untilWallMs] = isEndNear ? wallWindowOf(clock, untilMs, untilMs) : [Infinity, Infinity];
    const starts = series.between(fromWallMs, Math.min(lastWallMs, untilWallMs), MAX_REPEATS + 1);
    checkCount(starts, leadMs);
    allowance.look(LOOKS_PER_CONVERSION * starts.length);
    return starts.filter((wallMs) => wallMs <= sureWallMs || clock(wallMs) <= untilMs);
  };
}

/** The starts that an event's RRULEs or its EXRULEs give. */
export function repeatsOf(event: ICAL.Component, name: string, start: Stamp, allowance: Allowance): Repeats {
  const rules = valuesOf(event, name).map(({ value }) =>
    repeatsOfRule(readRecurrence(String(value)), start, allowance),
  );
  return (window, leadMs) => rules.flatMap((repeats) => repeats(window, leadMs));
}

/** The window in which a repeat of `start` could fall on the same day or at the same instant as `stamp`. */
export function windowAround(stamp: Stamp, start: Stamp): WallWindow {
  if (stamp.isDate || start.isDate) return wholeDays([stamp.wallMs, stamp.wallMs]);
  const instant = stamp.clock(stamp.wallMs);
  return wallWindowOf(start.clock, instant, instant);
}

export function wholeDays([fromWallMs, lastWallMs]: WallWindow): WallWindow {
  return [dayOf(fromWallMs) * MS_PER_DAY, (dayOf(lastWallMs) + 1) * MS_PER_DAY - 1];
}
