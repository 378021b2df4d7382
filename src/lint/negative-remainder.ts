import { childrenOf, isCallTo, isNumeric, isTest, type Node, USES, ungroup } from "../language/ast.ts";
import { fix, replace } from "../language/diagnostic.ts";
import { ALL_DAYS, isWithin, onDays } from "../schedule/timetable.ts";
import { dayOf } from "../time/units.ts";
import { dateText } from "../time/wording.ts";
import type { Lint, LintContext } from "./context.ts";

/** A start before this is long past: nobody asks what the rule did before it. */
const LONG_AGO_DAY = dayOf(Date.UTC(2017, 0, 1));

/** Whether the rule around a test already keeps it from days before the start. */
function isGuarded(context: LintContext, test: Node, startDay: number): boolean {
  const parent = context.parentOf(test);
  if (!parent) return false;
  const fromStart = onDays([startDay, ALL_DAYS.toDay]);
  if (parent.kind === "and" && isWithin(context.unclaimedKnowledge.bounds(parent).may, fromStart)) return true;
  return isGuarded(context, parent, startDay);
}

/** `%` keeps the sign of its left side, so `weeks_since(…) % 2 = 1` is never true before the start. */
export const negativeRemainder: Lint = (context) => {
  for (const test of context.nodes) {
    if (!isTest(test) || !(test.uses & (USES.date | USES.data))) continue;
    const [subject, ...others] = childrenOf(test);
    const remainder = ungroup(subject);
    if (
      remainder.kind !== "arithmetic" ||
      remainder.steps.length > 1 ||
      others.length === 0 ||
      !others.every(isNumeric)
    )
      continue;
    const [call, { operator, operand: period }] = [remainder.first, remainder.steps[0]];
    if (
      call.kind !== "call" ||
      !(isCallTo(call, "weeks_since") || isCallTo(call, "days_since")) ||
      operator !== "%" ||
      !isNumeric(period)
    )
      continue;
    const isEquality = test.kind === "compare" && "!=".includes(test.operator);
    if ((isEquality || test.kind === "set") && others.every(({ value }) => value === 0)) continue;
    const start = call.args[1];
    const startDay = isNumeric(start) && start.type === "date" ? dayOf(start.value) : undefined;
    if (
      !context.isClean(test) ||
      (startDay !== undefined && (startDay < LONG_AGO_DAY || isGuarded(context, test, startDay)))
    )
      continue;

    const isOddTurn = isEquality && period.value === 2 && others[0].value === 1;
    const change = isOddTurn
      ? replace(test, `${context.text(subject)} ${test.operator === "=" ? "!=" : "="} 0`)
      : replace(remainder, `(${context.text(remainder)} + ${period.text}) % ${period.text}`);
    const message = `Before ${startDay === undefined ? "its start" : dateText(startDay)} this remainder is negative, so the pattern does not carry back.`;
    context.report(test, { code: "negative-remainder", message, fixes: [fix("Carry the pattern back", change)] }, [
      test,
    ]);
  }
};
