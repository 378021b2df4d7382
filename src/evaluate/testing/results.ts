import { expect } from "vitest";
import {
  compile,
  type Moment,
  type Rule,
  RuleError,
  type RuleOptions,
  runInstructions,
  toInstructions,
} from "../../index.ts";

/** The `RuleError` that some work must throw. */
export function refusalOf(work: () => unknown): RuleError {
  try {
    work();
  } catch (error) {
    if (error instanceof RuleError) return error;
    throw error;
  }
  throw new Error("Expected a RuleError, but nothing was thrown.");
}

/** Stands in a table of values for a failure with this code. */
export function fails(code: string): { fails: string } {
  return { fails: code };
}

export function resultOf(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof RuleError) return fails(error.code);
    throw error;
  }
}

/** What the machine makes of a rule whose instructions have been through JSON. */
export function machineResult(rule: Rule, moment: Moment, functions?: RuleOptions["functions"]): unknown {
  return resultOf(() => runInstructions(JSON.parse(JSON.stringify(toInstructions(rule))), { ...moment, functions }));
}

/** Checks a value on the closures and on the machine alike. */
export function expectValue(source: string, expected: unknown, moment: Moment = {}, options?: RuleOptions): void {
  const rule = compile(source, options);
  expect(
    resultOf(() => rule.evaluate(moment)),
    source,
  ).toEqual(expected);
  expect(machineResult(rule, moment, options?.functions), `${source} on the machine`).toEqual(expected);
}
