import { expect, it } from "vitest";
import { codesOf, fixesOf } from "./testing/fixes.ts";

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
