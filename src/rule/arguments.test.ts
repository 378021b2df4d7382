import { expect, test } from "vitest";
import * as daypart from "../index.ts";

const SOURCE = "$TIME > 9:00";
const rule = daypart.compile(SOURCE);
const FIELDS = "at from to timeZone data spacing parentheses hour12 weekdayZero dialect functions blankValues";
const ODD_VALUES = [null, undefined, 1, "x", true, [], [null], {}, { toString: 1 }, Object.create(null), Symbol(), 1n];
const ODD_ARGUMENTS = [
  ...ODD_VALUES,
  ...FIELDS.split(" ").flatMap((field) => ODD_VALUES.map((odd) => ({ [field]: odd }))),
];

const CALLS: Record<string, (odd: never) => unknown> = {
  test: (odd) => rule.test(odd),
  evaluate: (odd) => rule.evaluate(odd),
  explain: (odd) => rule.explain(odd),
  intervals: (odd) => rule.intervals(odd),
  nextChange: (odd) => rule.nextChange(odd),
  describe: (odd) => rule.describe(odd),
  toPortable: (odd) => rule.toPortable(odd),
  check: (odd) => daypart.check(SOURCE, odd),
  compile: (odd) => daypart.compile(SOURCE, odd),
  format: (odd) => daypart.format(SOURCE, odd),
  makeReadable: (odd) => daypart.makeReadable(SOURCE, odd),
  simplify: (odd) => daypart.simplify(SOURCE, odd),
  locate: (odd) => daypart.locate("a", odd),
  runInstructions: (odd) => daypart.runInstructions(daypart.toInstructions(rule), odd),
};

test.each(Object.keys(CALLS))("%s takes null for no options", (name) => {
  expect(() => CALLS[name](null as never)).not.toThrow();
});

const { all, any, not, check, compile, equivalent, format, locate, simplify, toInstructions } = daypart;
const BY_FIRST_ARGUMENT = { all, any, not, check, compile, equivalent, format, locate, simplify, toInstructions };

test.each([...Object.entries(CALLS), ...Object.entries(BY_FIRST_ARGUMENT)])(
  "%s answers an odd argument with a result or a RuleError",
  (_, call) => {
    for (const odd of ODD_ARGUMENTS) {
      try {
        (call as (odd: unknown) => unknown)(odd);
      } catch (error) {
        expect(error).toBeInstanceOf(daypart.RuleError);
      }
    }
  },
);

test("data that is given bare is refused, not read as missing", () => {
  const stocked = compile("stock > 0");
  expect(() => stocked.test({ stock: 5 })).toThrow("`stock` is not read");
  expect([stocked.test({ at: 0 }), stocked.test({ data: undefined }), stocked.test()]).toEqual([false, false, false]);
});

test("an interval is not taken for a window, nor text for an instant", () => {
  expect(() => rule.intervals({ start: 0, end: 1e8 })).toThrow("Write `from` and `to`");
  expect(() => rule.test({ at: "2026-03-23T08:30Z" })).toThrow("is the text “2026-03-23T08:30Z”");
});
