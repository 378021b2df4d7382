import { capitalised } from "../base/prose.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import type { TimeValue } from "../evaluate/values.ts";
import { compileSun } from "../evaluate/whereabouts.ts";
import { isTest } from "../language/ast.ts";
import { type SunTime, sunBoundsOf } from "../language/sun-bounds.ts";
import { sunTimeText } from "../language/sun-nights.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import type { Lint } from "./context.ts";
import { onSolarClock, SAMPLE_WEEKS } from "./some-place-day.ts";

/** In summer most clocks are about an hour ahead of the sun. */
const USUAL_LONGITUDE = -15;

/** "For four hours after sunset" stops at midnight, however much of the four hours is left. */
export const cutAtMidnight: Lint = (context) => {
  if (!followsSun(context.program.root)) return;
  const environment = onSolarClock(context.program.environment, USUAL_LONGITUDE);
  const leavesTheDay = ({ sun, ms }: SunTime, side: 1 | -1): boolean => {
    if (!sun || ms * side < MS_PER_HOUR) return false;
    const read = compileSun(sun, environment);
    return SAMPLE_WEEKS.some(({ fromDay }) => {
      const atMs = (read({ epochDay: fromDay, msOfDay: 0, data: undefined }) as TimeValue).ms + ms;
      return atMs < 0 || atMs > MS_PER_DAY;
    });
  };
  for (const test of context.nodes.filter((node) => isTest(node) && followsSun(node) && context.isClean(node))) {
    const { from, until } = sunBoundsOf(test) ?? {};
    const cut = (until && leavesTheDay(until, 1) && until) || (from && leavesTheDay(from, -1) && from);
    if (!cut) continue;
    const message = `${capitalised(sunTimeText(cut))} lies beyond midnight for part of the year. The rule then ${cut === until ? "ends" : "starts"} at midnight.`;
    context.report(test, { code: "cut-at-midnight", message, mayBeRight: true }, []);
  }
};
