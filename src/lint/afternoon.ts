import { isNumeric, type Node, type NumericLiteral } from "../language/ast.ts";
import { MS_PER_DAY } from "../time/units.ts";
import type { LintContext } from "./context.ts";

const NOON_MS = MS_PER_DAY / 2;

/** The two ends of each range that a test has or is half of. */
function rangesOf(context: LintContext, test: Node): (Node | undefined)[][] {
  if (test.kind === "between") return [[test.low, test.high]];
  if (test.kind === "set") return test.members.map(({ first, last }) => [first, last]);
  return context.boundPairs
    .filter(({ tests }) => tests.includes(test))
    .map(({ low, high }) => [low.literal, high.literal]);
}

/** Whether an hour with no am or pm makes a shorter range in the afternoon, as in `{2, 5pm}` and `{6pm, 11}`. */
export function fitsAfternoon(context: LintContext, test: Node, hour: NumericLiteral, morningMs: number): boolean {
  const [start, end] = rangesOf(context, test).find((ends) => ends.includes(hour)) ?? [];
  const other = start === hour ? end : start;
  if (!other || !isNumeric(other) || !/m$/i.test(other.text) || morningMs >= NOON_MS || hour.text.startsWith("0"))
    return false;
  return start === hour
    ? morningMs + NOON_MS < other.value
    : morningMs <= other.value && morningMs + NOON_MS > other.value;
}
