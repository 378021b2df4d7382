import { holidayPickOf } from "../../evaluate/holiday-picks.ts";
import type { Node } from "../../language/ast.ts";
import { findAll, isCallTo, isChain, USES, ungroup } from "../../language/ast.ts";
import { uniteEdges } from "../../timetable/edges.ts";
import type { Knowledge } from "../../timetable/knowledge.ts";
import type { Week } from "../../timetable/timetable.ts";
import { isAllDay, weekOf } from "../../timetable/timetable.ts";
import type { Condition } from "../conditions.ts";
import { isDaySet } from "../conditions.ts";
import type { ListedDays } from "./day-sets.ts";
import { isNegated, listedDays, stretchesOf } from "./day-sets.ts";

// What each factor of an AND is to the model: weekly hours, a closure, a list of days, or some other condition.

export function weekOfNode(knowledge: Knowledge, node: Node): Week | undefined {
  const table = node.uses & (USES.date | USES.sun) ? undefined : knowledge.table(node);
  return table && weekOf(table);
}

function isTurnTaking(node: Node): boolean {
  if (node.kind === "arithmetic") return node.steps.some(({ operator }) => operator === "%");
  return isCallTo(node, "nth") || isCallTo(node, "nth_last");
}

/** Whether a factor only takes certain dates away: a holiday, a break, a closure each year. */
export function isClosure(knowledge: Knowledge, factor: Node): boolean {
  const node = ungroup(factor);
  if (!(node.uses & USES.date) || (isChain(node) && node.uses !== USES.date)) return false;
  const pick = holidayPickOf(node, knowledge.tabulator.program.environment);
  if (pick) return pick.onOrdinaryDays;
  const table = knowledge.table(node);
  if (table) {
    const isOnAtFirst = table.weeks[0].every(isAllDay);
    const isOnAtLast = table.weeks[table.weeks.length - 1].every(isAllDay);
    const isMostlyOn = node.kind === "not" ? isOnAtFirst || isOnAtLast : isOnAtFirst && isOnAtLast;
    return table.weeks.length > 1 && isMostlyOn;
  }
  // `weeks_since(…) % 2 != 0` picks the other weeks, and closes nothing.
  return node.kind === "not" || (isNegated(node) && findAll(node, isTurnTaking).length === 0);
}

/** Whether a factor holds hours of its own for several sorts of day, and so is read as entries. */
export function isCompound(knowledge: Knowledge, factor: Node): boolean {
  const hasHoursOrWeekdays = (factor.uses & (USES.time | USES.weekday)) !== 0;
  if (!hasHoursOrWeekdays || weekOfNode(knowledge, factor)) return false;
  return ungroup(factor).kind === "or" || knowledge.table(factor) !== undefined;
}

/** A factor as a list of days, of which any one will do. */
export function daysListedBy(knowledge: Knowledge, factor: Node): ListedDays[] | undefined {
  if (factor.uses !== USES.date) return undefined;
  const node = ungroup(factor);
  const listed = isNegated(node) ? undefined : listedDays(node);
  const table = listed ? undefined : knowledge.table(node);
  return table ? stretchesOf(table) : listed;
}

export function conditionOf(knowledge: Knowledge, factor: Node): Condition {
  const conditions = daysListedBy(knowledge, factor)?.map(({ condition }) => condition) ?? [];
  const sets = conditions.filter(isDaySet).filter(({ kind }) => kind === conditions[0].kind);
  if (sets.length > 0 && sets.length === conditions.length)
    return { kind: sets[0].kind, days: uniteEdges(sets.map(({ days }) => days)) };
  return { kind: "test", program: knowledge.tabulator.program, node: ungroup(factor) };
}
