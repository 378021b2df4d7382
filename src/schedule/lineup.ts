import { spend } from "../base/budget.ts";
import type { Zone } from "../time/zone.ts";
import { type Interval, intervalsOf } from "../timetable/intervals.ts";
import { ALWAYS, intersect, NEVER, subtract, type Timetable, unite, uniteAll } from "../timetable/timetable.ts";

/** An enabled rule, and when it is true. */
export interface RuleTimes {
  id: string;
  priority: number;
  table: Timetable;
}

/** A stretch of time in which the same rules show. */
export interface Slot extends Interval {
  ruleIds: string[];
}

export interface Report {
  /** Nothing shows. */
  gaps: Interval[];
  /** Two or more rules show together. */
  overlaps: Slot[];
  /** Ids of rules that are never true in the window, or are always outranked. */
  neverShown: string[];
}

/** Cuts each rule down to the times at which no rule of a higher priority is true. */
export function whenShown(entries: readonly RuleTimes[]): RuleTimes[] {
  const outranking = new Map<number, Timetable>();
  let above = NEVER;
  for (const priority of [...new Set(entries.map((entry) => entry.priority))].sort((a, b) => b - a)) {
    outranking.set(priority, above);
    above = unite(above, uniteAll(entries.filter((entry) => entry.priority === priority).map(({ table }) => table)));
  }
  return entries.map((entry) => ({ ...entry, table: subtract(entry.table, outranking.get(entry.priority) ?? NEVER) }));
}

/** Who shows when, in order, without the times at which nobody does. */
export function slotsOf(shown: readonly RuleTimes[], zone: Zone, fromMs: number, toMs: number): Slot[] {
  const switches = new Map<number, number[]>();
  shown.forEach(({ table }, index) => {
    const intervals = intervalsOf(table, zone, fromMs, toMs);
    spend(60 * intervals.length);
    for (const { start, end } of intervals) {
      for (const atMs of [start, end]) switches.get(atMs)?.push(index) ?? switches.set(atMs, [index]);
    }
  });
  const instants = [...switches.keys()].sort((a, b) => a - b);
  const isOn = shown.map(() => false);
  const slots: Slot[] = [];
  instants.forEach((start, position) => {
    spend(2 * shown.length);
    for (const index of switches.get(start) ?? []) isOn[index] = !isOn[index];
    const ruleIds: string[] = [];
    for (let index = 0; index < shown.length; index++) if (isOn[index]) ruleIds.push(shown[index].id);
    if (ruleIds.length > 0) slots.push({ start, end: instants[position + 1], ruleIds });
  });
  return slots;
}

export function reportOn(
  entries: readonly RuleTimes[],
  zone: Zone,
  fromMs: number,
  toMs: number,
  within: Timetable = ALWAYS,
): Report {
  const shown = whenShown(entries).map((entry) => ({ ...entry, table: intersect(entry.table, within) }));
  const slots = slotsOf(shown, zone, fromMs, toMs);
  const seen = new Set<string>();
  for (const { ruleIds } of slots) for (const id of ruleIds) seen.add(id);
  return {
    gaps: intervalsOf(subtract(within, uniteAll(entries.map(({ table }) => table))), zone, fromMs, toMs),
    overlaps: slots.filter(({ ruleIds }) => ruleIds.length > 1),
    neverShown: entries.map(({ id }) => id).filter((id) => !seen.has(id)),
  };
}
