import { expect, it } from "vitest";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each<[string, Record<string, string>]>([
  ["sold / stock > 0.5", { "Keep the fraction": "1.0 * sold / stock > 0.5" }],
  ["sold / stock * 100 > 50", { "Keep the fraction": "1.0 * sold / stock * 100 > 50" }],
  ["price > 7 / 2", { "Keep the fraction": "price > 7 / 2.0" }],
  ["round(total / 3) = 4", { "Keep the fraction": "round(total / 3.0) = 4" }],
])("mends %s", (source, fixes) => {
  expect(fixesOf(source, "integer-division")).toEqual(fixes);
});

it.each(["price > 8 / 2", "total / 2.0 > 0.5", "day($DATE) / 7 = 2"])("leaves alone %s", (source) => {
  expect(codesOf(source)).toEqual([]);
});
