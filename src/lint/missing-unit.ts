import { type Fix, fix, guess, insertAt, replace } from "../base/changes.ts";
import { excerpt } from "../base/prose.ts";
import { childrenOf, isNumeric, isTest, type Node, type NodeOf, USES, ungroup } from "../language/ast.ts";
import { DURATION_UNITS, MS_PER_DAY, MS_PER_MINUTE, MS_PER_SECOND, MS_PER_WEEK } from "../time/units.ts";
import type { Lint, LintContext } from "./context.ts";
import { isCount, isLength, isMoment, type Kind, NOUNS } from "./kinds.ts";

const code = "wrong-unit";
const UNIT_NAMES: Record<string, string> = { w: "weeks", d: "days", h: "hours", m: "minutes", s: "seconds" };

function stepMsOf(kind?: Kind): number | undefined {
  if (kind === "weeks_since") return MS_PER_WEEK;
  return kind === "days_left" || kind === "days_since" || kind === "day" ? MS_PER_DAY : undefined;
}

/** Whether a number is too small or too odd to be meant as milliseconds, beside days or beside times. */
function lacksUnit(value: number, isAboutDays: boolean): boolean {
  const size = Math.abs(value);
  if (isAboutDays) return size > 0 && size < MS_PER_DAY - MS_PER_SECOND && size % MS_PER_MINUTE !== 0;
  return size > 0 && size <= MS_PER_DAY / MS_PER_SECOND && size % MS_PER_SECOND !== 0 && size % MS_PER_SECOND !== 999;
}

/** The length after which `$TIME % 1h` starts again. */
function periodOf(time: Node): number {
  const node = ungroup(time);
  const step = node.kind === "arithmetic" ? node.steps.at(-1) : undefined;
  return step?.operator === "%" && isNumeric(step.operand) ? step.operand.value : Infinity;
}

function unitFixes(number: Node, isAboutDays: boolean, periodMs: number): Fix[] {
  if (!isNumeric(number) || !/^\d+$/.test(number.text)) return [];
  const likely = isAboutDays ? ["d", "w"] : number.value <= 24 ? ["m", "h", "s"] : ["m", "s"];
  const units = number.value >= 3600 ? ["s"] : likely;
  return units
    .filter((unit) => number.value * (DURATION_UNITS.get(unit) ?? 0) < periodMs)
    .map((unit) => guess(`Read it as ${UNIT_NAMES[unit]}`, insertAt(number.to, unit)));
}

/** A sum in the wrong unit makes its whole test meaningless. */
function causeOf(context: LintContext, node: Node): Node {
  return [node, ...context.ancestorsOf(node)].find(isTest) ?? node;
}

/** `time` is in milliseconds, and `other` is added to it or compared with it. */
function checkBesideTime(context: LintContext, whole: Node, time: Node, outer: Node): void {
  const { kinds } = context;
  const other = ungroup(outer);
  const kind = kinds.of(other);
  const isAboutDays = !(time.uses & USES.time) && (isMoment(kinds.of(time)) || (time.uses & USES.date) !== 0);
  const text = excerpt(context.text(other));
  if (isCount(kind) && whole.kind === "arithmetic") {
    const unit = stepMsOf(kind) === MS_PER_WEEK ? "w" : "d";
    const fixes = stepMsOf(kind) ? [fix(`Count in ${UNIT_NAMES[unit]}`, replace(other, `(${text} * 1${unit})`))] : [];
    const message = `${text} is ${NOUNS[kind ?? "number"]}, but beside a date or a time it counts as milliseconds.`;
    context.report(
      other,
      { code, message, fixes: other.kind === "call" && text === context.text(other) ? fixes : [] },
      [whole],
    );
  }
  const isMonthsMeant = kinds.of(time) === "date" && whole.kind === "arithmetic" && /^\d\d?m$/.test(text);
  if (isMonthsMeant && !(causeOf(context, whole).uses & USES.time)) {
    const message = `${text} is in minutes, which do not move a date. Months differ in length, so write the date or count days.`;
    context.report(other, { code, message }, [causeOf(context, whole)]);
  }
  const value = kind === "number" && !(other.uses & ~USES.data) ? kinds.sample(other) : undefined;
  // A rule that switches every few seconds does count in milliseconds.
  if (typeof value !== "number" || !lacksUnit(value, isAboutDays) || (periodOf(time) < MS_PER_MINUTE && value >= 100))
    return;
  // One millisecond is the usual way to step just inside an end.
  if (whole.kind === "arithmetic" && !isAboutDays && value === 1 && whole.steps[0].operator !== "%") return;
  const isDateItself = whole.kind !== "arithmetic" && isMoment(kinds.of(time));
  const advice = isDateItself
    ? "Write a date such as 2026-03-01."
    : `Give it a unit, as in ${isAboutDays ? "14d" : "15m"}.`;
  const message = other.uses
    ? `${text} is ${value} in the data, which counts as milliseconds here. Store a time or a date as text, such as "09:00".`
    : `Without a unit, ${text} counts as milliseconds here. ${advice}`;
  context.report(other, { code, message, fixes: isDateItself ? [] : unitFixes(other, isAboutDays, periodOf(time)) }, [
    causeOf(context, whole),
  ]);
}

