import { type Fix, fix, guess, replace } from "../base/changes.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import { type Node, operandsOf, USES, ungroup } from "../language/ast.ts";
import { passesMidnight, sunBoundsOf } from "../language/sun-bounds.ts";
import type { Lint, LintContext } from "./context.ts";

const code = "reversed-range";
const MESSAGE = "This runs from the evening to the morning, but $TIME starts again at midnight, so it never holds.";

/** Beside a condition on days the two halves go by the calendar, which may not be the night that was meant. */
function eitherFix(context: LintContext, changes: Fix["changes"]): Fix[] {
  const hasDays = (context.program.root.uses & (USES.date | USES.weekday)) !== 0;
  return [hasDays ? guess("Use both ends of each day", ...changes) : fix("Run through midnight", ...changes)];
}

function checkBetween(context: LintContext, node: Node): void {
  const { from, until } = sunBoundsOf(node) ?? {};
  if (node.kind !== "between" || !from || !until || !passesMidnight(from, until)) return;
  const [subject, low, high] = [node.subject, node.low, node.high].map((part) => context.text(part));
  const text = context.inPlaceOf(node, { kind: "or", text: `${subject} >= ${low} OR ${subject} < ${high}` });
  context.report(node, { code, message: MESSAGE, fixes: eitherFix(context, [replace(node, text)]) }, [node]);
}

function checkChain(context: LintContext, chain: Node): void {
  const operands = operandsOf(chain, "and");
  for (const [index, second] of operands.entries()) {
    const pair = [operands[index - 1], second];
    if (index === 0 || !pair.some(followsSun) || !pair.every((node) => context.isClean(node))) continue;
    const ends = pair.map((node) => (ungroup(node).kind === "compare" ? sunBoundsOf(node) : undefined));
    const [from, until] = [ends[0]?.from ?? ends[1]?.from, ends[0]?.until ?? ends[1]?.until];
    if (!from || !until || !passesMidnight(from, until)) continue;
    const span = { from: pair[0].from, to: second.to };
    const either = pair.map((node) => context.text(node)).join(" OR ");
    const isPlain = /^\s*(AND|&&)\s*$/i.test(context.text({ from: pair[0].to, to: second.from }));
    const text = operands.length > 2 ? `(${either})` : context.inPlaceOf(chain, { kind: "or", text: either });
    const fixes = isPlain ? eitherFix(context, [replace(span, text)]) : [];
    context.report(span, { code, message: MESSAGE, fixes }, pair);
  }
}

/** `$TIME >= $SUNSET AND $TIME < $SUNRISE`. An end such as 23:00, which only a late sunset passes, is no mistake. */
export const sunNight: Lint = (context) => {
  if (!followsSun(context.program.root)) return;
  for (const node of context.nodes) if (followsSun(node) && context.isClean(node)) checkBetween(context, node);
  for (const chain of context.wholeChains()) if (chain.kind === "and") checkChain(context, chain);
};
