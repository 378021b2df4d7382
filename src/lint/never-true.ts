import { isNever, smoothPattern, type Timetable } from "../timetable/timetable.ts";
import { constantLint } from "./constant.ts";

function isOnlySlivers(table: Timetable): boolean {
  return table.weeks.every((week) => week.every((pattern) => smoothPattern(pattern).length === 0));
}

/** `$WEEKDAY = MON AND $WEEKDAY = TUE`. Two ranges that share only their last millisecond count as well. */
export const neverTrue = constantLint(
  "never-true",
  ({ may }) => isNever(may) || isOnlySlivers(may),
  (node) =>
    node.kind === "and"
      ? "This is never true: its parts never hold at the same time."
      : "This is never true, on any day or at any time.",
);
