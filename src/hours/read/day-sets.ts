import type { Span } from "../../base/changes.ts";
import type { Member, Node } from "../../language/ast.ts";
import { isNumeric, isVariable, ungroup } from "../../language/ast.ts";
import { END_DAY, FIRST_DAY } from "../../time/calendar.ts";
import { dayOf, MS_PER_DAY } from "../../time/units.ts";
import { DAYS_IN_LEAP_YEAR, yearDayFor } from "../../time/year-days.ts";
import { NO_EDGES, plus } from "../../timetable/edges.ts";
import type { Timetable } from "../../timetable/timetable.ts";
import { isOffWeek, segmentsOf } from "../../timetable/timetable.ts";
import type { Condition, DaySet } from "../conditions.ts";
import { datesIn } from "../conditions.ts";
import { dayTakenIn, morningAfter } from "../midnight.ts";

/** One item of a list of days, with its place in the text. */
export interface ListedDays {
  condition: Condition;
  span?: Span;
}

function dayOfLiteral(outer: Node): { kind: DaySet["kind"]; day: number } | undefined {
  const node = ungroup(outer);
  if (!isNumeric(node)) return undefined;
  const { type, value } = node;
  if (type === "monthDay") return { kind: "yearly", day: yearDayFor(Math.floor(value / 100), value % 100) };
  const isDate = (type === "date" || type === "number") && value % MS_PER_DAY === 0;
  const day = dayOf(value);
  return isDate && day >= FIRST_DAY && day < END_DAY ? { kind: "dates", day } : undefined;
}

function setOfMember({ first, last = first }: Member): DaySet | undefined {
  const [start, end] = [dayOfLiteral(first), dayOfLiteral(last)];
  if (!start || start.kind !== end?.kind) return undefined;
  if (start.day <= end.day) return { kind: start.kind, days: [start.day, end.day + 1] };
  // Days of every year run on into January, and a range of dates that is back to front holds none.
  const days = start.kind === "yearly" ? plus([0, end.day + 1], [start.day, DAYS_IN_LEAP_YEAR]) : NO_EDGES;
  return { kind: start.kind, days };
}

function subjectAndMembers(node: Node): { subject: Node; members: readonly Member[] } | undefined {
  if (node.kind === "set") return node;
  const isEquality = node.kind === "compare" && (node.operator === "=" || node.operator === "!=");
  return isEquality ? { subject: node.left, members: [{ first: node.right }] } : undefined;
}

export function isNegated(node: Node): boolean {
  return node.kind === "compare" ? node.operator === "!=" : "negated" in node && node.negated;
}

/** The days that `$DATE IN {…}` or `$DATE = …` names, one by one, whether or not the test is negated. */
export function listedDays(node: Node): ListedDays[] | undefined {
  const test = subjectAndMembers(node);
  if (!test || test.members.length === 0) return undefined;
  const subject = ungroup(test.subject);
  const isDayBefore = subject.kind === "arithmetic" && subject.steps.length === 1 && dayTakenIn(subject) !== undefined;
  if (!isDayBefore && !isVariable(subject, "DATE")) return undefined;
  const listed: ListedDays[] = [];
  for (const member of test.members) {
    const set = setOfMember(member);
    if (!set) return undefined;
    const span = { from: member.first.from, to: (member.last ?? member.first).to };
    listed.push({ condition: isDayBefore ? morningAfter(set) : set, span });
  }
  return listed;
}

/** The stretches of dates on which a timetable without times or weekdays is on. */
export function stretchesOf(table: Timetable): ListedDays[] {
  const stretches = segmentsOf(table).filter(({ week }) => !isOffWeek(week));
  if (stretches.length === 0) return [{ condition: { kind: "dates", days: NO_EDGES } }];
  return stretches.map((stretch) => ({ condition: datesIn(stretch) }));
}
