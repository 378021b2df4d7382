import { fix, insertAt } from "../base/changes.ts";
import { isChain, isNumeric, isVariable, type Node } from "../language/ast.ts";
import { indexOfName, WEEKDAY_NAMES } from "../time/display.ts";
import type { Lint, LintContext } from "./context.ts";

function checkChain(context: LintContext, kind: "and" | "or", operands: Node[]): void {
  let lead: Node | undefined;
  for (const operand of operands) {
    const isWeekday = operand.kind === "field" && indexOfName(WEEKDAY_NAMES, operand.name) >= 0;
    if (operand.kind === "compare" && operand.left.kind === "variable") lead = operand;
    else if (!isNumeric(operand) && !isWeekday) lead = undefined;
    if (lead?.kind !== "compare" || lead === operand || !context.isClean(operand)) continue;
    if (isWeekday && !isVariable(lead.left, "WEEKDAY")) continue;
    const start = `${context.text(lead.left)} ${lead.operator} `;
    const isList = lead.operator === (kind === "or" ? "=" : "!=");
    const fixes = isList ? [fix(`Repeat ${start.trim()}`, insertAt(operand.from, start))] : [];
    const message = `${context.text(operand)} stands alone, so it tests nothing. Each side of ${kind.toUpperCase()} needs a whole test.`;
    context.reportHabit(String(lead.from), operand, { code: "mismatched-kind", message, fixes }, [operand]);
  }
}

/** `$WEEKDAY = MON OR TUE` reads well aloud, but its second half tests nothing. */
export const bareValue: Lint = (context) => {
  for (const node of context.nodes) if (isChain(node)) checkChain(context, node.kind, node.operands);
};
