import { spend } from "../base/budget.ts";
import { compileCondition } from "../evaluate/closures.ts";
import { repeatsYearly } from "../evaluate/functions.ts";
import { Fault } from "../evaluate/values.ts";
import {
  childrenOf,
  findAll,
  isNumeric,
  isTest,
  isVariable,
  leavesOf,
  type Node,
  USES,
  ungroup,
} from "../language/ast.ts";
import { END_DAY, epochDayOf, FIRST_DAY, weekdayOf } from "../time/calendar.ts";
import { boundsWithYears } from "../timetable/reach.ts";
import { hasHours, intersectAll, invert, segmentsOf, smooth } from "../timetable/timetable.ts";
import type { LintContext } from "./context.ts";

/** Between 1901 and 2099, any 28 years hold every sort of year beside every neighbour that it can have. */
const CYCLE = { fromDay: epochDayOf(2026, 1, 1), toDay: epochDayOf(2054, 1, 1) };
const CYCLE_DAYS = CYCLE.toDay - CYCLE.fromDay;

function isNearToday(outer: Node): boolean {
  const node = ungroup(outer);
  if (node.kind !== "arithmetic") return isVariable(node, "DATE");
  return (
    isVariable(node.first, "DATE") &&
    node.steps.every(({ operator, operand }) => "+-".includes(operator) && operand.uses === 0)
  );
}

/** Whether a leaf gives the same answers in all years of one sort. */
function repeats(leaf: Node): boolean {
  if (!(leaf.uses & USES.date)) return true;
  const [subject, ...others] = isTest(leaf) ? childrenOf(leaf).map(ungroup) : [];
  if (!subject || !others.every(isNumeric)) return false;
  if (subject.kind !== "call") return isNearToday(subject) && others.every(({ type }) => type === "monthDay");
  return repeatsYearly(subject.name) && isNearToday(subject.args[0]);
}

/** Whether the calendar has no day on which these operands all give an answer, as with the 31st in June. */
export function calendarRulesOut(context: LintContext, operands: readonly Node[], answer: boolean): boolean {
  const { knowledge, program } = context;
  const onDaysAlone = operands.filter(
    (node) => !(node.uses & (USES.time | USES.data | USES.sun)) && !knowledge.table(node) && context.isClean(node),
  );
  if (onDaysAlone.length === 0) return false;
  const bounds = new Map(operands.map((node) => [node, boundsWithYears(knowledge, node)]));
  const possible = [...bounds.values()].map(({ must, may }) => (answer ? may : invert(must)));
  const others = onDaysAlone.filter((node) => bounds.get(node)?.must !== bounds.get(node)?.may);
  const tests = others.map((node) => compileCondition(node, program.environment));
  const steps = 20 + others.reduce((sum, node) => sum + 10 * findAll(node, () => true).length, 0);
  const isRepeating = others.flatMap(leavesOf).every(repeats);
  try {
    return segmentsOf(smooth(intersectAll(possible))).every(({ fromDay, toDay, week }) => {
      if (!week.some(hasHours)) return true;
      const isLong = toDay - fromDay > CYCLE_DAYS;
      if (isLong && !isRepeating) return false;
      const days = isLong ? CYCLE : { fromDay: Math.max(fromDay, FIRST_DAY), toDay: Math.min(toDay, END_DAY) };
      for (let epochDay = days.fromDay; epochDay < days.toDay; epochDay++) {
        spend(steps);
        const isOpen = hasHours(week[weekdayOf(epochDay)]);
        if (isOpen && tests.every((holds) => holds({ epochDay, msOfDay: 0, data: undefined }) === answer)) return false;
      }
      return true;
    });
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}
