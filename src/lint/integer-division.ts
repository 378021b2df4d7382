import { fix, insertAt } from "../base/changes.ts";
import { childrenOf, findAll, isCallTo, isNumeric, isTest, type Node } from "../language/ast.ts";
import type { Lint, LintContext } from "./context.ts";

function isWrittenAsFraction(node: Node): boolean {
  return isNumeric(node) && node.type === "number" && (node.text.includes(".") || node.value % 1 !== 0);
}

/** Rounding the result, or comparing it with a fraction, shows that its author expects one. */
function expectsFraction(context: LintContext, division: Node): boolean {
  const parent = context.parentOf(context.withBrackets(division));
  if (!parent) return false;
  if (isCallTo(parent, "round") || isCallTo(parent, "ceil")) return true;
  return isTest(parent) && childrenOf(parent).some((operand) => isNumeric(operand) && operand.value % 1 !== 0);
}

/** `round(price * 100) / 100` is meant to keep two decimals. */
function undoesScaling(dividend: Node, divisor: Node): boolean {
  const isRounded = dividend.kind === "call" && ["round", "floor", "ceil"].some((name) => isCallTo(dividend, name));
  const step = isRounded && dividend.args[0].kind === "arithmetic" ? dividend.args[0].steps.at(-1) : undefined;
  return (
    step?.operator === "*" && isNumeric(step.operand) && isNumeric(divisor) && step.operand.value === divisor.value
  );
}

/** `sold / stock > 0.5` is false until all is sold: between whole numbers, `/` drops the fraction. */
export const integerDivision: Lint = (context) => {
  for (const node of context.nodes) {
    if (node.kind !== "arithmetic") continue;
    const at = node.steps.findIndex(({ operator }) => operator === "/");
    if (at < 0 || !context.isClean(node)) continue;
    const divisor = node.steps[at].operand;
    const feeders = [node.first, ...node.steps.slice(0, at + 1).map(({ operand }) => operand)];
    if (feeders.some((feeder) => findAll(feeder, isWrittenAsFraction).length > 0)) continue;
    const isKnown = at === 0 && isNumeric(node.first) && isNumeric(divisor);
    const dividesEvenly = isKnown && (node.first as typeof divisor).value % divisor.value === 0;
    const isScaledAfter = node.steps[at + 1]?.operator === "*" && !isNumeric(divisor);
    const wantsFraction = isScaledAfter || undoesScaling(node.first, divisor) || expectsFraction(context, node);
    if (isKnown ? dividesEvenly || divisor.value === 0 : !wantsFraction) continue;
    const isPlainNumber = isNumeric(divisor) && /^-?\d+$/.test(divisor.text);
    const change = isPlainNumber ? insertAt(divisor.to, ".0") : insertAt(node.from, "1.0 * ");
    const message = `Between whole numbers, / drops the fraction: 7 / 2 is 3. Write one with a point to keep it.`;
    context.report(
      { from: node.from, to: divisor.to },
      { code: "integer-division", message, fixes: [fix("Keep the fraction", change)] },
      [node],
    );
  }
};
