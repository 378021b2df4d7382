import type ICAL from "ical.js";
import { RuleError } from "../../base/errors.ts";
import { remember } from "../../base/maps.ts";
import { excerpt } from "../../base/prose.ts";
import { readIsoDate, readIsoWallTime } from "../../time/iso.ts";
import { MS_PER_DAY, MS_PER_SECOND } from "../../time/units.ts";
import { findZone, type Zone } from "../../time/zone.ts";
import { countUpTo } from "../../timetable/edges.ts";
import { type Allowance, LOOKS_PER_CONVERSION } from "./allowance.ts";
import { readRecurrence, wallMsOf } from "./recurrence.ts";
import { Series } from "./series.ts";
import { WINDOWS_ZONES } from "./windows-zones.ts";

/**
 * Turns wall-clock times into instants. As RFC 5545 says, a time in a skipped or a repeated hour takes the offset
 * from before the change. ical.js takes the one after, and UTC before a zone's first change.
 */
export type Clock = (wallMs: number) => number;

/** A date or a time as a calendar writes it. */
export interface Stamp {
  wallMs: number;
  isDate: boolean;
  clock: Clock;
}

export const UTC_CLOCK: Clock = (wallMs) => wallMs;

/** Trying a name is slow, and this is more than there are zones. */
const MAX_ZONE_NAMES = 1000;
/** By one rule of a file's own zone. A real one changes the clocks once a year. */
const MAX_CHANGES = 50_000;
/** How far past the time asked for a file's own zone is worked out. */
const LOOKAHEAD_MS = 50 * 365 * MS_PER_DAY;

/** A property's values as text. ical.js's own objects turn 30 February into March, and refuse a date without VALUE=DATE. */
export function valuesOf(component: ICAL.Component, name: string): { value: unknown; zoneName?: string }[] {
  return component.getAllProperties(name).flatMap((property) => {
    const zoneName = property.getParameter("tzid") as string | undefined;
    return (property.toJSON() as unknown[]).slice(3).map((value) => ({ value, zoneName }));
  });
}

export function textOf(component: ICAL.Component, name: string): string {
  return String(valuesOf(component, name)[0]?.value ?? "").trim();
}

function readStamp(value: unknown, clockOfTime: () => Clock, clockOfDate: Clock): Stamp {
  const text = String(value).replace(/T::$/, "");
  const epochDay = readIsoDate(text);
  if (epochDay !== undefined) return { wallMs: epochDay * MS_PER_DAY, isDate: true, clock: clockOfDate };
  const time = readIsoWallTime(text);
  if (!time) throw new RuleError("bad-event", `“${excerpt(text)}” is not a day or a time that exists.`);
  return { wallMs: time.wallMs, isDate: false, clock: time.offsetMs === undefined ? clockOfTime() : UTC_CLOCK };
}

function clockOfZone(zone: Zone): Clock {
  return (wallMs) => {
    const instant = zone.instantOf(wallMs);
    return zone.wallAt(instant) === wallMs ? instant : wallMs - zone.offsetAt(instant - 1);
  };
}

/** A clock's offsets within days of an instant or a wall time. No zone has changed and changed back within two. */
export function offsetsNear(clock: Clock, ms: number): { leastMs: number; mostMs: number } {
  const offsetsMs = [2, 1, 0, -1, -2].map((days) => ms + days * MS_PER_DAY).map((wallMs) => wallMs - clock(wallMs));
  return { leastMs: Math.min(...offsetsMs), mostMs: Math.max(...offsetsMs) };
}

