import { followsSun } from "../evaluate/place-needs.ts";
import type { Program } from "../evaluate/program.ts";
import type { DayRange } from "../time/calendar.ts";
import { MS_PER_DAY, MS_PER_MINUTE, MS_PER_SECOND } from "../time/units.ts";
import { mergeEdges, onlyOne, spansOf, uniteEdges } from "../timetable/edges.ts";
import { Tabulator, timetableIn } from "../timetable/tabulator.ts";
import { type DayPattern, everyDay, patternOn, type Timetable, TimetableBuilder } from "../timetable/timetable.ts";

/** Neighbouring days share a time for as long as all of theirs lie within this of each other. */
const JOINED_WITHIN_MS = 5 * MS_PER_MINUTE;

/** Gives each run of close times the middle one. A gap ends a run. */
function joined(times: readonly (number | undefined)[]): (number | undefined)[] {
  const result = [...times];
  for (let from = 0, to = 1; from < times.length; from = to++) {
    const first = times[from];
    if (first === undefined) continue;
    let [least, most] = [first, first];
    for (let next = times[to]; next !== undefined; next = times[++to]) {
      if (Math.max(most, next) - Math.min(least, next) > JOINED_WITHIN_MS) break;
      [least, most] = [Math.min(least, next), Math.max(most, next)];
    }
    result.fill(least + Math.round((most - least) / 2 / MS_PER_SECOND) * MS_PER_SECOND, from, to);
  }
  return result;
}

/**
 * Each edge is joined by itself. Sunset then moves alike in `$DAYLIGHT` and in `$TIME >= $SUNSET`, so that a rule for the
 * day and one for the night still meet without a gap.
 */
function withDaysJoined(table: Timetable, { fromDay, toDay }: DayRange): Timetable {
  const days = Array.from({ length: toDay - fromDay }, (_, index) => patternOn(table, fromDay + index));
  const isInner = (edge: number | undefined): boolean => edge !== undefined && edge > 0 && edge < MS_PER_DAY;
  const edgeCount = days.reduce((most, { length }) => Math.max(most, length), 0);
  const columns = Array.from({ length: edgeCount }, (_, at) =>
    joined(days.map((pattern) => (isInner(pattern[at]) ? pattern[at] : undefined))),
  );
  const builder = new TimetableBuilder();
  days.forEach((pattern, index) => {
    const spans = spansOf(pattern.map((edge, at) => columns[at][index] ?? edge));
    builder.add(fromDay + index, fromDay + index + 1, everyDay(uniteEdges(spans.filter(([from, to]) => from < to))));
  });
  return builder.finish();
}

function longestDifferenceMs(left: DayPattern, right: DayPattern): number {
  return spansOf(mergeEdges(left, right, onlyOne)).reduce((most, [from, to]) => Math.max(most, to - from), 0);
}

/** A rule's times with the sun moving in steps, and the longest stretch in which they differ from the exact ones. */
export function withSunRounded(
  program: Program,
  exact: Timetable,
  range: DayRange,
): { table: Timetable; errorMs: number } {
  const tabulator = new Tabulator(program, program.root, (leaf, tabulation, window) =>
    followsSun(leaf) ? { ...tabulation, on: withDaysJoined(tabulation.on, window) } : tabulation,
  );
  const table = timetableIn(tabulator, range);
  let errorMs = 0;
  for (let day = range.fromDay; day < range.toDay; day++)
    errorMs = Math.max(errorMs, longestDifferenceMs(patternOn(exact, day), patternOn(table, day)));
  return { table, errorMs: Math.ceil(errorMs / MS_PER_SECOND) * MS_PER_SECOND };
}
