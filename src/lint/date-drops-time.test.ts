import { expect, it } from "vitest";
import { codesOf, fixesOf } from "./testing/fixes.ts";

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
