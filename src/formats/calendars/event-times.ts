import ICAL from "ical.js";
import { RuleError } from "../../base/errors.ts";
import { type DayRange, END_INSTANT_MS } from "../../time/calendar.ts";
import { dayOf, MS_PER_DAY, MS_PER_SECOND } from "../../time/units.ts";
import type { Zone } from "../../time/zone.ts";
import type { Allowance } from "./allowance.ts";
import { type Clocks, offsetsNear, type Stamp, textOf, valuesOf } from "./clocks.ts";
import { repeatsOf, type WallWindow, wallWindowOf, wholeDays, windowAround } from "./repeats.ts";

/** In the document's zone, without its end. */
export type WallSpan = [fromMs: number, toMs: number];

/** What the events of one file share. */
interface Reading {
  zone: Zone;
  range: DayRange;
  clocks: Clocks;
  allowance: Allowance;
}

/** Days follow the calendar, and the rest is elapsed time, as RFC 5545 says. */
interface Length {
  days: number;
  elapsedMs: number;
}

export function badEvent(reason: string): RuleError {
  return new RuleError("bad-event", reason);
}

function instantOf({ wallMs, clock }: Stamp): number {
  return clock(wallMs);
}

/** From a start to an end or a duration. */
function lengthOf(start: Stamp, end: { value: unknown; zoneName?: string } | undefined, clocks: Clocks): Length {
  let length = { days: 0, elapsedMs: 0 };
  if (end && /^[+-]?P/.test(String(end.value))) {
    const duration = ICAL.Duration.fromString(String(end.value));
    const days = (duration.weeks * 7 + duration.days) * (duration.isNegative ? -1 : 1);
    length = { days, elapsedMs: duration.toSeconds() * MS_PER_SECOND - days * MS_PER_DAY };
  } else if (end) {
    const stamp = clocks.stampOf(end);
    length.elapsedMs = start.isDate ? stamp.wallMs - start.wallMs : instantOf(stamp) - instantOf(start);
  }
  const totalMs = length.days * MS_PER_DAY + length.elapsedMs;
  if (totalMs === 0 && start.isDate) return { days: 1, elapsedMs: 0 };
  if (totalMs === 0) throw badEvent("It has no length, so it would never show.");
  if (totalMs < 0) throw badEvent("It ends before it starts.");
  if (!(start.wallMs + totalMs <= END_INSTANT_MS)) throw badEvent("It lies outside the years 1 to 9999.");
  return length;
}

/** One occurrence as wall-clock spans in the document's zone. */
function occurrenceSpans(start: Stamp, { days, elapsedMs }: Length, zone: Zone): WallSpan[] {
  const lastWallMs = start.wallMs + days * MS_PER_DAY;
  if (start.isDate) return [[start.wallMs, lastWallMs + elapsedMs]];
  const [startMs, endMs] = [instantOf(start), start.clock(lastWallMs) + elapsedMs];
  // Clock changes within a long event make no hole in it, so only its two ends need the zone.
  if (endMs - startMs > 2 * MS_PER_DAY) return [[zone.wallAt(startMs), zone.wallAt(endMs)]];
  return zone.spans(startMs, endMs).map(({ fromMs, toMs, offsetMs }) => [fromMs + offsetMs, toMs + offsetMs]);
}

/** In order, with those that meet or overlap as one. */
export function joined(spans: readonly WallSpan[]): WallSpan[] {
  const apart: WallSpan[] = [];
  for (const [fromMs, toMs] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = apart.at(-1);
    if (last && fromMs <= last[1]) last[1] = Math.max(last[1], toMs);
    else apart.push([fromMs, toMs]);
  }
  return apart;
}

/** When a repeat must start, on the event's own clock, if it is to overlap the range. */
function windowOfRange(start: Stamp, { days, elapsedMs }: Length, { range, clocks }: Reading): WallWindow {
  const [fromWallMs, toWallMs] = [range.fromDay * MS_PER_DAY, range.toDay * MS_PER_DAY];
  if (start.isDate) return wholeDays([fromWallMs - days * MS_PER_DAY - elapsedMs, toWallMs]);
  const toMs = toWallMs - offsetsNear(clocks.local, toWallMs).leastMs;
  const fromMs = fromWallMs - offsetsNear(clocks.local, fromWallMs).mostMs;
  const [earliestWallMs, lastWallMs] = wallWindowOf(start.clock, fromMs - elapsedMs, toMs);
  return [earliestWallMs - days * MS_PER_DAY, lastWallMs];
}

