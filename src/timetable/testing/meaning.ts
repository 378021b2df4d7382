import { compile } from "../../rule/compile.ts";
import type { RuleOptions } from "../../rule/options.ts";
import type { Interval } from "../intervals.ts";
import { AWKWARD_WINDOWS, DAY_MS, SAMPLE_DATA } from "./rules.ts";

/** A rule's exact times around every date that the generators name. It does not rely on `equivalent`. */
export function timesOf(source: string, options?: RuleOptions, data: unknown = SAMPLE_DATA): Interval[] {
  const rule = compile(source, options);
  return AWKWARD_WINDOWS.flatMap(({ from, to }) =>
    rule.intervals({ from: from - 14 * DAY_MS, to: to + 14 * DAY_MS, data }),
  );
}
