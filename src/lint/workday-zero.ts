import { fix, replace } from "../base/changes.ts";
import { isHolidayCall } from "../evaluate/place-needs.ts";
import type { Node } from "../language/ast.ts";
import { isNumeric, MIRRORED, ungroup } from "../language/ast.ts";
import type { Lint } from "./context.ts";

/** `nth_workday($DATE) <= 3` also holds on every day off, whose turn is 0. */
export const workdayZero: Lint = (context) => {
  const { environment } = context.program;
  for (const test of context.nodes) {
    if (test.kind !== "compare" || !context.isClean(test)) continue;
    const isTurned = isNumeric(ungroup(test.left));
    const [call, limit] = (isTurned ? [test.right, test.left] : [test.left, test.right]).map(ungroup);
    const operator = isTurned ? MIRRORED[test.operator] : test.operator;
    if (!operator.startsWith("<") || !isHolidayCall(call, environment) || !call.name.startsWith("nth_")) continue;
    const last = isNumeric(limit) ? limit.value - Number(operator === "<") : 0;
    const parent = context.parentOf(context.withBrackets(test));
    const keepsToWorkdays = (operand: Node): boolean => operand !== test && /workday\(/.test(context.text(operand));
    if (last < 1 || (parent?.kind === "and" && parent.operands.map(ungroup).some(keepsToWorkdays))) continue;
    const text = last === 1 ? `${context.text(call)} = 1` : `${context.text(call)} BETWEEN {1, ${last}}`;
    const message = `${call.name} is 0 on weekends and holidays, so this holds on all of those too.`;
    context.report(
      test,
      { code: "includes-days-off", message, fixes: [fix("Working days only", replace(test, text))] },
      [test],
    );
  }
};
