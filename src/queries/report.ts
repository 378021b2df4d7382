import { remember } from "../base/maps.ts";
import { countText } from "../base/prose.ts";
import { zoneOf } from "../rule/inputs.ts";
import type { ScheduleDocument } from "../schedule/document.ts";
import type { Slot } from "../schedule/lineup.ts";
import type { BrokenRule } from "../schedule/schedule.ts";
import { Schedule } from "../schedule/schedule.ts";
import { shortDateText, timeSpanText } from "../time/display.ts";
import { stretchText } from "../time/moments.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";
import { shifted } from "../timetable/edges.ts";
import type { Interval } from "../timetable/intervals.ts";
import { scheduleOf } from "./all-rules.ts";
import { recurringText } from "./recurring-words.ts";

/** Gaps or overlaps that come at the same clock times, with the same rules. It has the times of the first of them. */
interface Recurring extends Slot {
  count: number;
  /** The local days on which they start. */
  days: Set<number>;
}

export interface ReportRow extends Slot {
  when: string;
  /** How often it comes, where that is more than once. */
  often?: string;
}

interface ReportRows {
  listed: ReportRow[];
  more: number;
}

interface Options {
  from: number;
  to: number;
  within?: string;
  hour12: boolean;
}

const MOST_LISTED = 40;

/** A year holds the same nightly gap 365 times, and a person wants to hear of it once. */
function recurringIn(entries: readonly (Interval & { ruleIds?: string[] })[], zone: Zone): Recurring[] {
  const groups = new Map<string, Recurring>();
  for (const { start, end, ruleIds = [] } of entries) {
    const fromWallMs = zone.wallAt(start);
    const key = `${fromWallMs % MS_PER_DAY} ${zone.wallAt(end) - fromWallMs} ${ruleIds}`;
    const group = remember(groups, key, () => ({ start, end, ruleIds, count: 0, days: new Set<number>() }));
    group.count++;
    group.days.add(dayOf(fromWallMs));
  }
  return [...groups.values()];
}

/** The year's two ends cut a nightly entry in half, and those halves are no news. */
function isStub(stub: Recurring, all: readonly Recurring[], zone: Zone, { from, to }: Options): boolean {
  if (stub.count > 1 || (stub.start !== from && stub.end !== to)) return false;
  const uncutEdge = stub.start === from ? "end" : "start";
  const timeOfEdge = (entry: Recurring): number => zone.wallAt(entry[uncutEdge]) % MS_PER_DAY;
  return all.some(
    (whole) =>
      whole.count > 1 &&
      timeOfEdge(whole) === timeOfEdge(stub) &&
      whole.end - whole.start > stub.end - stub.start &&
      `${whole.ruleIds}` === `${stub.ruleIds}`,
  );
}

function rowOf(recurring: Recurring, zone: Zone, { from, to, hour12 }: Options): ReportRow {
  const { start, end, ruleIds, count } = recurring;
  const [fromWallMs, toWallMs] = [zone.wallAt(start), zone.wallAt(end)];
  const times = countText(count, "time");
  if (count === 1 || toWallMs - fromWallMs > MS_PER_DAY) {
    const often = count > 1 ? `${times} like this` : undefined;
    return { start, end, ruleIds, when: stretchText(fromWallMs, toWallMs, hour12), often };
  }
  const day = dayOf(fromWallMs);
  const [fromMs, toMs] = shifted([fromWallMs, toWallMs], -day * MS_PER_DAY);
  const hours = `${timeSpanText(fromMs, toMs, hour12)}${toMs > MS_PER_DAY ? " the next day" : ""}`;
  const range = { fromDay: dayOf(zone.wallAt(from)), toDay: dayOf(zone.wallAt(to)) };
  const when = recurringText(hours, [...recurring.days], range);
  return { start, end, ruleIds, when, often: `${times}, first on ${shortDateText(day)}` };
}

function rowsOf(entries: readonly (Interval & { ruleIds?: string[] })[], zone: Zone, options: Options): ReportRows {
  const all = recurringIn(entries, zone);
  const worthTelling = all.filter((recurring) => !isStub(recurring, all, zone, options));
  return {
    listed: worthTelling.slice(0, MOST_LISTED).map((recurring) => rowOf(recurring, zone, options)),
    more: Math.max(0, worthTelling.length - MOST_LISTED),
  };
}

/** With no priorities, only the rules that are never true stay out of sight. */
function neverTrueAmong(document: ScheduleDocument, ids: readonly string[], { from, to, within }: Options): string[] {
  if (ids.length === 0) return [];
  const rules = document.rules
    .filter(({ id }) => id === within || ids.includes(id))
    .map((rule) => ({ ...rule, priority: 0 }));
  return new Schedule({ ...document, rules }).report({ from, to, within }).neverShown;
}

export function report(
  document: ScheduleDocument,
  options: Options,
): {
  gaps: ReportRows;
  overlaps: ReportRows;
  neverShown: { id: string; isOutranked: boolean }[];
  broken: BrokenRule[];
} {
  const { from, to, within } = options;
  const { gaps, overlaps, neverShown, broken } = scheduleOf(document).report({ from, to, within });
  const zone = zoneOf(document.timeZone);
  const neverTrue = new Set(neverTrueAmong(document, neverShown, options));
  return {
    gaps: rowsOf(gaps, zone, options),
    overlaps: rowsOf(overlaps, zone, options),
    neverShown: neverShown.map((id) => ({ id, isOutranked: !neverTrue.has(id) })),
    broken,
  };
}
