import { describe, expect, it } from "vitest";
import { compile } from "../rule/compile.ts";

const utc = (text: string): number => Date.parse(text.includes("T") ? `${text}Z` : text);

/** Each answer is worked out from the zone's published offsets and a calendar, and written in UTC. */
const CASES: [name: string, rule: string, timeZone: string, window: string, ...intervals: string[]][] = [
  [
    "a skipped hour never happens",
    "$TIME >= 02:00 AND $TIME < 03:00",
    "Europe/Berlin",
    "2026-03-28/2026-03-31",
    "2026-03-28T01:00/2026-03-28T02:00",
    "2026-03-30T00:00/2026-03-30T01:00",
  ],
  [
    "a repeated quarter happens twice",
    "$TIME >= 01:15 AND $TIME < 01:30",
    "America/New_York",
    "2026-11-01/2026-11-02",
    "2026-11-01T05:15/2026-11-01T05:30",
    "2026-11-01T06:15/2026-11-01T06:30",
  ],
  [
    "a day without a midnight has 23 hours",
    "$DATE = 2026-03-08",
    "America/Havana",
    "2026-03-01/2026-03-15",
    "2026-03-08T05:00/2026-03-09T04:00",
  ],
  [
    "a clock set back at midnight lengthens Saturday",
    "$WEEKDAY = SAT",
    "America/Santiago",
    "2026-04-01/2026-04-08",
    "2026-04-04T03:00/2026-04-05T04:00",
  ],
  [
    "half an hour is repeated",
    "$TIME >= 01:00 AND $TIME < 02:00",
    "Australia/Lord_Howe",
    "2026-04-04/2026-04-05",
    "2026-04-04T14:00/2026-04-04T15:30",
  ],
  ["a skipped day never happens", "$WEEKDAY = FRI", "Pacific/Apia", "2011-12-26/2012-01-03"],
  [
    "an included end adds a millisecond",
    "$TIME BETWEEN {10:00, 11:00}",
    "Asia/Kathmandu",
    "2026-05-04/2026-05-05",
    "2026-05-04T04:15/2026-05-04T05:15:00.001",
  ],
  [
    "nights merge at midnight and are clipped",
    "$TIME >= 23:00 OR $TIME < 01:00",
    "UTC",
    "2026-05-04/2026-05-05T00:30",
    "2026-05-04/2026-05-04T01:00",
    "2026-05-04T23:00/2026-05-05T00:30",
  ],
  ["days before 1970", "$WEEKDAY = WED", "UTC", "1969-12-28/1970-01-04", "1969-12-31/1970-01-01"],
  [
    "2100 is no leap year",
    "$DATE = FEB 29",
    "UTC",
    "2095-01-01/2105-01-01",
    "2096-02-29/2096-03-01",
    "2104-02-29/2104-03-01",
  ],
  ["week 53 runs into January", "week($DATE) = 53", "UTC", "2025-12-01/2027-02-01", "2026-12-28/2027-01-04"],
  [
    "a fifth Friday",
    "$WEEKDAY = FRI AND nth($DATE) = 5",
    "UTC",
    "2026-01-01/2026-06-01",
    "2026-01-30/2026-01-31",
    "2026-05-29/2026-05-30",
  ],
  [
    "Easter Monday",
    "$DATE = easter(year($DATE)) + 1d",
    "UTC",
    "2026-01-01/2028-01-01",
    "2026-04-06/2026-04-07",
    "2027-03-29/2027-03-30",
  ],
  [
    "local moments across a clock change",
    "$DATE + $TIME >= #2026-10-24T18:00# AND $DATE + $TIME < #2026-10-26T09:00#",
    "Europe/London",
    "2026-10-01/2026-11-01",
    "2026-10-24T17:00/2026-10-26T09:00",
  ],
  [
    "a period starts again at midnight",
    "$TIME % 10h < 1h",
    "UTC",
    "2026-05-04T12:00/2026-05-05T09:00",
    "2026-05-04T20:00/2026-05-04T21:00",
    "2026-05-05/2026-05-05T01:00",
  ],
];

describe("intervals", () => {
  it.each(CASES)("%s", (_, source, timeZone, window, ...expected) => {
    const [from, to] = window.split("/").map(utc);
    const intervals = compile(source).intervals({ from, to, timeZone });
    expect(intervals.map(({ start, end }) => [start, end])).toEqual(expected.map((span) => span.split("/").map(utc)));
  });

  it("follows data that changes between calls", () => {
    const rule = compile("$TIME < closes");
    const endWith = (closes: string): number => rule.intervals({ from: 0, data: { closes } })[0].end;
    expect([endWith("01:00"), endWith("02:00")]).toEqual([3_600_000, 7_200_000]);
  });

  it("fails only for a window in which the failing clause is reached", () => {
    const rule = compile("$DATE < 2026-05-04 OR 1 / 0 = 1");
    expect(rule.intervals({ from: utc("2026-05-01"), to: utc("2026-05-04") })).toHaveLength(1);
    expect(() => rule.intervals({ from: utc("2026-05-01"), to: utc("2026-05-04") + 1 })).toThrow(
      expect.objectContaining({ code: "division-by-zero" }),
    );
  });

  it("gives a million intervals and refuses one more", () => {
    const rule = compile("$TIME % 1s < 500ms");
    expect(rule.intervals({ from: 0, to: 1e9 }).length).toBe(1_000_000);
    expect(() => rule.intervals({ from: 0, to: 1e9 + 1 })).toThrow(
      expect.objectContaining({ code: "too-many-intervals" }),
    );
  });
});

describe("nextChange", () => {
  it.each<[string, string, string | null, boolean?]>([
    ["TRUE", "UTC", null],
    ["$DATE < 2020-01-01", "UTC", null],
    ["$DATE = 9000-01-01", "Asia/Tokyo", "8999-12-31T15:00", true],
    ["$DATE = FEB 29 AND $WEEKDAY = MON", "UTC", "2044-02-29", true],
    ["$DATE = 2026-03-29 AND $TIME >= 02:00 AND $TIME < 03:00", "Europe/Berlin", null],
    ["$DATE < 2026-03-29 OR $TIME < 02:30", "Europe/Berlin", "2026-03-29T01:00", false],
  ])("of %s in %s, from New Year 2026, is %s", (source, timeZone, at, active) => {
    expect(compile(source).nextChange({ at: utc("2026-01-01"), timeZone })).toEqual(at && { at: utc(at), active });
  });
});
