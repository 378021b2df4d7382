import { isNever, smooth } from "../schedule/timetable.ts";
import { constantLint } from "./constant.ts";

/** `$WEEKDAY = MON AND $WEEKDAY = TUE`. Two ranges that share only their last millisecond count as well. */
export const neverTrue = constantLint(
  "never-true",
  ({ may }) => isNever(may) || (may.weeks.length < 100 && isNever(smooth(may))),
  (node) =>
    node.kind === "and"
      ? "This is never true: its parts never hold at the same time."
      : "This is never true, on any day or at any time.",
);
