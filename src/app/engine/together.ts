import { remember } from "../../base/remember.ts";
import { zoneOf } from "../../rule/inputs.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";
import { type Slot, slotsOf, whenShown } from "../../schedule/lineup.ts";
import { type BrokenRule, Schedule } from "../../schedule/schedule.ts";
import { type DayRange, weekdayOf } from "../../time/calendar.ts";
import { dayOf, MS_PER_DAY } from "../../time/units.ts";
import { UTC } from "../../time/zone.ts";
import type { Interval } from "../../timetable/intervals.ts";
import { type LocalDay, localDays } from "../../timetable/local-days.ts";
import { uniteAll } from "../../timetable/timetable.ts";

/** A day of all rules together. Slots count from its midnight, and the day's own hours are those in which any shows. */
export interface SharedDay extends LocalDay {
  /** Left empty for more than a week, where only `mainId` is drawn. */
  slots: Slot[];
  /** The rule that shows longest. */
  mainId?: string;
}

/** Entries of a report that come at the same clock times, with the same rules. */
export interface Finding extends Slot {
  count: number;
  weekdays: number[];
}

interface Findings {
  listed: Finding[];
  more: number;
}

const MOST_LISTED = 40;

let latest: Schedule | undefined;

function scheduleOf(document: ScheduleDocument): Schedule {
  latest = new Schedule(document, latest);
  return latest;
}

export function brokenRules(document: ScheduleDocument, range: DayRange): string[] {
  const schedule = scheduleOf(document);
  return [...document.rules.filter((rule) => schedule.hasError(rule)), ...schedule.entries(range).broken].map(
    ({ id }) => id,
  );
}

export function drawAll(document: ScheduleDocument, range: DayRange): SharedDay[] {
  const shown = whenShown(scheduleOf(document).entries(range).entries);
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

export function report(
  document: ScheduleDocument,
  { from, to, within }: { from: number; to: number; within?: string },
): { gaps: Findings; overlaps: Findings; neverShown: { id: string; isOutranked: boolean }[]; broken: BrokenRule[] } {
  const { gaps, overlaps, neverShown, broken } = scheduleOf(document).report({ from, to, within });
  const zone = zoneOf(document.timeZone);
  // With no priorities, only the rules that are never true stay out of sight.
  const levelled = {
    ...document,
    rules: document.rules
      .filter(({ id }) => id === within || neverShown.includes(id))
      .map((rule) => ({ ...rule, priority: 0 })),
  };
  const neverTrue = new Set(
    neverShown.length > 0 ? new Schedule(levelled).report({ from, to, within }).neverShown : [],
  );
  // A year holds the same nightly gap 365 times, and a person wants to hear of it once.
  function grouped(entries: (Interval & { ruleIds?: string[] })[]): Findings {
    const groups = new Map<string, Finding>();
    for (const { start, end, ruleIds = [] } of entries) {
      const [fromWall, toWall] = [zone.wallAt(start), zone.wallAt(end)];
      const group = remember(groups, `${fromWall % MS_PER_DAY} ${toWall - fromWall} ${ruleIds}`, () => ({
        start,
        end,
        ruleIds,
        count: 0,
        weekdays: [],
      }));
      group.count++;
      if (!group.weekdays.includes(weekdayOf(dayOf(fromWall)))) group.weekdays.push(weekdayOf(dayOf(fromWall)));
    }
    const all = [...groups.values()];
    const timeOf = (epochMs: number): number => zone.wallAt(epochMs) % MS_PER_DAY;
    // The year's two ends cut a nightly entry in half, and those halves are no news.
    const isStub = (finding: Finding): boolean => {
      const edge = finding.start === from ? "end" : finding.end === to ? "start" : undefined;
      const isWhole = (other: Finding): boolean =>
        edge !== undefined &&
        other.count > 1 &&
        timeOf(other[edge]) === timeOf(finding[edge]) &&
        other.end - other.start > finding.end - finding.start &&
        `${other.ruleIds}` === `${finding.ruleIds}`;
      return edge !== undefined && finding.count === 1 && all.some(isWhole);
    };
    const findings = all.filter((finding) => !isStub(finding));
    return { listed: findings.slice(0, MOST_LISTED), more: Math.max(0, findings.length - MOST_LISTED) };
  }
  return {
    gaps: grouped(gaps),
    overlaps: grouped(overlaps),
    neverShown: neverShown.map((id) => ({ id, isOutranked: !neverTrue.has(id) })),
    broken,
  };
}
