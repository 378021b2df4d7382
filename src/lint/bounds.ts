import { MIRRORED, type Node, type NumericLiteral } from "../language/ast.ts";
import type { VariableTest } from "../schedule/readable.ts";

/** One end of a range of a variable, such as `$TIME >= 22:00`. */
export interface Bound {
  side: "low" | "high";
  included: boolean;
  literal: NumericLiteral;
  test: Node;
}

export function boundOf({ test, variableNode, literals, isComplete }: VariableTest): Bound | undefined {
  if (test.kind !== "compare" || !isComplete || test.operator === "=" || test.operator === "!=") return undefined;
  const operator = variableNode.from < literals[0].from ? test.operator : MIRRORED[test.operator];
  return {
    side: operator.startsWith(">") ? "low" : "high",
    included: operator.endsWith("="),
    literal: literals[0],
    test,
  };
}
