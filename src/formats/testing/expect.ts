import { expect } from "vitest";
import { compile, equivalent } from "../../index.ts";

export const MIB = 1024 * 1024;

export function expectMeaning(source: string, expected: string): void {
  expect(equivalent(compile(source), compile(expected)), `${source}\nshould mean\n${expected}`).toBe(true);
}
