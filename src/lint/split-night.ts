import { type Fix, guess, replace } from "../base/changes.ts";
import { writeTimes } from "../hours/write/comparisons.ts";
import { styleOf } from "../hours/write/style.ts";
import { childrenOf, isCallTo, isNumeric, type Node, USES, ungroup } from "../language/ast.ts";
import { hasComments } from "../language/comments.ts";
import { anyOf, phraseOf } from "../language/phrase.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { isOneNight } from "../timetable/nights.ts";
import { type DayPattern, isAlways, smooth, weekOf } from "../timetable/timetable.ts";
import type { Lint, LintContext } from "./context.ts";
import { conjunctsAround, hasUnsoundDays, MEND_DAYS_FIRST, overnightFixes } from "./overnight.ts";

function hoursOf(context: LintContext, node: Node): DayPattern | undefined {
  const table = context.unclaimedKnowledge.table(node);
  return table && weekOf(smooth(table))?.[0];
}

/** A season or a closure only trims the odd night. Weekdays and single days get every one of them wrong. */
function picksDays(context: LintContext, outer: Node): boolean {
  const node = ungroup(outer);
  if (node.uses & (USES.time | USES.data)) return false;
  const table = context.unclaimedKnowledge.table(node);
  if (node.uses === USES.weekday) return table !== undefined && !isAlways(table);
  if (node.kind === "or") return node.operands.every((operand) => picksDays(context, operand));
  if (node.kind === "set")
    return !node.negated && node.members.every(({ last }) => !last) && !isCallTo(node.subject, "month");
  return (
    node.kind === "compare" && node.operator === "=" && !["month", "year"].some((name) => isCallTo(node.left, name))
  );
}

/** The same hours in the order of the clock, which is how to say that they are meant for one day. Undefined if they are so. */
function inClockOrder(context: LintContext, node: Node): string | undefined {
  if (node.kind === "set") {
    const startOf = ({ first }: { first: Node }): number => (isNumeric(first) ? first.value : 0);
    if (node.negated || startOf(node.members[node.members.length - 1]) > 0) return undefined;
    const texts = node.members
      .toSorted((a, b) => startOf(a) - startOf(b))
      .map(({ first, last = first }) => context.text({ from: first.from, to: last.to }));
    return `${context.text(node.subject)} IN {${texts.join(", ")}}`;
  }
  const startOf = (part: Node): number => hoursOf(context, part)?.[0] ?? 0;
  const parts = childrenOf(node);
  if (
    parts.findIndex((part) => startOf(part) === 0) <
    parts.findLastIndex((part) => hoursOf(context, part)?.at(-1) === MS_PER_DAY)
  )
    return undefined;
  return anyOf(parts.toSorted((a, b) => startOf(a) - startOf(b)).map((part) => phraseOf(context.program.source, part)))
    .text;
}

/** `$WEEKDAY = FRI AND ($TIME >= 22:00 OR $TIME < 02:00)` is on in Friday's own small hours, and not in Saturday's. */
export const splitNight: Lint = (context) => {
  for (const node of context.nodes) {
    if (node.uses !== USES.time || (node.kind !== "or" && node.kind !== "set") || !context.isClean(node)) continue;
    if (node.kind === "set" && node.members.length < 2) continue;
    const hours = hoursOf(context, node);
    if (!hours || hours.length < 4 || !isOneNight(hours, hours)) continue;
    const reordered = inClockOrder(context, node);
    const negation = context.ancestorsOf(node).find(({ kind }) => kind === "not") ?? context.program.root;
    const beside = reordered
      ? conjunctsAround(context, node).filter(({ from, to }) => from >= negation.from && to <= negation.to)
      : [];
    if (!reordered || !beside.some((other) => picksDays(context, other))) continue;
    const [endMs, style] = [hours[1], styleOf(context.program, node)];
    const night = {
      range: context.withBrackets(node),
      evening: writeTimes(hours.slice(2), style),
      morning: writeTimes([0, endMs], style),
      endMs,
    };
    const asNight = hasComments(context.program, night.range) ? [] : overnightFixes(context, night);
    const fixes: Fix[] =
      asNight.length > 0 ? [...asNight, guess("Keep both on the same day", replace(node, reordered))] : [];
    const message = `The hours before ${context.timeText(endMs)} fall on the same day as the evening, and not on the morning after. Did you mean a night?${hasUnsoundDays(context, node) ? MEND_DAYS_FIRST : ""}`;
    context.report(node, { code: "split-night", message, fixes }, [node]);
  }
};
