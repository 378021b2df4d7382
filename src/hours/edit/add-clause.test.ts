import { expect, it } from "vitest";
import { applyChanges } from "../../base/changes.ts";
import { environmentOf } from "../../evaluate/environment.ts";
import { dayIn, OFFICE } from "../testing/schedules.ts";
import { addClause } from "./add-clause.ts";

/** `|` marks the cursor. */
function added(marked, clause) {
  const source = marked.replace("|", "");
  return applyChanges(source, [addClause(source, marked.indexOf("|"), clause, environmentOf())]);
}

it.each([
  ["|", "$TIME < 9am"],
  ["// Shop\nFALSE|", "// Shop\n$TIME < 9am"],
  ["// Shop|", "// Shop\n$TIME < 9am"],
  ["open AND |sale", "open AND sale\nAND $TIME < 9am"],
  ["open AND|", "open AND $TIME < 9am"],
  ["open AND // later\n|", "open AND // later\n$TIME < 9am"],
  ["site = 'https://x' AND (|", "site = 'https://x' AND ($TIME < 9am"],
  ["open // this and|", "open // this and\nAND $TIME < 9am"],
  ["|$WEEKDAY = MON OR $WEEKDAY = TUE", "(\n  $WEEKDAY = MON\n  OR $WEEKDAY = TUE\n)\nAND $TIME < 9am"],
  ["$TIME >= 12:00|", "$TIME >= 12:00\nOR $TIME < 9am"],
  ["|$TIME >", "$TIME >\nAND $TIME < 9am"],
])("adds a clause to %j", (marked, expected) => {
  expect(added(marked, "$TIME < 9am")).toBe(expected);
});

it("puts further hours under a closure, which takes their night along", () => {
  const text = added(`${OFFICE}\nAND $DATE != 2026-12-23 // Stock-take|`, "$TIME >= 22:00 OR $TIME < 06:00");
  expect([2, 3].map((day) => dayIn(text, day))).toEqual(["0-6", "9-17 22-24"]);
});
