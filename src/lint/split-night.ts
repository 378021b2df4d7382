import { type Fix, guess, replace } from "../base/changes.ts";
import { writeTimes } from "../hours/write/comparisons.ts";
import { styleOf } from "../hours/write/style.ts";
import { childrenOf, isCallTo, isNumeric, type Node, USES, ungroup } from "../language/ast.ts";
import { hasComments } from "../language/comments.ts";
import { anyOf, phraseOf } from "../language/phrase.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { isOneNight } from "../timetable/nights.ts";
import {
  type DayPattern,
  dayLater,
  everyDay,
  intersect,
  intersectAll,
  isAlways,
  isWithin,
  smooth,
  weekly,
  weekOf,
} from "../timetable/timetable.ts";
import type { Lint, LintContext } from "./context.ts";
import {
  conjunctsAround,
  hasUnsoundDays,
  MEND_DAYS_FIRST,
  type Night,
  overnightFixes,
  removeOperand,
} from "./overnight.ts";

function hoursOf(context: LintContext, node: Node): DayPattern | undefined {
  const table = context.unclaimedKnowledge.table(node);
  return table && weekOf(smooth(table))?.[0];
}

/** A season or a closure only trims the odd night. Weekdays and single days get every one of them wrong. */
export function picksDays(context: LintContext, outer: Node): boolean {
  const node = ungroup(outer);
  if (node.uses & (USES.time | USES.data | USES.sun)) return false;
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

/** Whether the mornings after some days are on in any case, as in a rule for all that is outside office hours. */
function hasMorningsAfter(context: LintContext, days: readonly Node[], endMs: number): boolean {
  const knowledge = context.unclaimedKnowledge;
  const evenings = intersectAll(days.map((node) => knowledge.bounds(node).may));
  const mornings = intersect(dayLater(evenings), weekly(everyDay([0, endMs])));
  return isWithin(mornings, knowledge.bounds(context.program.root).must);
}

function report(context: LintContext, place: Node, night: Night, fault: string, fixes: Fix[]): void {
  const advice = hasUnsoundDays(context, night.range) ? MEND_DAYS_FIRST : "";
  const message = `The hours before ${context.timeText(night.endMs)} ${fault}. Did you mean a night?${advice}`;
  context.report(place, { code: "split-night", message, fixes }, [place]);
}

/** The ends of the mornings that have a clause of their own. Whoever wrote one knows that days change at midnight. */
function statedMornings(context: LintContext): Set<number> {
  const ends = context.wholeChains().flatMap(({ kind, operands }) => {
    const [only, second] = operands.filter(({ uses }) => uses & USES.time);
    const hours = kind === "and" && only?.uses === USES.time && !second ? hoursOf(context, only) : undefined;
    return hours?.length === 2 && hours[0] === 0 ? hours[1] : [];
  });
  return new Set(ends);
}

function checkBracketed(context: LintContext, node: Node, isStated: (endMs: number) => boolean): void {
  const hours = hoursOf(context, node);
  const reordered = hours && hours.length >= 4 && isOneNight(hours, hours) && inClockOrder(context, node);
  if (!reordered) return;
  const negation = context.ancestorsOf(node).find(({ kind }) => kind === "not") ?? context.program.root;
  const days = conjunctsAround(context, node).filter(
    (other) => other.from >= negation.from && other.to <= negation.to && picksDays(context, other),
  );
  const [endMs, style] = [hours[1], styleOf(context.program, node)];
  if (days.length === 0 || isStated(endMs) || hasMorningsAfter(context, days, endMs)) return;
  const [evening, morning] = [hours.slice(2), [0, endMs]].map((part) => writeTimes(part, style));
  const night = { range: context.withBrackets(node), evening, morning, endMs };
  const asNight = hasComments(context.program, night.range) ? [] : overnightFixes(context, night);
  const keep = guess("Keep both on the same day", replace(node, reordered));
  report(
    context,
    node,
    night,
    "fall on the same day as the evening, and not on the morning after",
    asNight.length > 0 ? [...asNight, keep] : [],
  );
}

/** In `$WEEKDAY = FRI AND $TIME >= 22:00 OR $TIME < 02:00`, the day does not reach past the OR. */
function checkUnbracketed(context: LintContext, clause: Node, after: Node): void {
  if (clause.kind !== "and" || after.uses !== USES.time || after.kind !== "compare" || !context.isClean(after)) return;
  const range = clause.operands[clause.operands.length - 1];
  const [late, early] = [range, after].map((node) => (node.uses === USES.time ? hoursOf(context, node) : undefined));
  if (!late || !early || !isOneNight(late, early) || !clause.operands.some((other) => picksDays(context, other)))
    return;
  const [evening, morning] = [range, after].map((node) => phraseOf(context.program.source, node));
  const night = { range, evening, morning, endMs: early[1] };
  const isPlain = !hasComments(context.program, { from: clause.to, to: after.from });
  const fixes = (isPlain ? overnightFixes(context, night) : []).map(({ title, changes }) =>
    guess(title, ...changes, ...removeOperand(context, after)),
  );
  report(context, after, night, "are on every day, since the days named before the OR do not reach past it", fixes);
}

/** `$WEEKDAY = FRI AND ($TIME >= 22:00 OR $TIME < 02:00)` is on in Friday's own small hours, and not in Saturday's. */
export const splitNight: Lint = (context) => {
  let stated: Set<number> | undefined;
  const isStated = (endMs: number): boolean => {
    stated ??= statedMornings(context);
    return stated.has(endMs);
  };
  for (const node of context.nodes) {
    const hasParts = node.kind === "or" || (node.kind === "set" && node.members.length > 1);
    if (hasParts && node.uses === USES.time && context.isClean(node)) checkBracketed(context, node, isStated);
    if (node.kind === "or")
      for (const [index, after] of node.operands.slice(1).entries())
        checkUnbracketed(context, node.operands[index], after);
  }
};
