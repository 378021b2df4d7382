import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../index.ts";
import { anyCondition, anyMoment, anyValue } from "./testing/expressions.ts";
import { machineResult, resultOf } from "./testing/results.ts";

test.each([
  ["values", anyValue],
  ["conditions", anyCondition],
])("closures, machine and explanation agree on random %s", (_, sources) => {
  let answered = 0;
  fc.assert(
    fc.property(sources, anyMoment, fc.constantFrom("sunday", "monday"), (source, moment, weekdayZero) => {
      const rule = compile(source, { weekdayZero });
      const result = resultOf(() => rule.evaluate(moment));
      expect(machineResult(rule, moment)).toEqual(result);
      expect(resultOf(() => rule.explain(moment).value)).toEqual(result);
      if (typeof result === "boolean") expect(rule.test(moment)).toBe(result);
      if (result !== undefined && !Object.hasOwn(Object(result), "fails")) answered++;
    }),
    { seed: 20_260_329, numRuns: 2000 },
  );
  // Agreeing that everything is a type error would prove little.
  expect(answered).toBeGreaterThan(600);
});
