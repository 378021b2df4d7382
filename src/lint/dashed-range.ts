import { isCallTo, isTest, type Node, type Test, USES } from "../language/ast.ts";
import { type Change, fix, replace } from "../language/diagnostic.ts";
import { comparedIn, givesWeekday } from "../language/names.ts";
import { indexOfName, MONTH_NAMES, WEEKDAY_NAMES } from "../time/wording.ts";
import type { Lint, LintContext } from "./context.ts";

/** Mending a member searches its set, and no real list of days or months is longer. */
const MOST_MEMBERS = 20;

/** The range that was meant, if a node is one of the names minus another. */
function rangeMeant(node: Node, names: readonly string[]): string | undefined {
  if (node.kind !== "arithmetic" || node.steps.length > 1 || node.steps[0].operator !== "-") return undefined;
  const ends = [node.first, node.steps[0].operand].map((end) => (end.kind === "field" ? end.name : ""));
  return ends.every((name) => indexOfName(names, name) >= 0) ? ends.join("..") : undefined;
}

/** A range can stand only between braces. */
function mend(context: LintContext, test: Test, dashed: Node, range: string): Change | undefined {
  if (context.text(test.kind === "set" ? dashed : test).includes("//")) return undefined;
  if (test.kind === "set")
    return test.members.some(({ first, last }) => first === dashed && !last) ? replace(dashed, range) : undefined;
  if (test.kind !== "compare" && test.kind !== "match") return undefined;
  const { left, operator, right } = test;
  if (right !== dashed || !["=", "!=", "IN"].includes(operator)) return undefined;
  const isNegated = test.kind === "match" ? test.negated : operator === "!=";
  return replace(test, `${context.text(left)} ${isNegated ? "NOT IN" : "IN"} {${range}}`);
}

/** `$WEEKDAY IN {MON-FRI}` subtracts one missing field from another, and so is never true. */
export const dashedRange: Lint = (context) => {
  for (const test of context.nodes) {
    if (!isTest(test) || !(test.uses & USES.data)) continue;
    const compared = comparedIn(test);
    const hasWeekday = compared.some(givesWeekday);
    if (!hasWeekday && !compared.some((node) => isCallTo(node, "month"))) continue;
    for (const node of compared.slice(0, MOST_MEMBERS)) {
      const range = rangeMeant(node, hasWeekday ? WEEKDAY_NAMES : MONTH_NAMES);
      if (!range) continue;
      const change = mend(context, test, node, range);
      const message = `A dash subtracts, so these names are read as data fields, which are missing. A range is written {${range}}.`;
      const fixes = change ? [fix("Write the range with ..", change)] : [];
      context.reportHabit("dash", node, { code: "unknown-field", message, fixes }, [test]);
    }
  }
};
