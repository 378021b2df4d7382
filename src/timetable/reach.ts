import { compileCondition } from "../evaluate/closures.ts";
import type { Program } from "../evaluate/program.ts";
import {
  childrenOf,
  isCallTo,
  isChain,
  isNumeric,
  isTest,
  isVariable,
  type Node,
  USES,
  ungroup,
} from "../language/ast.ts";
import { type DayRange, END_DAY, epochDayOf } from "../time/calendar.ts";
import { appendSpan } from "./edges.ts";
import { type Bounds, exactly, invertBounds, joinBounds, type Knowledge } from "./knowledge.ts";
import { ALL_DAYS, isOffWeek, onDays, segmentsOf, type Timetable } from "./timetable.ts";

/** Each year that is named is tried against all the others. */
const MOST_YEARS = 100;

/** The days of a test such as `year($DATE) >= 2027`. Its answer can change only where a year that it names begins or ends. */
export function daysOfYearTest({ environment }: Program, test: Node): Timetable | undefined {
  const [subject, ...others] = isTest(test) && test.uses === USES.date ? childrenOf(test).map(ungroup) : [];
  if (subject?.kind !== "call" || !isCallTo(subject, "year") || !isVariable(subject.args[0], "DATE")) return undefined;
  if (others.length > MOST_YEARS || !others.every(isNumeric) || others.some(({ value }) => value < 2 || value > 9998))
    return undefined;
  const years = new Set(others.flatMap(({ value }) => [Math.floor(value), Math.floor(value) + 1]));
  const starts = [
    ALL_DAYS.fromDay,
    ...[...years].sort((a, b) => a - b).map((year) => epochDayOf(year, 1, 1)),
    ALL_DAYS.toDay,
  ];
  const holds = compileCondition(test, environment);
  const edges: number[] = [];
  starts.slice(1).forEach((toDay, index) => {
    if (holds({ epochDay: Math.min(toDay, END_DAY) - 1, msOfDay: 0, data: undefined }))
      appendSpan(edges, starts[index], toDay);
  });
  return onDays(edges);
}

/** What is known of a node once its tests of the year are read as dates. */
export function boundsWithYears(knowledge: Knowledge, outer: Node): Bounds {
  const node = ungroup(outer);
  if (!(node.uses & USES.date) || knowledge.table(node) || knowledge.isIgnored(node)) return knowledge.bounds(node);
  if (node.kind === "not") return invertBounds(boundsWithYears(knowledge, node.operand));
  if (isChain(node))
    return joinBounds(
      node.kind,
      node.operands.map((operand) => boundsWithYears(knowledge, operand)),
    );
  const days = daysOfYearTest(knowledge.tabulator.program, node);
  return days ? exactly(days) : knowledge.bounds(node);
}

/** From the first day on which a timetable may have hours to the last. Undefined if it has none. */
export function daysSpanned(table: Timetable): DayRange | undefined {
  const segments = segmentsOf(table).filter(({ week }) => !isOffWeek(week));
  return segments.length > 0 ? { fromDay: segments[0].fromDay, toDay: segments[segments.length - 1].toDay } : undefined;
}