/** The changes of one STANDARD or DAYLIGHT part, each at the first wall time that takes the new offset. */
function changesOf(observance: ICAL.Component, lastWallMs: number, allowance: Allowance) {
  const [beforeMs, afterMs] = ["tzoffsetfrom", "tzoffsetto"].map(
    (name) => (observance.getFirstPropertyValue(name) as ICAL.UtcOffset).toSeconds() * MS_PER_SECOND,
  );
  const listed = [...valuesOf(observance, "dtstart"), ...valuesOf(observance, "rdate")].map(
    ({ value }) => readStamp(value, () => UTC_CLOCK, UTC_CLOCK).wallMs,
  );
  const repeats = valuesOf(observance, "x-rrule").flatMap(({ value }) => {
    const rule = readRecurrence(String(value));
    const untilMs = rule.until ? wallMsOf(rule.until) + MS_PER_DAY : Infinity;
    const series = new Series(rule, listed[0], allowance);
    const starts = series.between(listed[0], Math.min(lastWallMs, untilMs), MAX_CHANGES + 1);
    allowance.look(LOOKS_PER_CONVERSION * starts.length);
    if (starts.length <= MAX_CHANGES) return starts;
    const limit = MAX_CHANGES.toLocaleString("en");
    throw new RuleError("bad-event", `Its time zone changes the clocks more often than the limit of ${limit} times.`);
  });
  return [...listed, ...repeats].map((wallMs) => ({
    wallMs: wallMs + Math.max(0, afterMs - beforeMs),
    beforeMs,
    afterMs,
  }));
}

function clockOfDefinition(definition: ICAL.Component, allowance: Allowance): Clock {
  let known = { untilMs: -Infinity, changesMs: [] as number[], offsetsMs: [] as number[] };
  return (wallMs) => {
    if (wallMs > known.untilMs) {
      const untilMs = wallMs + LOOKAHEAD_MS;
      const changes = definition
        .getAllSubcomponents()
        .flatMap((observance) => changesOf(observance, untilMs, allowance))
        .sort((a, b) => a.wallMs - b.wallMs);
      const offsetsMs = [changes[0].beforeMs, ...changes.map(({ afterMs }) => afterMs)];
      known = { untilMs, changesMs: changes.map((change) => change.wallMs), offsetsMs };
    }
    return wallMs - known.offsetsMs[countUpTo(known.changesMs, wallMs)];
  };
}

/** The zones of one file. Dates, and times without a zone, are in the document's. */
export class Clocks {
  readonly local: Clock;
  private readonly allowance: Allowance;
  private readonly definitions: Map<unknown, ICAL.Component>;
  private readonly byName = new Map<string, Clock | undefined>();

  constructor(calendars: readonly ICAL.Component[], zone: Zone, allowance: Allowance) {
    this.local = clockOfZone(zone);
    this.allowance = allowance;
    this.definitions = new Map(
      calendars
        .flatMap((calendar) => calendar.getAllSubcomponents("vtimezone"))
        .filter((definition) => definition.getFirstSubcomponent())
        .map((definition) => [valuesOf(definition, "tzid")[0]?.value, definition]),
    );
  }

  stampOf({ value, zoneName }: { value: unknown; zoneName?: string }): Stamp {
    return readStamp(value, () => (zoneName ? this.named(zoneName) : this.local), this.local);
  }

  private named(name: string): Clock {
    const clock = remember(this.byName, name, () => {
      if (this.byName.size >= MAX_ZONE_NAMES)
        throw new RuleError("bad-event", `The file names more than the limit of ${MAX_ZONE_NAMES} time zones.`);
      const definition = this.definitions.get(name);
      // A bare name may not mean what Intl takes it for: to Intl, BST is Bangladesh.
      const isAreaName = name.includes("/") && findZone(name);
      if (definition && !isAreaName) return clockOfDefinition(definition, this.allowance);
      // Thunderbird and libical put a path before the name: /mozilla.org/20050126_1/Europe/Berlin.
      const lastTwo = name.split("/").slice(-2).join("/");
      const isAbbreviation = /^[A-Z][SD]T$/i.test(name);
      const zone = isAbbreviation ? undefined : (findZone(WINDOWS_ZONES.get(name) ?? name) ?? findZone(lastTwo));
      return zone && clockOfZone(zone);
    });
    if (clock) return clock;
    throw new RuleError("bad-event", `Its time zone, “${excerpt(name)}”, is unknown, and the file does not define it.`);
  }
}
