import { expect, it } from "vitest";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each<[string, Record<string, string>]>([
  ["weeks_since($DATE, 2026-05-04) % 2 = 1", { "Carry the pattern back": "weeks_since($DATE, 2026-05-04) % 2 != 0" }],
  [
    "days_since($DATE, 2026-05-04) % 8 < 4",
    { "Carry the pattern back": "(days_since($DATE, 2026-05-04) % 8 + 8) % 8 < 4" },
  ],
  [
    "weeks_since($DATE, 2026-05-04) % 4 IN {1, 2}",
    { "Carry the pattern back": "(weeks_since($DATE, 2026-05-04) % 4 + 4) % 4 IN {1, 2}" },
  ],
])("mends %s", (source, fixes) => {
  expect(fixesOf(source, "negative-remainder")).toEqual(fixes);
});

it.each(["weeks_since($DATE, 2026-05-04) % 3 = 0", "$DATE >= 2026-05-04 AND weeks_since($DATE, 2026-05-04) % 2 = 1"])(
  "leaves alone %s",
  (source) => {
    expect(codesOf(source)).toEqual([]);
  },
);
