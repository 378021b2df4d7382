import { guess, replace } from "../base/changes.ts";
import { isCallTo, isNumeric, isVariable, type Node, USES } from "../language/ast.ts";
import { civilDateOf, END_DAY, epochDayOf, FIRST_DAY, startOfWeek } from "../time/calendar.ts";
import { isoDate } from "../time/iso.ts";
import { floorMod } from "../time/units.ts";
import { boundsWithYears, daysSpanned } from "../timetable/reach.ts";
import { ALL_DAYS, intersectAll } from "../timetable/timetable.ts";
import type { Lint, LintContext } from "./context.ts";
import { conjunctsAround } from "./overnight.ts";

/** The years on either side of the next change of rhythm. They are fixed, so that `check` does not depend on the clock. */
const [THIS_YEAR, NEXT_YEAR] = [2026, 2027];
/** A start long ago keeps the count from going below zero. */
const EARLY_MONDAY = epochDayOf(2016, 1, 4);

/** The years whose weeks the author may have had in mind, judging by the dates that the rule keeps a node to. */
function yearsMeant(context: LintContext, node: Node): number[] {
  const around = conjunctsAround(context, node).map((other) => boundsWithYears(context.knowledge, other).may);
  const { fromDay, toDay } = daysSpanned(intersectAll(around)) ?? ALL_DAYS;
  const days = [fromDay, toDay - 1];
  const [first, last] = days.map((day) => civilDateOf(Math.min(Math.max(day, FIRST_DAY), END_DAY - 1)).year);
  if (first > THIS_YEAR) return [first];
  return last <= THIS_YEAR ? [last] : [THIS_YEAR, NEXT_YEAR];
}

/** A Monday from which a count of weeks leaves the same remainders as a year's week numbers. */
function startFor(year: number, period: number): number {
  const weekZero = startOfWeek(epochDayOf(year, 1, 4), 1) - 7;
  return weekZero <= EARLY_MONDAY ? weekZero : EARLY_MONDAY - floorMod(EARLY_MONDAY - weekZero, 7 * period);
}

/** `week($DATE) % 2` stops alternating after a 53-week year: weeks 53 and 1 are both odd. */
export const weekParity: Lint = (context) => {
  for (const node of context.nodes) {
    if (node.kind !== "arithmetic" || node.first.kind !== "call" || !isCallTo(node.first, "week")) continue;
    const [week, [{ operator, operand }]] = [node.first, node.steps];
    if (operator !== "%" || week.uses & USES.data || !isNumeric(operand)) continue;
    if (!Number.isInteger(operand.value) || operand.value < 2 || operand.value > 26) continue;
    const date = isVariable(week.args[0], "DATE") ? "$DATE" : context.text(week.args[0]);
    // Even-numbered weeks may be just what was meant.
    const fixes = yearsMeant(context, node).map((year) =>
      guess(
        `Keep the rhythm of ${year}`,
        replace(week, `weeks_since(${date}, ${isoDate(startFor(year, operand.value))})`),
      ),
    );
    const message = `Week numbers start again each year, so this loses its rhythm at New Year${operand.value === 2 ? " after a year of 53 weeks, such as 2026" : ""}.`;
    context.report(node, { code: "week-parity", message, fixes }, [node]);
  }
};