/** Where either the event or its exception has no time, the day decides. */
function exclusionOf(exceptions: readonly Stamp[]): (start: Stamp) => boolean {
  const daysOf = (stamps: readonly Stamp[]): Set<number> => new Set(stamps.map(({ wallMs }) => dayOf(wallMs)));
  const [days, wholeDays] = [daysOf(exceptions), daysOf(exceptions.filter(({ isDate }) => isDate))];
  const instants = new Set(exceptions.filter(({ isDate }) => !isDate).map(instantOf));
  return (start) =>
    start.isDate ? days.has(dayOf(start.wallMs)) : wholeDays.has(dayOf(start.wallMs)) || instants.has(instantOf(start));
}

/** When an event is on, as wall-clock spans in the document's zone. `replacements` move or cancel some of its times. */
export function wallSpansOf(
  event: ICAL.Component,
  replacements: readonly ICAL.Component[],
  reading: Reading,
): WallSpan[] {
  const { zone, range, clocks, allowance } = reading;
  const [written] = valuesOf(event, "dtstart");
  if (!written) throw badEvent("It has no start.");
  const start = clocks.stampOf(written);
  // Outlook writes some whole days as midnight to midnight in its own zone.
  if (textOf(event, "x-microsoft-cdo-alldayevent") === "TRUE" && start.wallMs % MS_PER_DAY === 0) start.isDate = true;
  const length = lengthOf(start, valuesOf(event, "dtend")[0] ?? valuesOf(event, "duration")[0], clocks);

  const exceptions = [
    ...valuesOf(event, "exdate"),
    ...replacements.flatMap((other) => valuesOf(other, "recurrence-id")),
  ];
  const isException = exclusionOf(exceptions.map((exception) => clocks.stampOf(exception)));
  const unwanted = repeatsOf(event, "x-exrule", start, allowance);
  const startingAt = (wallMs: number): Stamp => ({ ...start, wallMs });
  const ruledOutIn = (window: WallWindow, leadMs?: number): ((stamp: Stamp) => boolean) =>
    exclusionOf(unwanted(window, leadMs).map(startingAt));
  const isRuledOut = (stamp: Stamp): boolean =>
    event.hasProperty("x-exrule") && ruledOutIn(windowAround(stamp, start))(stamp);
  const spansOf = (stamp: Stamp, itsLength = length): WallSpan[] =>
    isException(stamp) || isRuledOut(stamp) ? [] : occurrenceSpans(stamp, itsLength, zone);
  const listed = valuesOf(event, "rdate").flatMap(({ value, zoneName }) => {
    const [first, end] = [value].flat();
    const stamp = clocks.stampOf({ value: first, zoneName });
    if (end !== undefined) return spansOf(stamp, lengthOf(stamp, { value: end, zoneName }, clocks));
    const msOfDay = start.wallMs - dayOf(start.wallMs) * MS_PER_DAY;
    return spansOf(
      stamp.isDate || start.isDate ? { ...start, wallMs: dayOf(stamp.wallMs) * MS_PER_DAY + msOfDay } : stamp,
    );
  });
  if (!event.hasProperty("x-rrule")) return [...spansOf(start), ...listed];

  const isInRange = ([fromMs, toMs]: WallSpan): boolean =>
    toMs > range.fromDay * MS_PER_DAY && fromMs < range.toDay * MS_PER_DAY;
  const [window, leadMs] = [windowOfRange(start, length, reading), length.days * MS_PER_DAY + length.elapsedMs];
  const starts = repeatsOf(event, "x-rrule", start, allowance)(window, leadMs);
  // An EXRULE may go on for ever, so it is followed no further than the last repeat.
  const lastWallMs = starts.reduce((latest, wallMs) => Math.max(latest, wallMs), start.wallMs);
  const isUnwanted = ruledOutIn(
    [window[0], Math.min(window[1], windowAround(startingAt(lastWallMs), start)[1])],
    leadMs,
  );
  const repeated = joined(
    [start.wallMs, ...starts].flatMap((wallMs) => {
      const stamp = startingAt(wallMs);
      const spans = isException(stamp) || isUnwanted(stamp) ? [] : occurrenceSpans(stamp, length, zone);
      return spans.some(isInRange) ? spans : [];
    }),
  );
  allowance.keepTimes(repeated.length);
  return [...repeated, ...listed];
}
