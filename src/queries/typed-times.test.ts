import { expect, it } from "vitest";
import { findZone } from "../time/zone.ts";
import { readTimeSpan, readWallMs } from "./typed-times.ts";

const HOUR = 3_600_000;

it.each([
  ["15:00", Date.UTC(2027, 0, 4, 15)],
  ["2027-02-01", Date.UTC(2027, 1, 1, 9)],
  ["2027-02-01 15:00", Date.UTC(2027, 1, 1, 15)],
  [String(Date.UTC(2027, 1, 1, 15)), Date.UTC(2027, 1, 2, 0)],
  ["soon", undefined],
])("reads %s as a wall time in Tokyo, with the rest as it was", (text, wallMs) => {
  expect(readWallMs(text, Date.UTC(2027, 0, 4, 9), findZone("Asia/Tokyo"))).toBe(wallMs);
});

it("reads an end before the start as the next day, and refuses what is no time", () => {
  expect(readTimeSpan(" 22:00", "2am")).toEqual({ fromMs: 22 * HOUR, toMs: 26 * HOUR });
  expect(readTimeSpan("25:00", "26:00")).toMatchObject({ message: expect.stringContaining("25:00") });
});
