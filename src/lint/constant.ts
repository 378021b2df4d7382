import { type Chain, childrenOf, isChain, isLogic, type Node, ungroup } from "../language/ast.ts";
import { type Fix, fix, replace } from "../language/diagnostic.ts";
import { asVariableTest } from "../schedule/readable.ts";
import { intersectAll, isAlways, isNever, smooth, type Timetable, uniteAll } from "../schedule/timetable.ts";
import type { Lint, LintContext } from "./context.ts";

/** `TRUE`, `FALSE`, and the all-day, all-week and all-time ranges that dashboards write. */
export function isBoilerplate(context: LintContext, outer: Node): boolean {
  const node = ungroup(outer);
  if (node.kind === "literal") return true;
  if (node.kind === "not")
    return (
      ungroup(node.operand).kind === "literal" ||
      (ungroup(node.operand).kind === "not" && isBoilerplate(context, node.operand))
    );
  if (isChain(node)) return node.operands.every((operand) => isBoilerplate(context, operand));
  const table = context.unclaimedKnowledge.table(node);
  const isRange = node.kind === "compare" ? !"!=".includes(node.operator) : "negated" in node && !node.negated;
  return table !== undefined && isRange && isAlways(smooth(table)) && asVariableTest(node) !== undefined;
}

/** "Monday and Tuesday" is OR to a machine, and "not Saturday or Sunday" is AND. */
function otherJoiner(context: LintContext, chain: Chain): Fix[] {
  const variables = new Set(
    chain.operands.map(
      (operand) => asVariableTest(ungroup(operand.kind === "not" ? operand.operand : operand))?.variable,
    ),
  );
  const tables = chain.operands.map((operand) => context.unclaimedKnowledge.table(operand));
  if (variables.size > 1 || variables.has(undefined) || !tables.every((table) => table !== undefined)) return [];
  const result = smooth((chain.kind === "and" ? uniteAll : intersectAll)(tables));
  const gaps = chain.operands.slice(1).map((operand, index) => ({ from: chain.operands[index].to, to: operand.from }));
  const texts = gaps.map(({ from, to }) => context.program.source.slice(from, to));
  if (isNever(result) || isAlways(result) || texts.some((text) => text.includes("//"))) return [];
  const word = chain.kind === "and" ? "OR" : "AND";
  return [
    fix(
      `Change ${chain.kind.toUpperCase()} to ${word}`,
      ...gaps.map((gap, index) =>
        replace(
          gap,
          texts[index].replace(/ ?\S+ ?/, (old) =>
            /^\s/.test(texts[index]) && old[0] !== " " ? `${word} ` : ` ${word} `,
          ),
        ),
      ),
    ),
  ];
}

/** Reports the innermost conditions whose timetable is of one sort, as one cause each. */
export function constantLint(
  code: string,
  holds: (bounds: { must: Timetable; may: Timetable }) => boolean,
  explain: (node: Node) => string,
): Lint {
  return (context) => {
    const { knowledge } = context;
    const isConstant = (node: Node): boolean =>
      isNever(knowledge.bounds(node).may) || isAlways(knowledge.bounds(node).must);
    // Says whether a cause was found at or below a node. One of the other sort is left to its own check.
    function visit(node: Node): boolean {
      if (isLogic(node) && childrenOf(node).map(visit).includes(true)) return true;
      const matches = node.kind !== "group" && holds(knowledge.bounds(node));
      if (node.kind === "group" || !(matches || isConstant(node)) || isBoilerplate(context, node)) return false;
      // A test on literals alone is a sum being tried out, not a schedule.
      if (node.uses === 0) return false;
      if (matches)
        context.report(node, { code, message: explain(node), fixes: isChain(node) ? otherJoiner(context, node) : [] }, [
          node,
        ]);
      return true;
    }
    visit(context.program.root);
  };
}
