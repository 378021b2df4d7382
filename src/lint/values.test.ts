import { describe, expect, it } from "vitest";
import { applyChanges } from "../base/changes.ts";
import { check } from "../rule/compile.ts";
import { codesOf, fixesOf } from "./testing/fixes.ts";

describe("out-of-range", () => {
  it.each<[string, Record<string, string>]>([
    ["$WEEKDAY = 7", { "Use 0 for Sunday": "$WEEKDAY = 0" }],
    ["$WEEKDAY IN {5,6,7}", { "Use 0 for Sunday": "$WEEKDAY IN {5,6,0}" }],
    ["$WEEKDAY IN {0, 3, 7}", { "Use 0 for Sunday": "$WEEKDAY IN {0, 3}" }],
    ["$WEEKDAY BETWEEN {5, 7}", { "Use 0 for Sunday": "$WEEKDAY IN {0, 5, 6}" }],
    ["$WEEKDAY BETWEEN {7, 2}", { "Use 0 for Sunday": "$WEEKDAY IN {0, 1, 2}" }],
    ["$WEEKDAY > 5 AND $WEEKDAY <= 7", { "Use 0 for Sunday": "$WEEKDAY IN {0, 6}" }],
    ["$WEEKDAY NOT IN {1, 6..7}", { "Use 0 for Sunday": "NOT $WEEKDAY IN {0, 1, 6}" }],
    ["$WEEKDAY = 9", {}],
    ["$WEEKDAY = -1", {}],
    ["$TIME > -5", {}],
    ["month($DATE) = 0", {}],
    ["nth($DATE) IN {1, 6}", {}],
    ["$TIME >= 90000000 AND $TIME < 97200000", {}],
    ["$TIME >= 82800000 AND $TIME < 90000000", { "Run overnight until 01:00": "$TIME >= 82800000 OR $TIME < 3600000" }],
  ])("mends %s", (source, fixes) => {
    expect(fixesOf(source, "out-of-range")).toEqual(fixes);
  });

  it.each<[string, Record<string, string>]>([
    ["$WEEKDAY IN {6, 7}", { "Count from 0 for Monday": "$WEEKDAY IN {5, 6}" }],
  ])("mends, where Monday is 0, %s", (source, fixes) => {
    expect(fixesOf(source, "out-of-range", { weekdayZero: "monday" })).toEqual(fixes);
  });

  it.each(["$WEEKDAY > 0 AND $WEEKDAY < 7", "$TIME BETWEEN {64800000, 86400000}"])("leaves alone %s", (source) => {
    expect(codesOf(source)).toEqual([]);
  });
});

describe("date-not-midnight", () => {
  it.each<[string, Record<string, string>]>([
    ["$DATE >= 1780286400000", { "Use 1 June 2026": "$DATE >= 1780272000000" }],
    [
      "$DATE = 1780264800000",
      { "Use 31 May 2026": "$DATE = 1780185600000", "Use 1 June 2026": "$DATE = 1780272000000" },
    ],
    [
      "$DATE BETWEEN {1780286400000, 1782878399999}",
      {
        "Use 1 July 2026": "$DATE BETWEEN {1780272000000, 1782864000000}",
        "Use 30 June 2026": "$DATE BETWEEN {1780272000000, 1782777600000}",
      },
    ],
    ["$DATE = -82800000", { "Use 31 December 1969": "$DATE = -86400000" }],
  ])("mends %s", (source, fixes) => {
    expect(fixesOf(source, "date-not-midnight")).toEqual(fixes);
  });

  it.each([
    "$DATE BETWEEN {1780272000000, 1782863999999}",
    "$DATE IN {1780272000000..1782863999000}",
    "$DATE > 1782863999999",
    "$DATE >= 1780272000000 AND $DATE < 9223372036854775807",
  ])("leaves alone %s", (source) => {
    expect(codesOf(source)).toEqual([]);
  });
});

describe("date-drops-time", () => {
  it.each<[string, Record<string, string>]>([
    [
      "$DATE >= #2026-05-04T18:00# AND $DATE < #2026-05-06T09:00#",
      {
        "Compare $DATE + $TIME": "$DATE + $TIME >= #2026-05-04T18:00# AND $DATE + $TIME < #2026-05-06T09:00#",
        "Keep the date alone": "$DATE >= 2026-05-04 AND $DATE < 2026-05-06",
      },
    ],
    ["$DATE = #2026-05-04T18:00#", { "Keep the date alone": "$DATE = 2026-05-04" }],
  ])("mends %s", (source, fixes) => {
    expect(fixesOf(source, "date-drops-time")).toEqual(fixes);
  });

  it.each(["$DATE >= #2026-05-04T00:00#"])("leaves alone %s", (source) => {
    expect(codesOf(source)).toEqual([]);
  });
});

