import { expect, it } from "vitest";
import { compile } from "../rule/compile.ts";
import { codesOf, fixesOf } from "./testing/fixes.ts";

it.each(["$TIME * 2 > 10:00", "$TIME + $TIME < 10:00", "$TIME % 2ms = 0"])(
  "warns of %s, which still answers for an instant",
  (source) => {
    expect(fixesOf(source, "not-drawable")).toEqual({});
    const rule = compile(source);
    expect(() => rule.intervals({ from: 0 })).toThrow(expect.objectContaining({ code: "not-drawable" }));
    expect(rule.test({ at: 0 })).not.toBe(source.includes("*"));
  },
);

it.each(["$TIME % 1s < 500ms", "($TIME + 5m) % 20m < 10m"])("leaves alone %s", (source) => {
  expect(codesOf(source)).toEqual([]);
});
