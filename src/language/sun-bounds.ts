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
