import { isNil, numberOf, TimeValue, type Value } from "../../evaluate/values.ts";
import { type Column, isCalendarType } from "./columns.ts";
import type { Dialect, Meeting, Operator } from "./dialect.ts";
import { type Fragment, joined, type Piece, sql } from "./fragments.ts";

/** None where no cell can meet the value, and undefined where SQL has no such comparison. */
export function meetingsWith(
  dialect: Dialect,
  column: Column,
  operator: Operator,
  value: Value,
): Meeting[] | undefined {
  if (isNil(value)) return [];
  if (typeof value === "string") return dialect.meetValue(column, operator, value);
  if (typeof value === "boolean") return operator === "=" ? dialect.meetValue(column, operator, value) : [];
  const number = numberOf(value);
  if (number !== undefined) return Number.isNaN(number) ? [] : dialect.meetValue(column, operator, number);
  if (!(value instanceof TimeValue)) return isCalendarType(column.type) ? [] : undefined;
  const canHoldTime = column.type === "number" || isCalendarType(column.type);
  return canHoldTime && value.kind !== "monthDay" ? dialect.meetValue(column, operator, value) : undefined;
}

export function comparedIn(meetings: Meeting[], operator: Operator): Fragment {
  return joined(
    meetings.map(({ guard, left, right }) => sql`(${guard} AND ${left} ${operator} ${right})`),
    "OR",
  );
}

/** Meetings that read the cell alike share one IN, since reading a date in SQLite takes a long expression. */
export function equalities(meetings: Meeting[]): Fragment[] {
  const groups: { guard: string; left: string; list: Piece[] }[] = [];
  for (const { guard, left, right } of meetings) {
    const group = groups.find((other) => other.guard === guard && other.left === left);
    if (group) group.list.push(", ", right);
    else groups.push({ guard, left, list: [right] });
  }
  return groups.map(({ guard, left, list }) => sql`(${guard} AND ${left} IN (${list}))`);
}
