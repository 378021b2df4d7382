import { expect, test } from "vitest";
import {
  addYears,
  civilDateOf,
  daysLeftInMonth,
  END_DAY,
  easterOf,
  epochDayOf,
  existingDay,
  FIRST_DAY,
  isoWeekOf,
  nthInMonth,
  startOfWeek,
  weekdayFromNumber,
  weekdayNumber,
  weekdayOf,
} from "./calendar.ts";
import { MS_PER_DAY } from "./units.ts";

const day = (iso: string): number => Date.parse(iso) / MS_PER_DAY;

test("agrees with Date on days from the year 1 to 9999", () => {
  const wrong: number[] = [];
  for (let epochDay = FIRST_DAY; epochDay < END_DAY; epochDay += 11) {
    const date = new Date(epochDay * MS_PER_DAY);
    const { year, month, day } = civilDateOf(epochDay);
    const isRight =
      year === date.getUTCFullYear() &&
      month === date.getUTCMonth() + 1 &&
      day === date.getUTCDate() &&
      weekdayOf(epochDay) === date.getUTCDay() &&
      epochDayOf(year, month, day) === epochDay;
    if (!isRight) wrong.push(epochDay);
  }
  expect(wrong).toEqual([]);
});

test.each([
  [2000, 2, 29, true],
  [2024, 2, 29, true],
  [1900, 2, 29, false],
  [2100, 2, 29, false],
  [2026, 4, 31, false],
  [2026, 13, 1, false],
  [2026, 1, 0, false],
  [0, 12, 31, false],
  [10_000, 1, 1, false],
])("%i-%i-%i exists: %s", (year, month, dayOfMonth, exists) => {
  expect(existingDay(year, month, dayOfMonth) !== undefined).toBe(exists);
});

// The earliest and latest possible dates, and the four years in which Gauss's plain formula is a week late.
test.each(
  "1818-03-22 2285-03-22 1943-04-25 2038-04-25 1954-04-18 1981-04-19 2049-04-18 2076-04-19 2000-04-23 2008-03-23 2024-03-31 2026-04-05".split(
    " ",
  ),
)("Easter is on %s", (iso) => {
  expect(easterOf(Number(iso.slice(0, 4)))).toBe(day(iso));
});

test("Easter agrees with the anonymous Gregorian algorithm in every year", () => {
  const { floor } = Math;
  for (let year = 1583; year <= 9999; year++) {
    const [a, b, c] = [year % 19, floor(year / 100), year % 100];
    const h = (19 * a + b - floor(b / 4) - floor((b - floor((b + 8) / 25) + 1) / 3) + 15) % 30;
    const l = (32 + 2 * (b % 4) + 2 * floor(c / 4) - h - (c % 4)) % 7;
    const dayOfMarch = h + l - 7 * floor((a + 11 * h + 22 * l) / 451) + 22;
    expect(easterOf(year)).toBe(Date.UTC(year, 2, dayOfMarch) / MS_PER_DAY);
  }
});

test.each([
  ["2005-01-01", 53],
  ["2006-01-01", 52],
  ["2007-01-01", 1],
  ["2008-12-28", 52],
  ["2008-12-29", 1],
  ["2010-01-03", 53],
  ["2020-12-31", 53],
  ["2021-01-04", 1],
  ["2027-01-03", 53],
  ["1969-12-29", 1],
  ["0001-01-01", 1],
])("%s is in ISO week %i", (iso, week) => {
  expect(isoWeekOf(day(iso))).toBe(week);
});

test("71 years in 400 have a week 53", () => {
  const lastWeeks = Array.from({ length: 400 }, (_, index) => isoWeekOf(epochDayOf(2000 + index, 12, 28)));
  expect(lastWeeks.filter((week) => week === 53)).toHaveLength(71);
});

test.each([
  ["2026-03-07", 1, 24],
  ["2026-03-08", 2, 23],
  ["2024-02-28", 4, 1],
  ["2024-02-29", 5, 0],
  ["2026-02-28", 4, 0],
])("%s is weekday number %i of its month, with %i days left", (iso, nth, left) => {
  expect([nthInMonth(day(iso)), daysLeftInMonth(day(iso))]).toEqual([nth, left]);
});

test("29 February moves to 1 March in a common year", () => {
  expect([1, 4].map((years) => addYears(day("2024-02-29"), years))).toEqual([day("2025-03-01"), day("2028-02-29")]);
});

test("a week starts on the day asked for, before 1970 too", () => {
  expect([0, 1].map((first) => startOfWeek(day("1969-12-28"), first))).toEqual([day("1969-12-28"), day("1969-12-22")]);
});

test("counts weekdays from either day", () => {
  const weekdays = [0, 1, 2, 3, 4, 5, 6];
  const numbers = weekdays.map((weekday) => weekdayNumber(weekday, "monday"));
  expect(numbers).toEqual([6, 0, 1, 2, 3, 4, 5]);
  expect(numbers.map((number) => weekdayFromNumber(number, "monday"))).toEqual(weekdays);
  expect(weekdays.map((weekday) => weekdayNumber(weekday, "sunday"))).toEqual(weekdays);
});
