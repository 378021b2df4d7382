import { zoneOf } from "../rule/inputs.ts";
import type { ScheduleDocument } from "../schedule/document.ts";
import { type Slot, slotsOf, whenShown } from "../schedule/lineup.ts";
import { Schedule } from "../schedule/schedule.ts";
import type { DayRange } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import { UTC } from "../time/zone.ts";
import { type LocalDay, localDays } from "../timetable/local-days.ts";
import { uniteAll } from "../timetable/timetable.ts";

/** A day of all rules together. Slots count from its midnight, and the day's own hours are those in which any shows. */
export interface SharedDay extends LocalDay {
  /** Left empty for more than a week, where only `mainId` is drawn. */
  slots: Slot[];
  /** The rule that shows longest. */
  mainId?: string;
}

let latest: Schedule | undefined;

export function scheduleOf(document: ScheduleDocument): Schedule {
  latest = new Schedule(document, latest);
  return latest;
}

export function brokenRules(document: ScheduleDocument, range: DayRange): string[] {
  const schedule = scheduleOf(document);
  return [...document.rules.filter((rule) => schedule.hasError(rule)), ...schedule.ruleTimes(range).broken].map(
    ({ id }) => id,
  );
}

export function allDays(document: ScheduleDocument, range: DayRange): SharedDay[] {
  const shown = whenShown(scheduleOf(document).ruleTimes(range).entries);
  const days = localDays(uniteAll(shown.map(({ table }) => table)), zoneOf(document.timeZone), range).map(
    (day): SharedDay => ({ ...day, slots: [] }),
  );
  // In UTC an instant is a wall time, which is what the grid is laid out in.
  for (const { start, end, ruleIds } of slotsOf(shown, UTC, range.fromDay * MS_PER_DAY, range.toDay * MS_PER_DAY)) {
    for (let day = dayOf(start); day * MS_PER_DAY < end; day++) {
      const midnightMs = day * MS_PER_DAY;
      days[day - range.fromDay].slots.push({
        start: Math.max(0, start - midnightMs),
        end: Math.min(MS_PER_DAY, end - midnightMs),
        ruleIds,
      });
    }
  }
  return days.length <= 7 ? days : days.map((day) => ({ ...day, slots: [], mainId: longestShown(day.slots) }));
}

function longestShown(slots: Slot[]): string | undefined {
  const lengths = new Map<string, number>();
  for (const { start, end, ruleIds } of slots)
    for (const id of ruleIds) lengths.set(id, (lengths.get(id) ?? 0) + end - start);
  return [...lengths].sort((a, b) => b[1] - a[1])[0]?.[0];
}
