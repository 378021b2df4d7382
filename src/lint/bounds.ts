import { remember } from "../base/maps.ts";
import { isNumeric, MIRRORED, type Node, type NumericLiteral, operandsOf, ungroup } from "../language/ast.ts";
import { print } from "../language/print.ts";
import type { VariableTest } from "../language/variable-tests.ts";

/** One end of a range of a variable, such as `$TIME >= 22:00`. */
export interface Bound {
  side: "low" | "high";
  included: boolean;
  literal: NumericLiteral;
  test: Node;
}

/** A range that is written as two comparisons within one AND. */
export interface BoundPair {
  subject: Node;
  low: Bound;
  high: Bound;
  /** The two tests in the order in which they are written. */
  tests: [Node, Node];
}

function readBound(test: Node): (Bound & { subject: Node }) | undefined {
  if (test.kind !== "compare" || test.operator === "=" || test.operator === "!=") return undefined;
  const [left, right] = [ungroup(test.left), ungroup(test.right)];
  const [subject, literal] = isNumeric(right) ? [left, right] : [right, left];
  if (!isNumeric(literal) || subject.uses === 0) return undefined;
  const operator = subject === left ? test.operator : MIRRORED[test.operator];
  return { side: operator.startsWith(">") ? "low" : "high", included: operator.endsWith("="), literal, test, subject };
}

export function boundOf({ test }: VariableTest): Bound | undefined {
  return readBound(test);
}

/** A subject with more than two bounds is left out: nothing says which of them belong together. */
export function boundPairsIn(chain: Node): BoundPair[] {
  const bounds = operandsOf(chain, "and").flatMap((operand) => readBound(ungroup(operand)) ?? []);
  if (bounds.length < 2) return [];
  const bySubject = new Map<string, typeof bounds>();
  for (const bound of bounds) remember(bySubject, print(bound.subject), () => []).push(bound);
  return [...bySubject.values()].flatMap(([first, second, third]): BoundPair[] => {
    if (!second || third || first.side === second.side) return [];
    const [low, high] = first.side === "low" ? [first, second] : [second, first];
    return [{ subject: first.subject, low, high, tests: [first.test, second.test] }];
  });
}
