import { expect, it } from "vitest";
import { codesOf, fixesOf } from "./testing/fixes.ts";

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
