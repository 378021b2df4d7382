import { expect, it } from "vitest";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each<[string, Record<string, string>]>([
  ["$DATE >= 1780286400000", { "Use 1 June 2026": "$DATE >= 1780272000000" }],
  ["$DATE = 1780264800000", { "Use 31 May 2026": "$DATE = 1780185600000", "Use 1 June 2026": "$DATE = 1780272000000" }],
  [
    "$DATE BETWEEN {1780286400000, 1782878399999}",
    {
      "Use 1 July 2026": "$DATE BETWEEN {1780272000000, 1782864000000}",
      "Use 30 June 2026": "$DATE BETWEEN {1780272000000, 1782777600000}",
    },
  ],
  ["$DATE = -82800000", { "Use 31 December 1969": "$DATE = -86400000" }],
])("mends %s", (source, fixes) => {
  expect(fixesOf(source, "date-not-midnight")).toEqual(fixes);
});

it.each([
  "$DATE BETWEEN {1780272000000, 1782863999999}",
  "$DATE IN {1780272000000..1782863999000}",
  "$DATE > 1782863999999",
  "$DATE >= 1780272000000 AND $DATE < 9223372036854775807",
])("leaves alone %s", (source) => {
  expect(codesOf(source)).toEqual([]);
});
