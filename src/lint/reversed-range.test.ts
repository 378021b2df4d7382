import { expect, it } from "vitest";
import { check } from "../rule/compile.ts";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each<[string, Record<string, string>]>([
  [
    "$TIME BETWEEN {75600000, 18000000}",
    {
      "Run overnight until 05:00": "$TIME >= 75600000 OR $TIME < 18000000",
      "Swap the two ends": "$TIME BETWEEN {18000000, 75600000}",
    },
  ],
  [
    "$TIME > 9pm AND $TIME <= 3am",
    { "Run overnight until 3 am": "$TIME > 9pm OR $TIME <= 3am", "Swap the two ends": "$TIME > 3am AND $TIME <= 9pm" },
  ],
  ["$TIME >= 19:00 // doors\nAND $TIME < 00:00", { "Run until midnight": "$TIME >= 19:00 // doors\n" }],
  [
    "$TIME BETWEEN {08:00, 04:30}",
    {
      "Run overnight until 04:30": "$TIME >= 08:00 OR $TIME < 04:30",
      "End at 16:30": "$TIME BETWEEN {08:00, 16:30}",
      "Swap the two ends": "$TIME BETWEEN {04:30, 08:00}",
    },
  ],
  [
    "$TIME NOT BETWEEN {23:00, 05:00}",
    {
      "Leave out the night": "$TIME >= 05:00 AND $TIME < 23:00",
      "Swap the two ends": "$TIME NOT BETWEEN {05:00, 23:00}",
    },
  ],
  [
    "$TIME NOT IN {23:00..05:00}",
    {
      "Leave out the night": "$TIME NOT IN {23:00..24:00, 00:00..05:00}",
      "Swap the two ends": "$TIME NOT IN {05:00..23:00}",
    },
  ],
  [
    "$WEEKDAY BETWEEN {6, 2}",
    { "Run from Saturday to Tuesday": "$WEEKDAY IN {0, 1, 2, 6}", "Swap the two ends": "$WEEKDAY BETWEEN {2, 6}" },
  ],
  [
    "$WEEKDAY BETWEEN {THU, SUN}",
    { "Run from Thursday to Sunday": "$WEEKDAY IN {THU..SUN}", "Swap the two ends": "$WEEKDAY BETWEEN {SUN, THU}" },
  ],
  [
    "$WEEKDAY IN {6..1}",
    { "Run from Saturday to Monday": "$WEEKDAY IN {0, 1, 6}", "Swap the two ends": "$WEEKDAY IN {1..6}" },
  ],
  [
    "open AND $WEEKDAY >= 6 AND $WEEKDAY <= 1",
    {
      "Run from Saturday to Monday": "open AND ($WEEKDAY >= 6 OR $WEEKDAY <= 1)",
      "Swap the two ends": "open AND $WEEKDAY >= 1 AND $WEEKDAY <= 6",
    },
  ],
  [
    "$DATE BETWEEN {2026-12-18, 2026-01-04}",
    {
      "End on 4 January 2027": "$DATE BETWEEN {2026-12-18, 2027-01-04}",
      "Swap the two ends": "$DATE BETWEEN {2026-01-04, 2026-12-18}",
    },
  ],
  [
    "$DATE > 2026-08-31 AND $DATE < 2026-08-01",
    {
      "Swap the two ends": "$DATE > 2026-08-01 AND $DATE < 2026-08-31",
      "Leave out what lies between": "$DATE > 2026-08-31 OR $DATE < 2026-08-01",
    },
  ],
  [
    "$DATE BETWEEN {DEC 18, JAN 4}",
    { "Run from DEC 18 to JAN 4": "$DATE IN {DEC 18..JAN 4}", "Swap the two ends": "$DATE BETWEEN {JAN 4, DEC 18}" },
  ],
  [
    "month($DATE) >= 10 AND month($DATE) <= 3",
    {
      "Run from 10 to 3": "month($DATE) >= 10 OR month($DATE) <= 3",
      "Swap the two ends": "month($DATE) >= 3 AND month($DATE) <= 10",
    },
  ],
  [
    "day($DATE) IN {28..3}",
    { "Run from 28 to 3": "day($DATE) IN {28..31, 1..3}", "Swap the two ends": "day($DATE) IN {3..28}" },
  ],
  ["price BETWEEN {9, 3}", { "Swap the two ends": "price BETWEEN {3, 9}" }],
])("mends %s", (source, fixes) => {
  expect(fixesOf(source, "reversed-range")).toEqual(fixes);
});

it.each([
  "$WEEKDAY IN {SAT..TUE}",
  "month($DATE) IN {NOV..FEB}",
  "$TIME >= 23:00 OR $TIME < 05:00",
  "$TIME BETWEEN {opens, closes}",
])("leaves alone %s", (source) => {
  expect(codesOf(source)).toEqual([]);
});

it("says what is wrong, and where", () => {
  const source = "open AND $TIME BETWEEN {82800000, 3600000}";
  const [{ message, from, to }] = check(source);
  expect(message).toBe("This is never true: 23:00 is after 01:00, and a range does not wrap past midnight.");
  expect(source.slice(from, to)).toBe("$TIME BETWEEN {82800000, 3600000}");
});

it("drops a pair of weekdays that wraps round the whole week", () => {
  const fixes = fixesOf("$WEEKDAY >= MON AND $WEEKDAY <= SUN AND $TIME > 09:00", "reversed-range");
  expect(fixes["Run from Monday to Sunday"]).toBe("TRUE AND $TIME > 09:00");
});

it.each([
  ["$TIME BETWEEN {9:00, 5:00}", "End at 17:00"],
  ["$TIME >= 6am AND $TIME < 2am", "Run overnight until 2 am"],
  ["$TIME BETWEEN {11:00, 02:00}", "Run overnight until 02:00"],
  ["$TIME BETWEEN {6pm, 12pm}", "End at midnight"],
])("offers the likeliest fix first for %s, on its author's clock", (source, title) => {
  expect(Object.keys(fixesOf(source, "reversed-range"))[0]).toBe(title);
});
