import { lengthText, timeText } from "../time/display.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import { isNumeric, isVariable, MIRRORED, type Node, type SunName, ungroup } from "./ast.ts";

/** A time of day as a rule writes it: some time before or after one of the sun's, or with no sun a time on the clock. */
export interface SunTime {
  sun?: Exclude<SunName, "DAYLIGHT">;
  ms: number;
}

/** The ends that one test puts to `$TIME`. */
export interface SunBounds {
  from?: SunTime;
  until?: SunTime;
}

const NOON_MS = MS_PER_DAY / 2;
/** No sun has risen by then, short of the far north. */
const SMALL_HOURS_MS = 3 * MS_PER_HOUR;

function sunTimeOf(outer: Node): SunTime | undefined {
  const node = ungroup(outer);
  if (node.kind === "sun") return node.name === "DAYLIGHT" ? undefined : { sun: node.name, ms: 0 };
  if (isNumeric(node)) return node.type === "time" ? { ms: node.value } : undefined;
  if (node.kind !== "arithmetic" || node.steps.length > 1) return undefined;
  const [base, [{ operator, operand }]] = [sunTimeOf(node.first), node.steps];
  const isLength = isNumeric(operand) && (operand.type === "duration" || operand.type === "time");
  if (!base?.sun || !isLength || !"+-".includes(operator)) return undefined;
  return { sun: base.sun, ms: base.ms + (operator === "+" ? operand.value : -operand.value) };
}

/** For `$TIME >= $SUNSET - 30m`, `$TIME < 23:00` and `$TIME BETWEEN {$DAWN, 09:00}`. */
export function sunBoundsOf(outer: Node): SunBounds | undefined {
  const node = ungroup(outer);
  if (node.kind === "between" && !node.negated && isVariable(node.subject, "TIME")) {
    const [from, until] = [node.low, node.high].map(sunTimeOf);
    return from && until && { from, until };
  }
  if (node.kind !== "compare") return undefined;
  const isTurned = isVariable(node.right, "TIME");
  const time = isTurned || isVariable(node.left, "TIME") ? sunTimeOf(isTurned ? node.left : node.right) : undefined;
  const [sign] = isTurned ? MIRRORED[node.operator] : node.operator;
  if (!time || !"<>".includes(sign)) return undefined;
  return sign === ">" ? { from: time } : { until: time };
}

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
