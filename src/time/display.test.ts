import { expect, test } from "vitest";
import { listText } from "../base/prose.ts";
import { epochDayOf } from "./calendar.ts";
import { dateSpanText, durationLiteral, lengthText, offsetText, timeText, weekdayRuns } from "./display.ts";

test.each([
  [0, "00:00", "12 am"],
  [43_200_000, "12:00", "12 pm"],
  [63_000_000, "17:30", "5:30 pm"],
  [32_400_005, "09:00:00.005", "9:00:00.005 am"],
  [86_400_000, "24:00", "12 am"],
])("%i ms is %s or %s", (ms, hour24, hour12) => {
  expect([timeText(ms), timeText(ms, true)]).toEqual([hour24, hour12]);
});

test.each([
  [[2026, 12, 24], "24 December 2026"],
  [[2026, 12, 26], "24–26 December 2026"],
  [[2027, 1, 2], "24 December 2026 to 2 January 2027"],
])("a span of dates says nothing twice: %j", ([year, month, day], text) => {
  expect(dateSpanText(epochDayOf(2026, 12, 24), epochDayOf(year, month, day))).toBe(text);
});

test.each([
  [0, "0 h", "0s"],
  [5_400_000, "1 h 30 min", "1h30m"],
  [694_800_250, "193 h 0.25 s", "1w1d1h250ms"],
])("%i ms lasts %s and is written %s", (ms, length, literal) => {
  expect([lengthText(ms), durationLiteral(ms)]).toEqual([length, literal]);
});

test("an offset has a sign", () => {
  expect([0, 20_700_000, -12_600_000].map(offsetText)).toEqual(["+00:00", "+05:45", "-03:30"]);
});

test("a run of weekdays may pass through Sunday", () => {
  expect(weekdayRuns([0, 1, 5, 6])).toEqual([[5, 6, 0, 1]]);
  expect(weekdayRuns([1, 2, 4])).toEqual([[1, 2], [4]]);
});

test("lists read as English", () => {
  expect([["a"], ["a", "b"], ["a", "b", "c"]].map((items) => listText(items))).toEqual(["a", "a and b", "a, b and c"]);
});
