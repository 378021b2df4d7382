import { formatInTimeZone } from "date-fns-tz/formatInTimeZone";
import { describe, expect, test } from "vitest";
import { offsetText } from "./display.ts";
import { MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND } from "./units.ts";
import { findZone, type Zone } from "./zone.ts";

const FROM_MS = Date.UTC(1970, 0, 1);
const TO_MS = Date.UTC(2041, 0, 1);
/** Finer than the module's own probes and out of step with them, so that a change it missed would show. */
const STEP_MS = 23 * MS_PER_HOUR;

const AWKWARD_ZONES = [
  "Africa/Casablanca", // Summer time pauses for Ramadan.
  "Africa/Monrovia", // An offset with seconds, until 1972.
  "America/St_Johns", // West of Greenwich by half hours, and changed at 00:01.
  "Australia/Lord_Howe", // Changes by half an hour.
  "Pacific/Apia", // Skipped a whole day.
];
const names = process.env.ALL_ZONES ? [...Intl.supportedValuesOf("timeZone"), "UTC", "Etc/GMT+5"] : AWKWARD_ZONES;

/** Reads the offset from its name, to the second: a way through `Intl` that the module does not use. */
function intlOffsets(timeZone: string): (epochMs: number) => number {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset", second: "numeric" });
  return (epochMs) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?/.exec(format.format(epochMs)) ?? [];
    const sizeMs = Number(hours) * MS_PER_HOUR + Number(minutes) * MS_PER_MINUTE + Number(seconds) * MS_PER_SECOND;
    return sign === "-" ? -sizeMs : sizeMs;
  };
}

const zoneNamed = (name: string): Zone => findZone(name) as Zone;

test.each(names)("%s agrees with Intl from 1970 to 2040", (name) => {
  const zone = zoneNamed(name);
  const exactOffsetAt = intlOffsets(name);
  const instants = zone.changes(FROM_MS, TO_MS).flatMap(({ atMs }) => [atMs - 1, atMs]);
  for (let atMs = FROM_MS; atMs < TO_MS; atMs += STEP_MS) instants.push(atMs);
  const wrong = instants.filter(
    (atMs) => zone.offsetAt(atMs) !== Math.trunc(exactOffsetAt(atMs) / MS_PER_MINUTE) * MS_PER_MINUTE,
  );
  expect(wrong.slice(0, 3).map((atMs) => new Date(atMs).toISOString())).toEqual([]);
});

// The list of zones shows the library's offsets, and the first release worked with them.
test.each(names)("%s agrees with date-fns-tz at each change, and at both ends of the calendar", (name) => {
  const zone = zoneNamed(name);
  const firstMs = Date.UTC(1800, 0, 1);
  const instants = zone.changes(Date.UTC(1960, 0, 1), TO_MS).flatMap(({ atMs }) => [atMs - 1, atMs]);
  instants.push(firstMs, Date.UTC(1900, 0, 1), Date.UTC(9999, 11, 1));
  expect(instants.map((atMs) => offsetText(zone.offsetAt(atMs)))).toEqual(
    instants.map((atMs) => formatInTimeZone(atMs, name, "xxx")),
  );
  expect(zone.offsetAt(Date.parse("0050-06-01T00:00Z"))).toBe(zone.offsetAt(firstMs));
});

describe("an offset that had seconds loses them", () => {
  test.each([
    ["Africa/Monrovia", "1971-06-01", -44], // -0:44:30
    ["Europe/Berlin", "1890-06-01", 53], // +0:53:28
    ["America/New_York", "1880-06-01", -296], // -4:56:02
  ])("%s on %s", (name, date, minutes) => {
    expect(zoneNamed(name).offsetAt(Date.parse(date))).toBe(minutes * MS_PER_MINUTE);
  });

  test("but ends on the exact second", () => {
    const changes = zoneNamed("Africa/Monrovia").changes(FROM_MS, TO_MS);
    expect(changes.map(({ atMs }) => new Date(atMs).toISOString())).toEqual(["1972-01-07T00:44:30.000Z"]);
  });
});
