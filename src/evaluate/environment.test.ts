import { expect, it } from "vitest";
import { environmentKey, environmentOf } from "./environment.ts";

const double = { arity: 1, call: ([number]) => 2 * number };
const CHANGED = {
  weekdayZero: "monday",
  functions: { double },
  blankValues: [0],
  data: { stock: 1 },
  timeZone: "Europe/Berlin",
  place: { region: "FR" },
};

it.each(Object.keys(environmentOf()))("the key changes with %s", (name) => {
  expect(environmentKey(environmentOf({ [name]: CHANGED[name] }))).not.toBe(environmentKey(environmentOf()));
});

it("a copy that has crossed to a worker has the same key", () => {
  const environment = environmentOf({ ...CHANGED, functions: {} });
  expect(environmentKey(structuredClone(environment))).toBe(environmentKey(environment));
});

it("tells apart two functions of one name", () => {
  const keyWith = (custom) => environmentKey(environmentOf({ functions: { double: custom } }));
  expect(keyWith(double)).toBe(keyWith(double));
  expect(keyWith({ ...double, call: () => 0 })).not.toBe(keyWith(double));
});
