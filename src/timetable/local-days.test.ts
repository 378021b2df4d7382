import { expect, test } from "vitest";
import { dayOf, MS_PER_HOUR } from "../time/units.ts";
import { findZone, type Zone } from "../time/zone.ts";
import { elapsedMs, type LocalDay, localDays } from "./local-days.ts";
import { everyDay, weekly } from "./timetable.ts";

const inMs = (hours: number[]): number[] => hours.map((hour) => hour * MS_PER_HOUR);

function localDay(timeZone: string, date: string, pattern = inMs([0, 24])): LocalDay {
  const fromDay = dayOf(Date.parse(date));
  return localDays(weekly(everyDay(pattern)), findZone(timeZone) as Zone, { fromDay, toDay: fromDay + 1 })[0];
}

test.each([
  ["Europe/Berlin", "2027-06-01", 24, [], []],
  ["Europe/Berlin", "2027-03-28", 23, [2, 3], []],
  ["Europe/Berlin", "2027-10-31", 25, [], [2, 3]],
  ["America/Sao_Paulo", "2018-11-04", 23, [0, 1], []],
  ["America/Sao_Paulo", "2019-02-16", 25, [], [23, 24]],
  ["Australia/Lord_Howe", "2027-04-04", 24.5, [], [1.5, 2]],
  ["Pacific/Apia", "2011-12-30", 0, [0, 24], []],
])("in %s, %s lasts %d hours", (timeZone, date, hours, skipped, repeated) => {
  const day = localDay(timeZone, date);
  expect(elapsedMs(day)).toBe(hours * MS_PER_HOUR);
  expect(day).toMatchObject({ skipped: inMs(skipped), repeated: inMs(repeated) });
});

test.each([
  ["2027-06-01", [0, 0.5, 0.75, 0]],
  ["2027-03-28", [0, 0.5, 0, 0]],
  ["2027-10-31", [0, 0.5, 1.5, 0]],
])("on %s each hour counts the time that really passes from 01:30 to 02:45", (date, hours) => {
  const day = localDay("Europe/Berlin", date, inMs([1.5, 2.75]));
  expect([0, 1, 2, 3].map((hour) => elapsedMs(day, day.exact, hour))).toEqual(inMs(hours));
});

test("an included end is in the exact pattern, but not in the one that people see", () => {
  const day = localDay("UTC", "2027-06-01", [9 * MS_PER_HOUR, 17 * MS_PER_HOUR + 1]);
  expect([elapsedMs(day, day.exact, 17), elapsedMs(day, day.shown, 17)]).toEqual([1, 0]);
});
