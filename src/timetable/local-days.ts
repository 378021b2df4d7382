import type { DayRange } from "../time/calendar.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";
import { both, countUpTo, type Edges, leftOnly, mergeEdges, uniteEdges } from "./edges.ts";
import { ALL_DAY, type DayPattern, patternOn, smoothPattern, type Timetable } from "./timetable.ts";

/** One local day of a rule in a zone. All times are wall-clock milliseconds since its midnight. */
export interface LocalDay {
  epochDay: number;
  exact: DayPattern;
  /** As people see it, without stray milliseconds. */
  shown: DayPattern;
  /** The stretches of the clock that the day passes through: one, or two around a clock change. */
  passes: [fromMs: number, toMs: number][];
  skipped: Edges;
  repeated: Edges;
}

export function localDays(table: Timetable, zone: Zone, { fromDay, toDay }: DayRange): LocalDay[] {
  const spans = zone.spans((fromDay - 1) * MS_PER_DAY, (toDay + 1) * MS_PER_DAY);
  const smoothed = new Map<DayPattern, DayPattern>();
  return Array.from({ length: toDay - fromDay }, (_, index) => {
    const epochDay = fromDay + index;
    const midnightMs = epochDay * MS_PER_DAY;
    const passes = spans
      .map(({ fromMs, toMs, offsetMs }): [number, number] => [
        Math.max(0, fromMs + offsetMs - midnightMs),
        Math.min(MS_PER_DAY, toMs + offsetMs - midnightMs),
      ])
      .filter(([fromMs, toMs]) => fromMs < toMs);
    const exact = patternOn(table, epochDay);
    const shown = smoothed.get(exact) ?? smoothPattern(exact);
    smoothed.set(exact, shown);
    const repeated = passes.length > 1 ? mergeEdges(passes[0], passes[1], both) : [];
    return { epochDay, exact, shown, passes, skipped: mergeEdges(ALL_DAY, uniteEdges(passes), leftOnly), repeated };
  });
}

function overlapMs(pattern: DayPattern, fromMs: number, toMs: number): number {
  let total = 0;
  for (let index = countUpTo(pattern, fromMs) & ~1; index < pattern.length && pattern[index] < toMs; index += 2) {
    total += Math.max(0, Math.min(pattern[index + 1], toMs) - Math.max(pattern[index], fromMs));
  }
  return total;
}

/** The time that really passes while a pattern is on: a skipped hour counts for nothing, a repeated one twice. */
export function elapsedMs({ passes }: LocalDay, pattern: DayPattern = ALL_DAY, hour?: number): number {
  const [fromMs, toMs] = hour === undefined ? ALL_DAY : [hour * MS_PER_HOUR, (hour + 1) * MS_PER_HOUR];
  return passes.reduce(
    (total, [start, end]) => total + overlapMs(pattern, Math.max(start, fromMs), Math.min(end, toMs)),
    0,
  );
}
