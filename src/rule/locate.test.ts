import { expect, test } from "vitest";
import { refusalOf } from "../evaluate/testing/results.ts";
import { locate } from "../index.ts";

const data = { row: 3, side: "left", half: 0.5, nothing: null, open: false, list: [0] };

test.each([
  ["shop", ["shop"]],
  ["shop.in.date", ["shop", "in", "date"]],
  ["seats[row][side].price", ["seats", 3, "left", "price"]],
  ["a['b.c'][\"7\"][7]", ["a", "b.c", "7", 7]],
  ["((a).b)[(row)] // here", ["a", "b", 3]],
  ["a[-2][- 2][-(2)]", ["a", -2, -2, -2]],
])("%s is at %j", (source, path) => {
  expect(locate(source, data)).toEqual(path);
});

test.each(
  Object.entries({
    not_assignable: [
      "",
      "TRUE",
      "2026-01-01",
      "$TIME",
      "-a",
      "NOT a",
      "a OR b",
      "[a]",
      "{a: 1}.a",
      "trim(a).b",
      "a::DATE",
    ],
    undefined_variable: ["a[ghost]", "a[constructor]", "a[row][ghost]"],
    computed_key: ["a[row - 1]", "a[-row]", "a[len(side)]", "a[list[0]]"],
    invalid_key: ["a[1.5]", "a[1.0]", "a[TRUE]", "a[nil]", "a[1h]", "a[half]", "a[nothing]", "a[open]", "a[list]"],
    "missing-value": ["a[]"],
  }).flatMap(([code, sources]) => sources.map((source) => [source, code])),
)("%j is refused as %s", (source, code) => {
  expect(refusalOf(() => locate(source, data)).code).toBe(code);
});

test("needs no data for literal keys, and points at the key that does", () => {
  expect(locate("a[0]")).toEqual(["a", 0]);
  expect(refusalOf(() => locate("a[row]")).diagnostics).toMatchObject([{ from: 2, to: 5 }]);
});

test("refuses what is not text", () => {
  expect(refusalOf(() => locate(5 as never)).code).toBe("invalid-argument");
});
