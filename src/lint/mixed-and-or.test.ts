import { expect, it } from "vitest";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each<[string, Record<string, string>]>([
  [
    "$WEEKDAY = 1 OR $WEEKDAY = 3 AND $TIME < 36000000",
    {
      "Bracket the AND first": "$WEEKDAY = 1 OR ($WEEKDAY = 3 AND $TIME < 36000000)",
      "Bracket left to right": "($WEEKDAY = 1 OR $WEEKDAY = 3) AND $TIME < 36000000",
    },
  ],
  [
    "a AND b OR c AND d",
    { "Bracket the AND first": "(a AND b) OR (c AND d)", "Bracket left to right": "((a AND b) OR c) AND d" },
  ],
  [
    "a OR b AND c OR d AND e",
    {
      "Bracket the AND first": "a OR (b AND c) OR (d AND e)",
      "Bracket left to right": "(((a OR b) AND c) OR d) AND e",
    },
  ],
])("offers both readings of %s", (source, fixes) => {
  expect(fixesOf(source, "mixed-and-or")).toEqual(fixes);
});

it.each(["a AND b OR c", "a OR (b AND c)", "$TIME >= 08:00 AND $TIME < 12:00 OR $TIME >= 14:00 AND $TIME < 18:00"])(
  "is silent where both readings agree: %s",
  (source) => {
    expect(codesOf(source)).toEqual([]);
  },
);
