import { OverBudget } from "../base/budget.ts";
import { leavesOf, USES } from "../language/ast.ts";
import { NOT_DRAWABLE } from "../timetable/leaves.ts";
import type { Lint } from "./context.ts";

const code = "not-drawable";

/** The rule still answers for an instant, but has no heatmap. Better to say so than to sample and be wrong. */
export const notDrawable: Lint = (context) => {
  const { root } = context.program;
  let place = root;
  try {
    for (place of leavesOf(root).filter((leaf) => leaf.uses & USES.time)) {
      if (context.tabulator.shape(place).kind !== "undrawable") context.unclaimedKnowledge.bounds(place);
      else if (context.isSound(place)) context.report(place, { code, message: NOT_DRAWABLE }, [place]);
    }
    place = root;
    context.unclaimedKnowledge.bounds(root);
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    context.report(place, { code, message: `This is too intricate to draw. ${error.message}` }, [root]);
  }
};
