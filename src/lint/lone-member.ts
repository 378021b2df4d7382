import { fix, replace } from "../base/changes.ts";
import { isNumeric, USES, ungroup } from "../language/ast.ts";
import { hasComments } from "../language/comments.ts";
import type { Lint } from "./context.ts";

/** `$WEEKDAY IN (1)` parses, since round brackets only group, and looks for a member in what is no list. */
export const loneMember: Lint = (context) => {
  for (const test of context.nodes) {
    if (test.kind !== "match" || test.operator !== "IN" || test.uses === 0 || test.uses & USES.data) continue;
    const member = ungroup(test.right);
    if (!isNumeric(member)) continue;
    const set = `{${member.text}}`;
    const warning = {
      code: test.negated ? "always-true" : "never-true",
      message: `This is ${test.negated ? "always" : "never"} true: a set goes in braces, even with one value: ${set}.`,
      fixes: hasComments(context.program, test.right) ? [] : [fix("Use braces", replace(test.right, set))],
    };
    context.reportHabit("braces", test.right, warning, [test]);
  }
};
