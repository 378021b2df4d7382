import { expect, test } from "vitest";
import { isoDate, readIsoDate, readIsoDatetime, readIsoDuration, readTimeOfDay } from "./iso.ts";

test.each(["0001-01-01", "0099-12-31", "1969-12-31", "2024-02-29", "9999-12-31"])("%s reads and prints back", (iso) => {
  expect(isoDate(readIsoDate(iso) as number)).toBe(iso);
});

test.each(["2026-02-29", "2026-1-5", "0000-01-01", " 2026-01-01", "20260101", ""])("“%s” is no date", (text) => {
  expect(readIsoDate(text)).toBeUndefined();
});

test.each<readonly [string, number | undefined]>([
  ["0:00", 0],
  ["12am", 0],
  ["12:30 AM", 1_800_000],
  ["12pm", 43_200_000],
  ["9:00:30.25", 32_430_250],
  ["24:00", 86_400_000],
  ...["9", "24:01", "9:60", "9:00:60", "0am", "13pm", "9:5"].map((text) => [text, undefined] as const),
])("the time of day %s is %s", (text, ms) => {
  expect(readTimeOfDay(text)).toBe(ms);
});

test.each([
  ["2026-12-01T10:30", "2026-12-01T10:30:00Z"],
  ["2026-12-01 10:30:15", "2026-12-01T10:30:15Z"],
  ["2026-12-01T00:30+05:45", "2026-11-30T18:45:00Z"],
  ["2026-12-01T22:00-0330", "2026-12-02T01:30:00Z"],
  ["2026-12-01T10:30+01", "2026-12-01T09:30:00Z"],
  ["2026-12-01T10:30:00.123999Z", "2026-12-01T10:30:00.123Z"],
  ["2026-12-31T24:00", "2027-01-01T00:00:00Z"],
])("%s is the instant %s", (text, iso) => {
  expect(readIsoDatetime(text)).toBe(Date.parse(iso));
});

test.each(["2026-02-30T10:00", "2026-12-01T25:00", "2026-12-01T10:00+24:00", "2026-12-01"])(
  "%s is no datetime",
  (text) => {
    expect(readIsoDatetime(text)).toBeUndefined();
  },
);

test.each<readonly [string, number | undefined]>([
  ["PT1H30M", 5_400_000],
  ["P1W1D", 691_200_000],
  ["PT0.25S", 250],
  ...["P", "PT", "P1M", "P1Y"].map((text) => [text, undefined] as const),
])("the duration %s is %s", (text, ms) => {
  expect(readIsoDuration(text)).toBe(ms);
});
