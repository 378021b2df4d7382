import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { compile, type Explanation } from "../index.ts";
import { AWKWARD_WINDOWS, SAMPLE_DATA, seeded, soundRules } from "../timetable/testing/rules.ts";

/** A Monday, 09:30 in Berlin. */
const moment = { at: Date.parse("2026-05-04T07:30Z"), timeZone: "Europe/Berlin" };

function flattened(explanation: Explanation): Explanation[] {
  return [explanation, ...explanation.children.flatMap(flattened)];
}

it("gives each clause its place and its value, and looks through brackets", () => {
  expect(compile("($WEEKDAY = MON) AND NOT $TIME < 9am").explain(moment)).toMatchObject({
    value: true,
    children: [
      { text: "$WEEKDAY = MON", from: 1, to: 15, value: true, children: [] },
      { text: "NOT $TIME < 9am", value: true, children: [{ text: "$TIME < 9am", value: false }] },
    ],
  });
});

it("shows the values that a test met", () => {
  expect(compile("$TIME >= opens").explain({ ...moment, data: { opens: "10:00" } }).met).toMatchObject([
    { text: "$TIME", value: 34_200_000 },
    { text: "opens", value: "10:00" },
  ]);
});

it("tells a missing value from false", () => {
  expect(compile("stock > 5 OR FALSE").explain()).toMatchObject({
    value: false,
    children: [{ value: undefined }, { value: false }],
  });
});

it("shows a clause that was not reached, and does not fail on it", () => {
  expect(compile("stock = 0 OR 1 / stock > 1 OR stock < 5").explain({ data: { stock: 0 } }).children).toMatchObject([
    { reached: true, value: true },
    { reached: false, value: undefined },
    { reached: false, value: true },
  ]);
});

it("fails at a clause that is reached", () => {
  expect(() => compile("TRUE AND 1 / stock > 1").explain({ data: { stock: 0 } })).toThrow(
    expect.objectContaining({ code: "division-by-zero", diagnostics: [expect.objectContaining({ from: 9 })] }),
  );
});

it("calls a custom function only as often as the rule does", () => {
  const call = vi.fn(() => 1);
  compile("count() = 1 OR count() = 2", { functions: { count: { arity: 0, call } } }).explain();
  expect(call).toHaveBeenCalledTimes(1);
});

it("gives each clause the value that it has as a rule of its own", () => {
  const property = fc.property(
    soundRules,
    fc.constantFrom(...AWKWARD_WINDOWS),
    fc.nat(8 * 48),
    (source, { from, timeZone }, halfHours) => {
      const at = { at: from + halfHours * 1_800_000, timeZone, data: SAMPLE_DATA };
      const explanation = compile(source).explain(at);
      expect(explanation.value === true).toBe(compile(source).test(at));
      for (const clause of flattened(explanation)) {
        expect(source.slice(clause.from, clause.to)).toBe(clause.text);
        expect(clause.value).toEqual(compile(clause.text).evaluate(at));
      }
    },
  );
  fc.assert(property, seeded(150));
});
