import { remember } from "../base/maps.ts";
import { countText, listText } from "../base/prose.ts";
import { zoneOf } from "../rule/inputs.ts";
import type { ScheduleDocument } from "../schedule/document.ts";
import type { Slot } from "../schedule/lineup.ts";
import type { BrokenRule } from "../schedule/schedule.ts";
import { Schedule } from "../schedule/schedule.ts";
import { shortDateText, timeSpanText, timeText } from "../time/display.ts";
import { stretchText } from "../time/moments.ts";
import { dayOf, MS_PER_DAY, MS_PER_MINUTE, toTheMinute } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";
import { shifted } from "../timetable/edges.ts";
import type { Interval } from "../timetable/intervals.ts";
import { daysAround } from "../timetable/intervals.ts";
import { scheduleOf } from "./all-rules.ts";
import { recurringText } from "./recurring-words.ts";
import { sunEdgesOf } from "./sun-edges.ts";

/** Gaps or overlaps that come at the same clock times, with the same rules. It has the times of the first of them. */
interface Recurring extends Slot {
  count: number;
  /** The local days on which they start. */
  days: Set<number>;
  /** Where the sun moves an end: the earliest and the latest start and end, from the midnight before the start. */
  drift?: [starts: number[], ends: number[]];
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
/** Away from the poles the sun moves less than this from one day to the next. */
const A_DAYS_DRIFT_MS = 5 * MS_PER_MINUTE;

/** A year holds the same nightly gap 365 times, and a person wants to hear of it once. */
function recurringIn(
  entries: readonly (Interval & { ruleIds?: string[] })[],
  zone: Zone,
  sunEdges: ReadonlySet<number>,
): Recurring[] {
  const groups = new Map<string, Recurring>();
  for (const { start, end, ruleIds = [] } of entries) {
    const day = dayOf(zone.wallAt(start));
    const ends = [start, end].map((atMs) => zone.wallAt(atMs) - day * MS_PER_DAY);
    // The sun's times count as the same from day to day, as long as they lie in the same half of it.
    const names = ends.map((ms) => (sunEdges.has(day * MS_PER_DAY + ms) ? `sun ${dayOf(2 * ms)}` : ms));
    const group = remember(
      groups,
      `${names} ${ruleIds}`,
      (): Recurring => ({ start, end, ruleIds, count: 0, days: new Set() }),
    );
    group.count++;
    group.days.add(day);
    if (names.every((name) => typeof name === "number")) continue;
    const [starts, lasts] = ends.map((ms, index) => {
      const [least = ms, most = ms] = group.drift?.[index] ?? [];
      return [Math.min(least, ms), Math.max(most, ms)];
    });
    group.drift = [starts, lasts];
  }
  return [...groups.values()];
}

/** The year's two ends cut a nightly entry in half, and those halves are no news. */
function isStub(stub: Recurring, all: readonly Recurring[], zone: Zone, { from, to }: Options): boolean {
  if (stub.count > 1 || (stub.start !== from && stub.end !== to)) return false;
  const uncutEdge = stub.start === from ? "end" : "start";
  const timeOfEdge = (entry: Recurring): number => zone.wallAt(entry[uncutEdge]) % MS_PER_DAY;
  const sharesEdge = ({ drift, ...whole }: Recurring): boolean => {
    const [least, most] = drift?.[Number(uncutEdge === "end")].map((ms) => ms % MS_PER_DAY) ?? [
      timeOfEdge(whole),
      timeOfEdge(whole),
    ];
    return (
      Math.abs(timeOfEdge(stub) - Math.min(Math.max(timeOfEdge(stub), least), most)) <= (drift ? A_DAYS_DRIFT_MS : 0)
    );
  };
  return all.some(
    (whole) =>
      whole.count > 1 &&
      sharesEdge(whole) &&
      whole.end - whole.start > stub.end - stub.start &&
      `${whole.ruleIds}` === `${stub.ruleIds}`,
  );
}

/** `from 23:00 until between 15:21 and 20:52` */
function driftText(drift: number[][], hour12: boolean): string {
  const [from, until] = drift.map((ends) => {
    const times = new Set(ends.map((ms) => timeText(toTheMinute(ms > MS_PER_DAY ? ms - MS_PER_DAY : ms), hour12)));
    return `${times.size > 1 ? "between " : ""}${listText([...times])}`;
  });
  return `from ${from} until ${until}`;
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
  const span = recurring.drift ? driftText(recurring.drift, hour12) : timeSpanText(fromMs, toMs, hour12);
  const hours = `${span}${toMs > MS_PER_DAY ? " the next day" : ""}${recurring.drift ? ", with the sun" : ""}`;
  const range = { fromDay: dayOf(zone.wallAt(from)), toDay: dayOf(zone.wallAt(to)) };
  const when = recurringText(hours, [...recurring.days], range);
  return { start, end, ruleIds, when, often: `${times}, first on ${shortDateText(day)}` };
}

function rowsOf(
  entries: readonly (Interval & { ruleIds?: string[] })[],
  zone: Zone,
  sunEdges: ReadonlySet<number>,
  options: Options,
): ReportRows {
  const all = recurringIn(entries, zone, sunEdges);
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
  const sunEdges = sunEdgesOf(document, daysAround(from, to));
  const neverTrue = new Set(neverTrueAmong(document, neverShown, options));
  return {
    gaps: rowsOf(gaps, zone, sunEdges, options),
    overlaps: rowsOf(overlaps, zone, sunEdges, options),
    neverShown: neverShown.map((id) => ({ id, isOutranked: !neverTrue.has(id) })),
    broken,
  };
}
