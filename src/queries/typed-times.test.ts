import { expect, it } from "vitest";
import { timeSpanText } from "../time/display.ts";
import { findZone } from "../time/zone.ts";
import { readTimeSpan, readWallMs } from "./typed-times.ts";

const HOUR = 3_600_000;
const MONDAY = Date.UTC(2027, 0, 4, 9);
const AROUND = {
  wallMs: MONDAY,
  zone: findZone("Asia/Tokyo"),
  firstWeekday: 1,
  today: Date.UTC(2026, 11, 1) / (24 * HOUR),
};

it.each([
  ["15:00", Date.UTC(2027, 0, 4, 15)],
  ["3 pm", Date.UTC(2027, 0, 4, 15)],
  ["2027-02-01", Date.UTC(2027, 1, 1, 9)],
  ["2027-02-01 15:00", Date.UTC(2027, 1, 1, 15)],
  ["2026-12-26 3pm", Date.UTC(2026, 11, 26, 15)],
  ["Saturday 15:00", Date.UTC(2027, 0, 9, 15)],
  ["3:30 pm on sun", Date.UTC(2027, 0, 10, 15, 30)],
  ["Sat 26 Dec 2026, 10:00", Date.UTC(2026, 11, 26, 10)],
  ["March 3 2028", Date.UTC(2028, 2, 3, 9)],
  ["tomorrow at noon", Date.UTC(2026, 11, 2, 12)],
  [String(Date.UTC(2027, 1, 1, 15)), Date.UTC(2027, 1, 2, 0)],
  ["Fri 26 Dec 2026", undefined],
  ["30 Feb", undefined],
  ["24:00", Date.UTC(2027, 0, 5)],
  ["2027", undefined],
  ["2027-01", undefined],
  ["soon", undefined],
  ["", undefined],
])("reads %s as a wall time in Tokyo, with the rest as it was", (text, wallMs) => {
  expect(readWallMs(text, AROUND)).toBe(wallMs);
});

it("reads an end before the start as the next day, and refuses what is no time", () => {
  expect(readTimeSpan(" 22:00", "2am")).toEqual({ fromMs: 22 * HOUR, toMs: 26 * HOUR });
  expect(readTimeSpan("25:00", "26:00")).toMatchObject({ message: expect.stringContaining("25:00") });
});

it.each([
  ["9", "5", "9 am–5 pm"],
  ["1", "5:30", "1 pm–5:30 pm"],
  ["12", "2", "12 pm–2 pm"],
  ["10 pm", "2", "10 pm–2 am"],
  ["10", "2am", "10 pm–2 am"],
  ["9", "5pm", "9 am–5 pm"],
  ["9", "05:00", "9 pm–5 am"],
  ["12 am", "12 am", "all day"],
])("on a clock of 12 hours reads %s to %s as %s", (start, end, text) => {
  const { fromMs, toMs } = readTimeSpan(start, end, true);
  expect(timeSpanText(fromMs, toMs, true)).toBe(text);
});
