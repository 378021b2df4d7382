import { type Change, fix, replace } from "../base/changes.ts";
import {
  childrenOf,
  isCallTo,
  isNumeric,
  isTest,
  isVariable,
  type Node,
  type Test,
  USES,
  ungroup,
} from "../language/ast.ts";
import { hasComments } from "../language/comments.ts";
import { comparedIn, givesWeekday } from "../language/names.ts";
import { indexOfName, MONTH_NAMES, WEEKDAY_NAMES } from "../time/display.ts";
import type { Lint, LintContext } from "./context.ts";

/** Mending a member searches its set, and no real list of days or months is longer. */
const MOST_MEMBERS = 20;

function dashedEnds(node: Node): [Node, Node] | undefined {
  const isDashed = node.kind === "arithmetic" && node.steps.length === 1 && node.steps[0].operator === "-";
  return isDashed ? [node.first, node.steps[0].operand] : undefined;
}

/** The range that was meant, if a node is one of the names minus another. */
function namesMeant(node: Node, names: readonly string[]): string | undefined {
  const ends = dashedEnds(node)?.map((end) => (end.kind === "field" ? end.name : ""));
  return ends?.every((name) => indexOfName(names, name) >= 0) ? ends.join("..") : undefined;
}

/** The range that was meant, if a node is a value minus a later one, which no variable ever equals. */
function valuesMeant(node: Node): string | undefined {
  const [first, last] = dashedEnds(node) ?? [];
  if (!first || !last || !isNumeric(first) || !isNumeric(last)) return undefined;
  return first.type === last.type && first.value < last.value ? `${first.text}..${last.text}` : undefined;
}

/** A range can stand only between braces. */
function mend(context: LintContext, test: Test, dashed: Node, range: string): Change | undefined {
  if (hasComments(context.program, test.kind === "set" ? dashed : test)) return undefined;
  if (test.kind === "set")
    return test.members.some(({ first, last }) => first === dashed && !last) ? replace(dashed, range) : undefined;
  if (test.kind !== "compare" && test.kind !== "match") return undefined;
  const { left, operator, right } = test;
  if (ungroup(right) !== dashed || !["=", "!=", "IN"].includes(operator)) return undefined;
  const isNegated = test.kind === "match" ? test.negated : operator === "!=";
  return replace(test, `${context.text(left)} ${isNegated ? "NOT IN" : "IN"} {${range}}`);
}

function report(context: LintContext, test: Test, node: Node, range: string, code: string, effect: string): void {
  // A device knows no ranges, so weekday numbers are spelt out.
  const [, first, last] = (isVariable(childrenOf(test)[0], "WEEKDAY") && /^([0-6])\.\.([0-6])$/.exec(range)) || [];
  const list = first && [..."0123456"].filter((day) => day >= first && day <= last).join(", ");
  const change = mend(context, test, node, list || range);
  const message = `A dash subtracts, so ${effect}. A range is written {${range}}.`;
  const fixes = change ? [fix(list ? "List the days" : "Write the range with ..", change)] : [];
  context.reportHabit("dash", node, { code, message, fixes }, [test]);
}

/** `$WEEKDAY IN {MON-FRI}` subtracts one missing field from another, and `{1-5}` holds only -4. */
export const dashedRange: Lint = (context) => {
  for (const test of context.nodes) {
    if (!isTest(test) || (test.kind === "compare" && test.operator !== "=" && test.operator !== "!=")) continue;
    const compared = comparedIn(test).slice(0, MOST_MEMBERS);
    const hasWeekday = compared.some(givesWeekday);
    const hasNames = test.uses & USES.data && (hasWeekday || compared.some((node) => isCallTo(node, "month")));
    for (const node of compared) {
      const names = hasNames && namesMeant(node, hasWeekday ? WEEKDAY_NAMES : MONTH_NAMES);
      if (names)
        report(context, test, node, names, "unknown-field", "these names are read as data fields, which are missing");
      const values = compared[0].kind === "variable" && test.kind !== "between" && valuesMeant(node);
      if (values) report(context, test, node, values, "out-of-range", "this is a value below zero");
    }
  }
};
