import { fix, replace } from "../base/changes.ts";
import { isCallTo, isNumeric, isVariable, USES } from "../language/ast.ts";
import { epochDayOf, startOfWeek } from "../time/calendar.ts";
import { isoDate } from "../time/iso.ts";
import type { Lint } from "./context.ts";

/** A year in which the fix keeps today's weeks. It is fixed, so that `check` does not depend on the clock. */
const REFERENCE_YEAR = 2026;

/** `week($DATE) % 2` stops alternating after a 53-week year: weeks 53 and 1 are both odd. */
export const weekParity: Lint = (context) => {
  for (const node of context.nodes) {
    if (
      node.kind !== "arithmetic" ||
      node.first.kind !== "call" ||
      !isCallTo(node.first, "week") ||
      node.first.uses & USES.data
    )
      continue;
    const [{ operator, operand }] = node.steps;
    if (
      operator !== "%" ||
      !isNumeric(operand) ||
      !Number.isInteger(operand.value) ||
      operand.value < 2 ||
      operand.value > 26
    )
      continue;
    const [date] = node.first.args;
    // A start long ago keeps the count from going below zero.
    const weekZero = startOfWeek(epochDayOf(REFERENCE_YEAR, 1, 4), 1) - 7;
    const start = weekZero - 7 * operand.value * Math.ceil(520 / operand.value);
    const steady = `weeks_since(${isVariable(date, "DATE") ? "$DATE" : context.text(date)}, ${isoDate(start)})`;
    const message = `Week numbers start again each year, so this loses its rhythm at New Year${operand.value === 2 ? " after a year of 53 weeks, such as 2026" : ""}.`;
    const fixes = [fix(`Keep the rhythm of ${REFERENCE_YEAR}`, replace(node.first, steady))];
    context.report(node, { code: "week-parity", message, fixes }, [node]);
  }
};
