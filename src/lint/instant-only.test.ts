import { expect, it } from "vitest";
import { fixesOf } from "./testing/fixes.ts";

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
  ["$TIME = 23:30", { "Last an hour": "$TIME >= 23:30", "Last a minute": "$TIME >= 23:30 AND $TIME < 23:31" }],
  ["$TIME % 2h = 0", { "Last a minute": "$TIME % 2h < 1m" }],
  ["$DATE + $TIME = #2026-05-04T13:00#", {}],
])("mends %s", (source, fixes) => {
  expect(fixesOf(source, "instant-only")).toEqual(fixes);
});

it("reads two times in a set as a range first", () => {
  expect(Object.values(fixesOf("$TIME IN {08:00, 18:00}", "instant-only"))[0]).toBe("$TIME >= 08:00 AND $TIME < 18:00");
});
