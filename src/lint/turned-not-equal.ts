import { fix, replace } from "../base/changes.ts";
import { USES } from "../language/ast.ts";
import { hasComments } from "../language/comments.ts";
import type { Lint } from "./context.ts";

/** `$TIME =! 9:00` parses, as `$TIME = (NOT 9:00)`, and fails when it runs. `open = !closed` is sound. */
export const turnedNotEqual: Lint = (context) => {
  for (const test of context.nodes) {
    if (test.kind !== "compare" || test.operator !== "=") continue;
    const { left, right } = test;
    const not = right.kind === "arithmetic" ? right.first : right;
    if (not.kind !== "not" || !context.isClean(test)) continue;
    const { operand } = not;
    const isValue = operand.kind === "literal" && operand.type !== "boolean" && operand.type !== "nil";
    const readsClock = left.kind !== "group" && (left.uses & ~USES.data) !== 0;
    if (!isValue && !readsClock) continue;
    const signs = { from: left.to, to: operand.from };
    const fixes = hasComments(context.program, signs) ? [] : [fix("Change to !=", replace(signs, " != "))];
    const message = "A ! after = means NOT, which needs true or false. Did you mean !=?";
    context.reportHabit("=!", test, { code: "mismatched-kind", message, fixes }, [test]);
  }
};
