import { excerpt } from "../base/prose.ts";
import { Fault, numberOf, TimeValue } from "../evaluate/values.ts";
import { findAll, leavesOf, type Node, USES } from "../language/ast.ts";
import type { Lint, LintContext } from "./context.ts";
import { NOUNS } from "./kinds.ts";

const code = "always-fails";

function dividesByWrittenZero({ kinds }: LintContext, leaf: Node): boolean {
  const isZero = (operand: Node): boolean => {
    const value = operand.uses === 0 ? kinds.sample(operand) : undefined;
    return value instanceof TimeValue ? value.ms === 0 : !(value instanceof Fault) && numberOf(value) === 0;
  };
  const divides = (node: Node): boolean =>
    node.kind === "arithmetic" &&
    node.steps.some(({ operator, operand }) => "/%".includes(operator) && isZero(operand));
  return findAll(leaf, divides).length > 0;
}

/** Why a condition fails whatever the clock says. */
function failureOf(context: LintContext, leaf: Node): string | undefined {
  if (dividesByWrittenZero(context, leaf)) return "This divides by zero.";
  const value = context.kinds.sample(leaf);
  // A fault of any other sort may hold just at the instant that was tried.
  if (value instanceof Fault)
    return value.code === "type-error" || !(leaf.uses & ~USES.data) ? value.message : undefined;
  const kind = context.kinds.of(leaf);
  if (!kind || kind === "boolean") return undefined;
  return `${excerpt(context.text(leaf))} is ${NOUNS[kind]}, but a condition must be true or false. Compare it with something.`;
}

/** `5` and `1 / 0 = 1` compile, and then throw as soon as they are run. */
export const alwaysFails: Lint = (context) => {
  const plain = new Set<Node>(context.variableTests.filter(({ isComplete }) => isComplete).map(({ test }) => test));
  for (const leaf of leavesOf(context.program.root)) {
    if (plain.has(leaf) || !context.isClean(leaf)) continue;
    const failure = failureOf(context, leaf);
    const usesData = (leaf.uses & USES.data) !== 0 && context.kinds.sample(leaf) !== undefined;
    if (failure && !(usesData && context.isSkippedWithData(leaf)))
      context.report(
        leaf,
        { code, message: `${usesData ? "With this data, the" : "The"} rule fails here. ${failure}` },
        [leaf],
      );
  }
};
