import { expect, it } from "vitest";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each<[string, Record<string, string>]>([
  ["$WEEKDAY = 2 AND $WEEKDAY = 4", { "Change AND to OR": "$WEEKDAY = 2 OR $WEEKDAY = 4" }],
  [
    "$TIME > 10:00 AND $WEEKDAY = SAT&&$WEEKDAY = SUN",
    { "Change AND to OR": "$TIME > 10:00 AND ($WEEKDAY = SAT OR $WEEKDAY = SUN)" },
  ],
  [
    "$TIME BETWEEN {08:00, 12:00}\n  AND $TIME BETWEEN {12:00, 18:00}",
    { "Change AND to OR": "$TIME BETWEEN {08:00, 12:00}\n  OR $TIME BETWEEN {12:00, 18:00}" },
  ],
  ["$DATE = DEC 24 AND $DATE = DEC 31", { "Change AND to OR": "$DATE = DEC 24 OR $DATE = DEC 31" }],
  ["month($DATE) = APR AND day($DATE) = 31", {}],
  ["sale OR ($WEEKDAY = MON AND $DATE = 2026-12-25)", {}],
  ["$TIME >= 24:00", {}],
  ["$WEEKDAY IN (1)", { "Use braces": "$WEEKDAY IN {1}" }],
  ["$DATE IN 2026-12-25 OR $WEEKDAY IN (SUN)", { "Use braces": "$DATE IN {2026-12-25} OR $WEEKDAY IN {SUN}" }],
])("finds no time for %s", (source, fixes) => {
  expect(fixesOf(source, "never-true")).toEqual(fixes);
});

it.each<[string, Record<string, string>]>([
  ["NOT $WEEKDAY = 2 OR NOT $WEEKDAY = 4", { "Change OR to AND": "NOT $WEEKDAY = 2 AND NOT $WEEKDAY = 4" }],
  ["sale AND ($TIME >= 08:00 OR $TIME < 18:00)", { "Change OR to AND": "sale AND ($TIME >= 08:00 AND $TIME < 18:00)" }],
  ["month($DATE) != JUL OR month($DATE) != AUG", { "Change OR to AND": "month($DATE) != JUL AND month($DATE) != AUG" }],
  ["TRUE OR $WEEKDAY = 1", {}],
  ["$WEEKDAY NOT IN (SUN)", { "Use braces": "$WEEKDAY NOT IN {SUN}" }],
])("finds no time ruled out by %s", (source, fixes) => {
  expect(fixesOf(source, "always-true")).toEqual(fixes);
});

it.each([
  "$WEEKDAY = WED AND nth($DATE) = 5",
  "$DATE = FEB 29 AND $WEEKDAY = MON",
  "month($DATE) = FEB AND nth($DATE) = 5",
  "day($DATE - 1d) = 28 AND month($DATE) = MAR AND day($DATE) = 1",
  "week($DATE) = 53 AND month($DATE) = JAN",
  "stock > 5 OR stock <= 5",
])("does not mistake rare or unknown for never: %s", (source) => {
  expect(codesOf(source)).toEqual([]);
});
