import { expect, test, vi } from "vitest";
import { check, compile, runInstructions } from "../index.ts";
import { expectValue } from "./testing/results.ts";

const INHERITED = ["constructor", "__proto__", "prototype", "toString", "hasOwnProperty", "length", "ms", "number"];
const data = { object: {}, list: [1], text: "abc", date: new Date(0) };

test.each(INHERITED)("%s is missing like any other name", (name) => {
  expectValue(name, undefined, { data });
  for (const holder of [...Object.keys(data), "$DATE", "(1.0)", "{}", "[]"]) {
    expectValue(`${holder}.${name}`, undefined, { data });
    expectValue(`${holder}['${name}']`, undefined, { data });
  }
  expect(check(`${name}(1)`)).toMatchObject([{ code: "unknown-function" }]);
});

test("own properties are read under any name, and inherited ones under none", () => {
  const own = JSON.parse('{ "__proto__": { "a": 1 }, "constructor": 2 }');
  expectValue("[__proto__.a, constructor, a]", [1, 2, null], { data: own });
  expectValue("a", undefined, { data: Object.create({ a: 1 }) });
  expectValue("a", 1, { data: Object.assign(Object.create(null), { a: 1 }) });
});

test("__proto__ in an object is a key, and sets no prototype", () => {
  const value = compile("{__proto__: {admin: TRUE}}").evaluate();
  expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  expect(JSON.stringify(value)).toBe('{"__proto__":{"admin":true}}');
  expectValue("{__proto__: {admin: TRUE}}.admin", undefined);
  expectValue("{__proto__: {}} = {other: {}}", false);
});

test("functions in the data are never run", () => {
  const run = vi.fn();
  const data = { run, object: { toJSON: run, valueOf: run, toString: run } };
  expectValue("[run, object, object = 1, object > 'a']", [null, {}, null, null], { data });
  expect(run).not.toHaveBeenCalled();
});

test("instructions cannot write to the data", () => {
  const data = { shop: { a: 1 } };
  const value = runInstructions(
    [
      ["load", "shop"],
      ["lit", 2],
      ["object_set", "b"],
    ],
    { data },
  );
  expect([value, data.shop]).toEqual([{ a: 1, b: 2 }, { a: 1 }]);
});

test("a result is a copy, so changing it changes no later one", () => {
  const rule = compile("[1, 2]");
  (rule.evaluate() as number[]).push(3);
  expect(rule.evaluate()).toEqual([1, 2]);
});

test.each([undefined, null, 5, "text", [1]])("data that is %j has no fields", (data) => {
  expectValue("length", undefined, { data });
});
