import { expect } from "vitest";
import { compile, equivalent, RuleError } from "../../index.ts";

export const MIB = 1024 * 1024;

/** The `RuleError` that some work must throw. */
export function refusalOf(work: () => unknown): RuleError {
  try {
    work();
  } catch (error) {
    if (error instanceof RuleError) return error;
    throw error;
  }
  throw new Error("Expected a RuleError, but there was a result.");
}

export function expectMeaning(source: string, expected: string): void {
  expect(equivalent(compile(source), compile(expected)), `${source}\nshould mean\n${expected}`).toBe(true);
}
