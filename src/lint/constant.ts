import { type Fix, insertAt, replace } from "../base/changes.ts";
import { type Chain, childrenOf, isChain, isLogic, isTest, type Node, textOf, USES, ungroup } from "../language/ast.ts";
import { hasComments } from "../language/comments.ts";
import { print } from "../language/print.ts";
import { asVariableTest } from "../language/variable-tests.ts";
import { type Bounds, exactly, joinBounds, type Knowledge } from "../timetable/knowledge.ts";
import { ALWAYS, isAlways, isNever, NEVER, smooth, type Timetable } from "../timetable/timetable.ts";
import type { Lint, LintContext } from "./context.ts";

/** Running each test through a year is too slow for a rule of hundreds of clauses. */
const MOST_NODES_FOR_YEARS = 500;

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

/** What a test, or its NOT, is about. */
function subjectOf(operand: Node): string | undefined {
  const node = ungroup(operand);
  if (node.kind === "not") return subjectOf(node.operand);
  return asVariableTest(node)?.variable ?? (isTest(node) ? print(childrenOf(node)[0]) : undefined);
}

/** Whether some conditions, joined, are known never (false) or always (true) to hold. */
function constantOf(context: LintContext, kind: Chain["kind"], operands: Node[]): boolean | undefined {
  const days = context.yearly.joined(kind, operands);
  if (days) return days.every((isOn) => isOn === days[0]) ? days[0] : undefined;
  const { must, may } = joinBounds(
    kind,
    operands.map((operand) => context.unclaimedKnowledge.bounds(operand)),
  );
  return isAlways(smooth(must)) || (isNever(smooth(may)) ? false : undefined);
}

/** "Monday and Tuesday" is OR to a machine, and "not Saturday or Sunday" is AND. */
function otherJoiner(context: LintContext, chain: Chain): Fix[] {
  const other = chain.kind === "and" ? "or" : "and";
  const subjects = chain.operands.map(subjectOf);
  for (let start = 0, end = 1; start < subjects.length; start = end++) {
    while (subjects[start] && subjects[end] === subjects[start]) end++;
    const run = chain.operands.slice(start, end);
    if (run.length < 2 || constantOf(context, chain.kind, run) !== (chain.kind === "or")) continue;
    const gaps = run.slice(1).map((operand, index) => ({ from: run[index].to, to: operand.from }));
    const texts = gaps.map((gap) => textOf(context.program.source, gap));
    if (constantOf(context, other, run) !== undefined || gaps.some((gap) => hasComments(context.program, gap)))
      return [];
    const word = other.toUpperCase();
    const changes = gaps.map((gap, index) =>
      replace(
        gap,
        texts[index].replace(/^(\s*)\S+(\s*)$/, (_, before, after) => (before || " ") + word + (after || " ")),
      ),
    );
    if (run.length < subjects.length) changes.push(insertAt(run[0].from, "("), insertAt(run[run.length - 1].to, ")"));
    return [{ title: `Change ${chain.kind.toUpperCase()} to ${word}`, changes }];
  }
  return [];
}

/** What is known of a node, with what one year proves about its months and days. */
function boundsOf(context: LintContext, knowledge: Knowledge, node: Node): Bounds {
  const bounds = knowledge.bounds(node);
  if (bounds.must === bounds.may || !isChain(node) || !context.isClean(node)) return bounds;
  const unknown = node.operands.filter((operand) => operand.uses === USES.date && !knowledge.table(operand));
  if (unknown.length < 2 || context.nodes.length > MOST_NODES_FOR_YEARS) return bounds;
  const days = context.yearly.joined(
    node.kind,
    unknown.filter((operand) => context.yearly.days(operand)),
  );
  const decisive = node.kind === "or";
  return days?.every((isOn) => isOn === decisive) ? exactly(decisive ? ALWAYS : NEVER) : bounds;
}

/** Reports the innermost conditions whose timetable is of one sort, as one cause each. */
export function constantLint(
  code: string,
  holds: (bounds: { must: Timetable; may: Timetable }) => boolean,
  explain: (node: Node) => string,
): Lint {
  return (context) => {
    const { knowledge } = context;
    // Says whether a cause was found at or below a node. One of the other sort is left to its own check.
    function visit(node: Node): boolean {
      if (isLogic(node) && childrenOf(node).map(visit).includes(true)) return true;
      if (node.kind === "group") return false;
      const bounds = boundsOf(context, knowledge, node);
      const matches = holds(bounds);
      if (!(matches || isNever(bounds.may) || isAlways(bounds.must)) || isBoilerplate(context, node)) return false;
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
