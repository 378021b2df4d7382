import { expect, test } from "vitest";
import { REGIONS } from "../../../place/regions.ts";
import { fullRegionName, searchRegions } from "./region-search.ts";

test.each([
  ["germany", "DE"],
  ["de", "DE"],
  ["de-by", "DE-BY"],
  ["bav", "DE-BY"],
  ["catholic", "DE-BY-KATH"],
  ["zürich", "CH-ZH"],
  ["uk", "GB"],
  ["Georgia, United States", "US-GA"],
])("%s finds %s first", (query, code) => expect(searchRegions(query)[0]).toBe(code));

test("a region is followed by those within it", () => {
  expect(searchRegions("bavaria")).toEqual(["DE-BY", "DE-BY-A", "DE-BY-KATH", "DE-BY-EVANG"]);
  expect(searchRegions("")).toHaveLength(REGIONS.size);
  expect(fullRegionName("DE-BY-A")).toBe("Augsburg, Bavaria, Germany");
});
