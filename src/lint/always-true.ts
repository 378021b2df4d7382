import { isAlways } from "../timetable/timetable.ts";
import { constantLint } from "./constant.ts";

/** `$WEEKDAY != SAT OR $WEEKDAY != SUN` rules nothing out. */
export const alwaysTrue = constantLint(
  "always-true",
  ({ must }) => isAlways(must),
  (node) =>
    node.kind === "or"
      ? "This is always true: at every moment one of its parts holds."
      : "This is always true, so it rules nothing out.",
);
