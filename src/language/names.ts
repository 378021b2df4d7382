import { type WeekdayZero, weekdayNumber } from "../time/calendar.ts";
import { indexOfName, MONTH_NAMES, WEEKDAY_NAMES } from "../time/display.ts";
import { childrenOf, isCallTo, isVariable, type Node, type Test, ungroup } from "./ast.ts";

export function givesWeekday(node: Node): boolean {
  return isVariable(node, "WEEKDAY") || isCallTo(node, "weekday");
}

/** What a test sets against each other, with brackets and written-out lists opened. */
export function comparedIn(test: Test): Node[] {
  const operands = childrenOf(test).map(ungroup);
  if (operands.every(({ kind }) => kind !== "list")) return operands;
  return operands.flatMap((operand) => (operand.kind === "list" ? operand.items.map(ungroup) : operand));
}

/** `MON` and `DEC` are data fields, except where they are compared with a weekday or a month. */
export function resolveNames(test: Test, zero: WeekdayZero): void {
  const operands = comparedIn(test);
  const hasWeekday = operands.some(givesWeekday);
  const hasMonth = operands.some((operand) => isCallTo(operand, "month"));
  if (!hasWeekday && !hasMonth) return;
  for (const operand of operands) {
    if (operand.kind !== "field") continue;
    const literal = { kind: "literal", text: operand.name, uses: 0 };
    const weekday = hasWeekday ? indexOfName(WEEKDAY_NAMES, operand.name) : -1;
    const month = hasMonth ? indexOfName(MONTH_NAMES, operand.name) : -1;
    if (weekday >= 0) Object.assign(operand, literal, { type: "weekday", value: weekdayNumber(weekday, zero) });
    else if (month >= 0) Object.assign(operand, literal, { type: "month", value: month + 1 });
  }
  refreshUses(test);
}

function refreshUses(node: Node): number {
  const children = childrenOf(node);
  if (children.length > 0 && node.kind !== "call")
    node.uses = children.reduce((uses, child) => uses | refreshUses(child), 0);
  return node.uses;
}
