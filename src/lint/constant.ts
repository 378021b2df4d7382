import { type Fix, fix, guess, insertAt, replace } from "../base/changes.ts";
import {
  type Chain,
  childrenOf,
  isChain,
  isLogic,
  isTest,
  type Node,
  operandsOf,
  textOf,
  ungroup,
} from "../language/ast.ts";
import { hasComments } from "../language/comments.ts";
import { print } from "../language/print.ts";
import { asVariableTest } from "../language/variable-tests.ts";
import { type Bounds, exactly, joinBounds, type Knowledge } from "../timetable/knowledge.ts";
import { ALWAYS, isAlways, isNever, NEVER, smooth, type Timetable } from "../timetable/timetable.ts";
import type { Lint, LintContext } from "./context.ts";
import { subjectRulesOut } from "./one-subject.ts";
import { calendarRulesOut } from "./some-day.ts";
import { placeRulesOut } from "./some-place-day.ts";

/** Trying values and days is too slow for a rule of hundreds of clauses. */
const MOST_NODES_TO_TRY = 500;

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

/** Whether it is known that some conditions are never all true, or never all false. */
function rulesOut(context: LintContext, operands: readonly Node[], answer: boolean): boolean {
  if (context.nodes.length > MOST_NODES_TO_TRY) return false;
  const unknown = operands.filter((operand) => !context.knowledge.table(operand) && context.isClean(operand));
  return (
    unknown.length > 0 &&
    (subjectRulesOut(unknown, answer) ||
      calendarRulesOut(context, operands, answer) ||
      placeRulesOut(context, operands, answer))
  );
}

/** Whether some conditions, joined, are known never (false) or always (true) to hold. */
function constantOf(context: LintContext, kind: Chain["kind"], operands: Node[]): boolean | undefined {
  if (rulesOut(context, operands, kind === "and")) return kind === "or";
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
    // Of two bounds or seasons that do not meet, one may as well be mistyped or turned the wrong way.
    const isOpenEnded = (node: Node): boolean => node.kind === "compare" && /[<>]/.test(node.operator);
    const hasDateRange = (node: Node): boolean =>
      subjects[start] === "DATE" && /\.\.|BETWEEN/i.test(context.text(node));
    const make =
      chain.kind === "and" && run.map(ungroup).some((node) => isOpenEnded(node) || hasDateRange(node)) ? guess : fix;
    return [make(`Change ${chain.kind.toUpperCase()} to ${word}`, ...changes)];
  }
  return [];
}

/** What is known of a node, with what trying its values and its days proves. */
function boundsOf(context: LintContext, knowledge: Knowledge, node: Node): Bounds {
  const bounds = knowledge.bounds(node);
  if (bounds.must === bounds.may || context.isWithinReported(node)) return bounds;
  const kind = node.kind === "or" ? "or" : "and";
  return rulesOut(context, operandsOf(node, kind), kind === "and") ? exactly(kind === "or" ? ALWAYS : NEVER) : bounds;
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
