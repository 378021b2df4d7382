import { expect, test } from "vitest";
import { MS_PER_HOUR } from "./units.ts";
import { findZone, type Zone } from "./zone.ts";

const zone = (name: string): Zone => findZone(name) as Zone;

test.each(["UTC", "Asia/Kolkata", "Asia/Calcutta", "Europe/Kyiv", "US/Central", "Etc/GMT+5", "europe/berlin"])(
  "knows %s",
  (name) => expect(findZone(name)?.name).toBe(name),
);

test.each(["", "Mars/Olympus", "+01:00", "Etc/GMT 5", "constructor"])("does not know “%s”", (name) => {
  expect(findZone(name)).toBeUndefined();
});

test.each([
  ["Europe/Berlin", 2026, ["2026-03-29T01:00 1→2", "2026-10-25T01:00 2→1"]],
  ["America/New_York", 2026, ["2026-03-08T07:00 -5→-4", "2026-11-01T06:00 -4→-5"]],
  ["America/Sao_Paulo", 2018, ["2018-02-18T02:00 -2→-3", "2018-11-04T03:00 -3→-2"]],
  ["Australia/Lord_Howe", 2024, ["2024-04-06T15:00 11→10.5", "2024-10-05T15:30 10.5→11"]],
  ["Pacific/Apia", 2011, ["2011-04-02T14:00 -10→-11", "2011-09-24T14:00 -11→-10", "2011-12-30T10:00 -10→14"]],
  ["Asia/Kathmandu", 2026, []],
])("finds the clock changes of %s in %i", (name, year, expected) => {
  const changes = zone(name)
    .changes(Date.UTC(year, 0), Date.UTC(year + 1, 0))
    .map(
      ({ atMs, offsetBeforeMs, offsetAfterMs }) =>
        `${new Date(atMs).toISOString().replace(":00.000Z", "")} ${offsetBeforeMs / MS_PER_HOUR}→${offsetAfterMs / MS_PER_HOUR}`,
    );
  expect(changes).toEqual(expected);
});

test("an offset changes on the millisecond, in whichever order it is asked for", () => {
  const changeMs = Date.parse("2026-03-29T01:00Z");
  const offsets = [0, -1, 1, -1].map((ms) => zone("Europe/Berlin").offsetAt(changeMs + ms) / MS_PER_HOUR);
  expect(offsets).toEqual([2, 1, 2, 1]);
});

test.each([
  ["an ordinary time", "2026-07-01T12:00Z", "2026-07-01T10:00Z"],
  ["a skipped time is the moment of the skip", "2026-03-29T02:30Z", "2026-03-29T01:00Z"],
  ["a repeated time is its first turn", "2026-10-25T02:30Z", "2026-10-25T00:30Z"],
])("from wall time to instant: %s", (_, wall, instant) => {
  expect(zone("Europe/Berlin").instantOf(Date.parse(wall))).toBe(Date.parse(instant));
});

test("has an offset at both ends of the calendar", () => {
  const offsets = ["0001-01-01", "9999-12-31"].map((iso) => zone("Etc/GMT+5").offsetAt(Date.parse(iso)));
  expect(offsets).toEqual([-5 * MS_PER_HOUR, -5 * MS_PER_HOUR]);
});
