import { RuleError } from "../base/errors.ts";
import { LIMITS } from "../base/limits.ts";
import { excerpt } from "../base/prose.ts";
import type { Context } from "../evaluate/values.ts";
import { addYears, type DayRange, END_INSTANT_MS, FIRST_INSTANT_MS } from "../time/calendar.ts";
import { readIsoDate } from "../time/iso.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import { findZone, UTC, type Zone } from "../time/zone.ts";

/** Epoch milliseconds, or a `Date`. */
export type Instant = number | Date;

export interface Moment {
  /** Now unless said. */
  at?: Instant;
  /** An IANA name. UTC unless said, never the host's zone. */
  timeZone?: string;
  data?: unknown;
}

export interface Window {
  /** Now unless said. */
  from?: Instant;
  /** Not included. A week after `from` unless said. */
  to?: Instant;
  timeZone?: string;
  data?: unknown;
}

/** `String` throws on an object such as `{ "toString": 1 }`, which any JSON can hold. */
function quoted(value: unknown): string {
  const isOpaque = typeof value === "object" && value !== null && !(value instanceof Date);
  return isOpaque ? "an object" : excerpt(String(value));
}

export function zoneOf(timeZone: string | undefined): Zone {
  const zone = timeZone === undefined ? UTC : findZone(timeZone);
  if (zone) return zone;
  throw new RuleError(
    "invalid-zone",
    `“${quoted(timeZone)}” is not a time zone. Expected a name such as Europe/Berlin or UTC.`,
  );
}

/** `isEnd` allows the first instant of the year 10000, which a half-open window does not include. */
export function instantOf(instant: Instant | undefined, name: string, isEnd = false): number {
  if (instant === undefined) return Date.now();
  const epochMs = instant instanceof Date ? instant.getTime() : instant;
  if (typeof epochMs === "number" && epochMs >= FIRST_INSTANT_MS && epochMs < END_INSTANT_MS + Number(isEnd))
    return Math.floor(epochMs);
  throw new RuleError(
    "invalid-instant",
    `\`${name}\` must be epoch milliseconds or a Date in the years 1 to 9999, but is ${typeof instant === "string" ? `the text “${excerpt(instant)}”` : quoted(instant)}.`,
  );
}

/** A bare instant, or the API's spelling `timezone`, would otherwise get an answer for now or for UTC. */
export function zoneIn(given: Moment | Window): Zone {
  if (given.timeZone !== undefined) return zoneOf(given.timeZone);
  if (typeof given !== "object" || given instanceof Date)
    throw new RuleError("invalid-argument", `Expected an object such as { at, timeZone }, but got ${quoted(given)}.`);
  if ("timezone" in given) throw new RuleError("invalid-argument", "`timezone` is not read. Write `timeZone`.");
  return UTC;
}

/** Predicator and Predicated take the data itself. Here that would leave every field missing, and the rule false. */
export function refuseBareData(moment: Moment): void {
  if (typeof moment !== "object" || "data" in moment) return;
  const stray = Object.keys(moment).find((key) => key !== "at" && key.toLowerCase() !== "timezone");
  if (stray !== undefined)
    throw new RuleError(
      "invalid-argument",
      `\`${excerpt(stray)}\` is not read. Give a rule's data as { data: { … } }.`,
    );
}

export function contextOf(moment: Moment): Context {
  const { at, data } = moment;
  const wallMs = zoneIn(moment).wallAt(instantOf(at, "at"));
  // `| 0` keeps both as small integers, which pass between closures without being boxed.
  const epochDay = dayOf(wallMs) | 0;
  return { epochDay, msOfDay: (wallMs - epochDay * MS_PER_DAY) | 0, data };
}

function checkWindow(fromMs: number, toMs: number): void {
  if (toMs < fromMs) throw new RuleError("invalid-window", "The range ends before it starts.");
  const latestMs = fromMs + (addYears(dayOf(fromMs), LIMITS.windowYears) - dayOf(fromMs)) * MS_PER_DAY;
  if (toMs > latestMs)
    throw new RuleError("window-too-long", `The range is longer than the limit of ${LIMITS.windowYears} years.`);
}

export function windowOf(window: Window): { fromMs: number; toMs: number } {
  const { from, to } = window;
  // An interval that is passed back in would otherwise be answered for the coming week.
  if (from === undefined && "start" in window)
    throw new RuleError("invalid-argument", "`start` and `end` are not read. Write `from` and `to`.");
  const fromMs = instantOf(from, "from");
  const toMs = to === undefined ? Math.min(fromMs + 7 * MS_PER_DAY, END_INSTANT_MS) : instantOf(to, "to", true);
  checkWindow(fromMs, toMs);
  return { fromMs, toMs };
}

export function dayOfIso(text: string | undefined, name: string): number {
  const epochDay = typeof text === "string" ? readIsoDate(text) : undefined;
  if (epochDay !== undefined) return epochDay;
  throw new RuleError("invalid-date", `\`${name}\` must be a date such as 2026-12-01, but is ${quoted(text)}.`);
}

/** From two ISO dates, both included. */
export function dayRangeOf(from: string | undefined, to: string | undefined): DayRange {
  const [fromDay, lastDay] = [dayOfIso(from, "from"), dayOfIso(to, "to")];
  checkWindow(fromDay * MS_PER_DAY, lastDay * MS_PER_DAY);
  return { fromDay, toDay: lastDay + 1 };
}
