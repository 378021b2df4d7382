import { ofDayBefore } from "../hours/write/day-before.ts";
import { type Node, operandsOf, textOf, USES, ungroup } from "../language/ast.ts";
import { NO_EDGES } from "../timetable/edges.ts";
import { joinBounds, type Knowledge } from "../timetable/knowledge.ts";
import { hasHours, smooth, type Timetable, WEEKDAYS, type Week, weekly, weekOf } from "../timetable/timetable.ts";
import { isOvernight, joinNights } from "./timetable-words.ts";

/** An alternative as the hours that are known of it, and its other conditions. */
export interface Clause {
  known: Timetable;
  unknown: Node[];
}

function clauseOf(knowledge: Knowledge, node: Node): Clause {
  const operands = operandsOf(node, "and").map(ungroup);
  const known = operands.filter((operand) => knowledge.table(operand)).map((operand) => knowledge.bounds(operand));
  return { known: joinBounds("and", known).must, unknown: operands.filter((operand) => !knowledge.table(operand)) };
}

/** The evenings with their mornings joined on, if that uses up every morning. */
function joined(evenings: Week, mornings: Week): Week | undefined {
  const tomorrow = (weekday: number): Week[number] => mornings[(weekday + 1) % 7];
  const nights = WEEKDAYS.map((weekday) => joinNights(evenings[weekday], NO_EDGES, tomorrow(weekday)));
  const isWhole = WEEKDAYS.every(
    (weekday) => !hasHours(tomorrow(weekday)) || (tomorrow(weekday).length === 2 && isOvernight(nights[weekday])),
  );
  return isWhole ? nights : undefined;
}

/** One clause for a night that repeats by the calendar, where the second alternative is the first one's morning. */
export function nightOf(knowledge: Knowledge, first: Node, second: Node): Clause | undefined {
  const [evening, morning] = [first, second].map((node) => clauseOf(knowledge, node));
  const [evenings, mornings] = [evening, morning].map(({ known }) => weekOf(smooth(known)));
  if (!evenings || !mornings || evening.unknown.some(({ uses }) => uses & USES.time)) return undefined;
  const wanted = evening.unknown.map((node) => ofDayBefore(knowledge, node).text);
  const written = morning.unknown.map((node) => textOf(knowledge.source, node));
  const nights = JSON.stringify(wanted) === JSON.stringify(written) ? joined(evenings, mornings) : undefined;
  return nights && { known: weekly(nights), unknown: evening.unknown };
}
