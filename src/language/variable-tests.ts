import type { Node, NumericLiteral, Test, VariableName } from "./ast.ts";
import { childrenOf, isNumeric, isTest, ungroup, walk } from "./ast.ts";

/** A test of one bare variable, and the numbers, times, dates and names that it is set against. */
export interface VariableTest {
  test: Test;
  variable: VariableName;
  variableNode: Node;
  literals: NumericLiteral[];
  /** Whether those literals are all that it is set against. */
  isComplete: boolean;
}

export function asVariableTest(test: Node): VariableTest | undefined {
  if (!isTest(test) || test.kind === "blank") return undefined;
  const operands = childrenOf(test).map(ungroup);
  const variableNode = operands[0].kind === "variable" || test.kind !== "compare" ? operands[0] : operands[1];
  if (variableNode.kind !== "variable") return undefined;
  const list = test.kind === "match" && test.operator === "IN" ? operands[1] : undefined;
  const others = list?.kind === "list" ? list.items : operands.filter((operand) => operand !== variableNode);
  const literals = others.filter(isNumeric);
  return { test, variable: variableNode.name, variableNode, literals, isComplete: literals.length === others.length };
}

export function variableTestsIn(root: Node): VariableTest[] {
  const tests: VariableTest[] = [];
  walk(root, (node) => {
    const found = asVariableTest(node);
    if (found) tests.push(found);
    return !found;
  });
  return tests;
}
