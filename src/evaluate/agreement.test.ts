import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../index.ts";
import { anyCondition, anyMoment, anyValue } from "./testing/expressions.ts";
import { machineOutcome, outcomeOf } from "./testing/outcome.ts";

test.each([
  ["values", anyValue],
  ["conditions", anyCondition],
])("closures, machine and explanation agree on random %s", (_, sources) => {
  let answered = 0;
  fc.assert(
    fc.property(sources, anyMoment, fc.constantFrom("sunday", "monday"), (source, moment, weekdayZero) => {
      const rule = compile(source, { weekdayZero });
      const outcome = outcomeOf(() => rule.evaluate(moment));
      expect(machineOutcome(rule, moment)).toEqual(outcome);
      expect(outcomeOf(() => rule.explain(moment).value)).toEqual(outcome);
      if (typeof outcome === "boolean") expect(rule.test(moment)).toBe(outcome);
      if (outcome !== undefined && !Object.hasOwn(Object(outcome), "fails")) answered++;
    }),
    { seed: 20_260_329, numRuns: 2000 },
  );
  // Agreeing that everything is a type error would prove little.
  expect(answered).toBeGreaterThan(600);
});
