import { lengthText, timeText } from "../time/display.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import type { Node } from "./ast.ts";
import { ungroup } from "./ast.ts";
import type { SunTime } from "./sun-bounds.ts";
import { sunBoundsOf } from "./sun-bounds.ts";

const NOON_MS = MS_PER_DAY / 2;
/** No sun has risen by then, short of the far north. */
const SMALL_HOURS_MS = 3 * MS_PER_HOUR;

/** Which half of the day a time lies in, wherever on earth. Undefined for one that is hours away from the sun's own. */
function halfOfDay({ sun, ms }: SunTime): "morning" | "evening" | undefined {
  if (!sun) return ms < NOON_MS ? "morning" : "evening";
  if (Math.abs(ms) > NOON_MS / 4) return undefined;
  return sun === "SUNRISE" || sun === "DAWN" ? "morning" : "evening";
}

/** Whether a span from one time to another must pass midnight. */
export function passesMidnight(from: SunTime, until: SunTime): boolean {
  if (from.sun && from.ms >= 0 && !until.sun && until.ms <= SMALL_HOURS_MS) return true;
  return halfOfDay(from) === "evening" && halfOfDay(until) === "morning";
}

/** Which end of a night a test gives: its evening, its morning, or as `NOT $DAYLIGHT` both. */
export function endOfNight(outer: Node): "evening" | "morning" | "both" | undefined {
  const node = ungroup(outer);
  if (node.kind === "not") return ungroup(node.operand).kind === "sun" ? "both" : undefined;
  const { from, until } = sunBoundsOf(node) ?? {};
  if (from && !until) return halfOfDay(from) === "evening" ? "evening" : undefined;
  return until && !from && halfOfDay(until) === "morning" ? "morning" : undefined;
}

/** `30 min before sunset`, or `23:00`. */
export function sunTimeText({ sun, ms }: SunTime, hour12 = false): string {
  if (!sun) return timeText(ms, hour12);
  return `${ms === 0 ? "" : `${lengthText(Math.abs(ms))} ${ms < 0 ? "before" : "after"} `}${sun.toLowerCase()}`;
}
