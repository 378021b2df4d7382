import { expect, it } from "vitest";
import { check } from "../rule/compile.ts";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each<[string, Record<string, string>]>([
  ["$WEEKDAY IN {MON..FRI} OR $WEEKDAY = TUE", { "Remove it": "$WEEKDAY IN {MON..FRI}" }],
  ["$TIME > 08:00 AND $TIME > 10:00", { "Remove it": "$TIME > 10:00" }],
  ["$WEEKDAY = 1 // first\nOR ($WEEKDAY = 1)", { "Remove it": "$WEEKDAY = 1 // first\n" }],
  ["sale AND open AND sale", { "Remove it": "sale AND open" }],
  ["$WEEKDAY IN {MON..FRI} AND $DATE != 2026-12-26", { "Remove it": "$WEEKDAY IN {MON..FRI}" }],
])("removes the spare clause of %s", (source, fixes) => {
  expect(fixesOf(source, "redundant")).toEqual(fixes);
});

it.each(["$TIME < 12:00 OR $TIME BETWEEN {11:00, 14:00}", "$WEEKDAY = MON OR nth($DATE) = 1"])(
  "leaves alone %s",
  (source) => {
    expect(codesOf(source)).toEqual([]);
  },
);

it("is only a note", () => {
  expect(check("sale OR sale")).toMatchObject([{ severity: "info", from: 8, to: 12 }]);
});