/** `days_left($DATE) < 3d` sets a count against 259,200,000. */
function checkBesideCount(context: LintContext, whole: Node, count: Node, others: readonly Node[]): void {
  const kind = context.kinds.of(count);
  const lengths = others
    .map(ungroup)
    .filter(isNumeric)
    .filter(({ type }) => type === "duration");
  if (lengths.length === 0) return;
  const stepMs = stepMsOf(kind) ?? Number.NaN;
  const changes = lengths.map((length) => replace(length, String(length.value / stepMs)));
  const isWhole = lengths.every(({ value }) => value % stepMs === 0);
  const message = `${excerpt(context.text(count))} is ${NOUNS[kind ?? "number"]}, but ${lengths[0].text} is ${lengths[0].value.toLocaleString("en")} milliseconds. Write a plain number.`;
  const title = changes.length > 1 ? "Use plain numbers" : `Change to ${changes[0].insert}`;
  context.report(lengths[0], { code, message, fixes: isWhole ? [fix(title, ...changes)] : [] }, [
    causeOf(context, whole),
  ]);
}

function checkTogether(context: LintContext, whole: Node, parts: readonly Node[]): void {
  const { kinds } = context;
  const time = parts.find((part) => kinds.isInMilliseconds(part) && (part.uses !== 0 || whole.kind === "arithmetic"));
  const count = parts.find((part) => isCount(kinds.of(part)));
  if (count && !(time && (time.uses !== 0 || !isLength(kinds.of(time)))))
    checkBesideCount(context, whole, count, parts);
  else if (time)
    for (const part of parts) {
      // A bare variable beside a written number has a check of its own, which knows more ways to read it.
      const isKnownCase = whole.kind !== "arithmetic" && ungroup(time).kind === "variable" && isNumeric(ungroup(part));
      if (part !== time && !isKnownCase && context.isClean(whole)) checkBesideTime(context, whole, time, part);
    }
}

function isSum({ steps }: NodeOf<"arithmetic">): boolean {
  return steps.every(({ operator }) => "+-%".includes(operator));
}

/** `$DATE + 14` adds 14 milliseconds, and `$TIME % 1h < 5` lasts for five. */
export const missingUnit: Lint = (context) => {
  // Sums first, since a test's own units mean nothing while those of a sum in it are wrong.
  for (const node of context.nodes)
    if (node.kind === "arithmetic" && isSum(node) && context.isClean(node))
      checkTogether(context, node, childrenOf(node));
  for (const node of context.nodes) {
    if (!isTest(node) || node.kind === "match" || node.kind === "blank" || !context.isClean(node)) continue;
    const parts = childrenOf(node);
    const isPlain =
      parts[0].kind === "variable" &&
      !isCount(context.kinds.of(parts[0])) &&
      parts.every((part, index) => index === 0 || isNumeric(part));
    if (!isPlain) checkTogether(context, node, parts);
  }
};
