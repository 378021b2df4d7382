import { type Change, guess, replace } from "../base/changes.ts";
import { childrenOf, isCallTo, isNumeric, isTest, isVariable, type Node, USES, ungroup } from "../language/ast.ts";
import { dateText, durationLiteral } from "../time/display.ts";
import { dayOf, floorMod, MS_PER_DAY } from "../time/units.ts";
import { ALL_DAYS, everyDay, isWithin, onDays, type Timetable, weekly } from "../timetable/timetable.ts";
import type { Lint, LintContext } from "./context.ts";

/** A start before this is long past: nobody asks what the rule did before it. */
const LONG_AGO_DAY = dayOf(Date.UTC(2017, 0, 1));

/** Where a count starts. Before that it is below zero. */
interface Start {
  text: string;
  /** The times from the start on, where the rule itself gives it. */
  onwards?: Timetable;
  /** For a count within each day. */
  msOfDay?: number;
}

function dateStart(date: Node): Start | undefined {
  if (!isNumeric(date) || date.type !== "date") return { text: "its start" };
  const day = dayOf(date.value);
  return day < LONG_AGO_DAY ? undefined : { text: dateText(day), onwards: onDays([day, ALL_DAYS.toDay]) };
}

/** Reads `weeks_since($DATE, start)`, `$DATE - start` and `$TIME - start`. */
function startOf(context: LintContext, count: Node): Start | undefined {
  if (count.kind === "call")
    return isCallTo(count, "weeks_since") || isCallTo(count, "days_since") ? dateStart(count.args[1]) : undefined;
  if (count.kind !== "arithmetic" || count.steps.length > 1) return undefined;
  const [{ operator, operand }] = count.steps;
  if (operator !== "-" || !isNumeric(operand)) return undefined;
  if (isVariable(count.first, "DATE")) return operand.type === "date" ? dateStart(operand) : undefined;
  const msOfDay = operand.value;
  if (!isVariable(count.first, "TIME") || !Number.isInteger(msOfDay) || msOfDay <= 0 || msOfDay >= MS_PER_DAY)
    return undefined;
  return { text: context.timeText(msOfDay), onwards: weekly(everyDay([msOfDay, MS_PER_DAY])), msOfDay };
}

/** Whether the rule around a test already keeps it from the times before the start. */
function isGuarded(context: LintContext, test: Node, onwards: Timetable): boolean {
  const parent = context.parentOf(test);
  if (!parent) return false;
  if (parent.kind === "and" && isWithin(context.unclaimedKnowledge.bounds(parent).may, onwards)) return true;
  return isGuarded(context, parent, onwards);
}

/** `%` keeps the sign of its left side, so `weeks_since(…) % 2 = 1` is never true before the start. */
export const negativeRemainder: Lint = (context) => {
  for (const test of context.nodes) {
    if (!isTest(test) || !(test.uses & (USES.date | USES.time | USES.data))) continue;
    const [subject, ...others] = childrenOf(test);
    const remainder = ungroup(subject);
    if (remainder.kind !== "arithmetic" || remainder.steps.length > 1) continue;
    const [{ operator, operand: period }] = remainder.steps;
    if (operator !== "%" || !isNumeric(period) || !Number.isInteger(period.value) || period.value <= 0) continue;
    if (others.length === 0 || !others.every(isNumeric)) continue;
    const isEquality = test.kind === "compare" && "!=".includes(test.operator);
    if ((isEquality || test.kind === "set") && others.every(({ value }) => value === 0)) continue;
    const start = startOf(context, ungroup(remainder.first));
    if (!start || !context.isClean(test) || (start.onwards && isGuarded(context, test, start.onwards))) continue;

    let change: Change;
    if (start.msOfDay !== undefined) {
      // Shifted the other way, since a second % could not be drawn.
      const shiftMs = floorMod(-start.msOfDay, period.value);
      change = replace(remainder.first, shiftMs === 0 ? "$TIME" : `($TIME + ${durationLiteral(shiftMs)})`);
    } else if (isEquality && period.value === 2 && others[0].value === 1)
      change = replace(test, `${context.text(subject)} ${test.operator === "=" ? "!=" : "="} 0`);
    else change = replace(remainder, `(${context.text(remainder)} + ${period.text}) % ${period.text}`);
    const message = `Before ${start.text} this remainder is negative, so the pattern does not carry back.`;
    context.report(test, { code: "negative-remainder", message, fixes: [guess("Carry the pattern back", change)] }, [
      test,
    ]);
  }
};