describe("instant-only", () => {
  it.each<[string, Record<string, string>]>([
    [
      "$TIME = 13:00",
      { "Last an hour": "$TIME >= 13:00 AND $TIME < 14:00", "Last a minute": "$TIME >= 13:00 AND $TIME < 13:01" },
    ],
    [
      "$TIME BETWEEN {13:00, 13:00}",
      { "Last an hour": "$TIME >= 13:00 AND $TIME < 14:00", "Last a minute": "$TIME >= 13:00 AND $TIME < 13:01" },
    ],
    [
      "$TIME IN {13:00..13:00}",
      { "Last an hour": "$TIME >= 13:00 AND $TIME < 14:00", "Last a minute": "$TIME >= 13:00 AND $TIME < 13:01" },
    ],
    [
      "$TIME >= 13:00 AND $TIME <= 13:00",
      { "Last an hour": "$TIME >= 13:00 AND $TIME < 14:00", "Last a minute": "$TIME >= 13:00 AND $TIME < 13:01" },
    ],
    [
      "NOT $TIME = 46800000",
      {
        "Last an hour": "NOT ($TIME >= 46800000 AND $TIME < 50400000)",
        "Last a minute": "NOT ($TIME >= 46800000 AND $TIME < 46860000)",
      },
    ],
    [
      "$TIME = 23:30",
      { "Last an hour": "$TIME >= 23:30 OR $TIME < 00:30", "Last a minute": "$TIME >= 23:30 AND $TIME < 23:31" },
    ],
    ["$TIME % 2h = 0", { "Last a minute": "$TIME % 2h < 1m" }],
    ["$DATE + $TIME = #2026-05-04T13:00#", {}],
  ])("mends %s", (source, fixes) => {
    expect(fixesOf(source, "instant-only")).toEqual(fixes);
  });

  it("reads two times in a set as a range first", () => {
    expect(Object.values(fixesOf("$TIME IN {08:00, 18:00}", "instant-only"))[0]).toBe(
      "$TIME >= 08:00 AND $TIME < 18:00",
    );
  });
});

describe("mismatched-kind", () => {
  it.each<[string, Record<string, string>]>([
    [
      "$TIME > 2026-05-01 AND $TIME < 2026-06-01",
      { "Compare $DATE instead": "$DATE > 2026-05-01 AND $DATE < 2026-06-01" },
    ],
    ["$DATE < 12:00", { "Compare $TIME instead": "$TIME < 12:00" }],
    ["$TIME > #2026-05-01T18:00#", { "Compare $DATE + $TIME instead": "$DATE + $TIME > #2026-05-01T18:00#" }],
    ["$WEEKDAY IN ['Sat', 'sunday']", { "Remove the quotes": "$WEEKDAY IN [SAT, SUN]" }],
    ["$WEEKDAY = '3'", { "Remove the quotes": "$WEEKDAY = 3" }],
    ["$DATE = 'soon'", {}],
    ["$WEEKDAY = MON OR WED OR 5", { "Repeat $WEEKDAY =": "$WEEKDAY = MON OR $WEEKDAY = WED OR $WEEKDAY = 5" }],
  ])("mends %s", (source, fixes) => {
    expect(fixesOf(source, "mismatched-kind")).toEqual(fixes);
  });

  it.each(["$TIME < '12:00'", "$DATE >= '2026-05-01'"])("leaves alone %s", (source) => {
    expect(codesOf(source)).toEqual([]);
  });
});

describe("=! for !=", () => {
  it.each([
    ["$TIME =! 9:00", "NOT ($TIME >= 09:00 AND $TIME < 10:00)"],
    ["$WEEKDAY=!SUN", "$WEEKDAY != SUN"],
    ["weather =! 'rain'", "weather != 'rain'"],
  ])("mends %s", (source, fixed) => {
    const [{ code, fixes }, ...others] = check(source);
    expect([code, others]).toEqual(["mismatched-kind", []]);
    expect(applyChanges(source, fixes[0].changes)).toBe(fixed);
  });

  it.each(["open = !closed", "open=!closed", "($WEEKDAY = MON) = !closed"])("leaves alone %s", (source) => {
    expect(codesOf(source)).toEqual([]);
  });
});

it.each([
  [
    "$TIME BETWEEN {[], 7d} AND $TIME BETWEEN {$TIME, $TIME}",
    ["out-of-range: 7d", "not-drawable: $TIME BETWEEN {$TIME, $TIME}"],
  ],
  ["$WEEKDAY BETWEEN {[], 7}", ["out-of-range: 7"]],
  ["$WEEKDAY IN {[], 0..7}", ["out-of-range: 7"]],
  ["$TIME BETWEEN {[], []}", ["never-true: $TIME BETWEEN {[], []}"]],
  ["$TIME = []", ["never-true: $TIME = []"]],
])("does not take the list in %s for its items", (source, expected) => {
  expect(check(source).map(({ code, from, to }) => `${code}: ${source.slice(from, to)}`)).toEqual(expected);
});

it.each([
  ["$WEEKDAY IN {1-5}", "$WEEKDAY IN {1, 2, 3, 4, 5}"],
  ["$WEEKDAY NOT IN {0, 2-3}", "$WEEKDAY NOT IN {0, 2, 3}"],
  ["$TIME IN (09:00-17:00)", "$TIME IN {09:00..17:00}"],
  ["$DATE = 2026-12-24 - 2026-12-26", "$DATE IN {2026-12-24..2026-12-26}"],
])("reads the dash in %s as a range", (source, fixed) => {
  expect(Object.values(fixesOf(source, "out-of-range"))).toEqual([fixed]);
});
