import { type Change, type Fix, fix, replace } from "../base/changes.ts";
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
const RANGE_TITLE = "Write a range";

/** Puts a range or a list in place of one value. It can stand only between braces. */
export function replaceByRange(context: LintContext, test: Test, value: Node, range: string): Change | undefined {
  if (hasComments(context.program, test.kind === "set" ? value : test)) return undefined;
  if (test.kind === "set")
    return test.members.some(({ first, last }) => first === value && !last) ? replace(value, range) : undefined;
  if (test.kind !== "compare" && test.kind !== "match") return undefined;
  const { left, operator, right } = test;
  if (ungroup(right) !== value || !["=", "!=", "IN"].includes(operator)) return undefined;
  const isNegated = test.kind === "match" ? test.negated : operator === "!=";
  return replace(test, `${context.text(left)} ${isNegated ? "NOT IN" : "IN"} {${range}}`);
}

function offered(context: LintContext, test: Test, node: Node, ways: [title: string, range: string][]): Fix[] {
  return ways.flatMap(([title, range]) => {
    const change = replaceByRange(context, test, node, range);
    return change ? fix(title, change) : [];
  });
}

/** `MON-FRI`, `MON.FRI` and `SAT/SUN` work on data fields, which are missing. */
function checkNames(context: LintContext, test: Test, node: Node, names: readonly string[]): void {
  if (node.kind !== "arithmetic" && node.kind !== "property") return;
  const [, first = "", sign, last = ""] = /^(\w+) *([-./+]) *(\w+)$/.exec(context.text(node)) ?? [];
  if (indexOfName(names, first) < 0 || indexOfName(names, last) < 0) return;
  const range: [string, string] = [RANGE_TITLE, `${first}..${last}`];
  const list: [string, string] = ["List the two", `${first}, ${last}`];
  const areNeighbours = (indexOfName(names, first) + 1) % names.length === indexOfName(names, last);
  // On a keyboard the full stop is beside the comma.
  const ways = sign === "-" || (sign === "." && areNeighbours) ? [range] : sign === "." ? [range, list] : [list];
  const cause = { "-": "A dash subtracts", ".": "One dot reads a part of a field" }[sign] ?? `“${sign}” calculates`;
  const message = `${cause}, so these names are read as data, which is missing. Write {${ways[0][1]}}.`;
  context.reportHabit(sign, node, { code: "unknown-field", message, fixes: offered(context, test, node, ways) }, [
    test,
  ]);
}

/** `{1-5}` holds only -4, and `{22:00-02:00}` only 20:00. */
function checkValues(context: LintContext, test: Test, subject: Node, node: Node): void {
  if (node.kind !== "arithmetic" || node.steps.length > 1 || node.steps[0].operator !== "-") return;
  const [first, last] = childrenOf(node);
  if (!isNumeric(first) || !isNumeric(last)) return;
  const isHourAndTime =
    [first, last].some(({ type }) => type === "time") && [first, last].some(({ text }) => /^\d\d?$/.test(text));
  const isRangeEnd =
    test.kind === "set" &&
    test.members.some((member) => member.last && (member.first === node || member.last === node));
  if ((first.type !== last.type && !isHourAndTime) || isRangeEnd) return;
  // `price = 10 - 2` is a sum like any other, and so is a difference of lengths.
  const isBelowZero = first.value < last.value;
  if (subject.uses & USES.data ? test.kind !== "set" || !isBelowZero : subject.uses === 0) return;
  if (!isBelowZero && (first.type === "duration" || (test.kind !== "set" && /\s/.test(context.text(node))))) return;
  const range = `${first.text}..${last.text}`;
  // A device knows no ranges, so weekday numbers are spelt out.
  const isOfDays = isVariable(subject, "WEEKDAY") && /^[0-6]\.\.[0-6]$/.test(range);
  const days = Array.from({ length: ((last.value - first.value + 7) % 7) + 1 }, (_, step) => (first.value + step) % 7);
  const fixes = offered(context, test, node, [isOfDays ? ["List the days", days.join(", ")] : [RANGE_TITLE, range]]);
  const message = `A dash subtracts, so this is ${isBelowZero ? "a value below zero" : "one value"}. A range is written {${range}}.`;
  context.reportHabit("dash", node, { code: "out-of-range", message, fixes }, [test]);
}

/** A range that is written with anything but two dots parses as a calculation. */
export const dashedRange: Lint = (context) => {
  for (const test of context.nodes) {
    if (!isTest(test) || (test.kind === "compare" && !"!=".includes(test.operator)) || !context.isClean(test)) continue;
    const compared = comparedIn(test).slice(0, MOST_MEMBERS);
    const hasWeekday = compared.some(givesWeekday);
    const hasNames = test.uses & USES.data && (hasWeekday || compared.some((node) => isCallTo(node, "month")));
    for (const node of compared) {
      if (hasNames) checkNames(context, test, node, hasWeekday ? WEEKDAY_NAMES : MONTH_NAMES);
      if (test.kind !== "between") checkValues(context, test, compared[0], node);
    }
  }
};
