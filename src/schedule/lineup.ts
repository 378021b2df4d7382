import { spend } from "../base/budget.ts";
import type { Zone } from "../time/zone.ts";
import { type Interval, intervalsOf } from "../timetable/intervals.ts";
import { intersect, NEVER, subtract, type Timetable, unite, uniteAll } from "../timetable/timetable.ts";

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

/** The instants at which a rule goes on and off. A typed array takes a quarter of the room, and none of the heap. */
function switchesOf(table: Timetable, zone: Zone, fromMs: number, toMs: number): Float64Array {
  const intervals = intervalsOf(table, zone, fromMs, toMs);
  spend(40 * intervals.length);
  const switches = new Float64Array(2 * intervals.length);
  intervals.forEach(({ start, end }, index) => {
    switches[2 * index] = start;
    switches[2 * index + 1] = end;
  });
  return switches;
}

function distinctInOrder(lists: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(lists.reduce((length, list) => length + list.length, 0));
  let length = 0;
  for (const list of lists) {
    all.set(list, length);
    length += list.length;
  }
  let kept = 0;
  for (const instant of all.sort()) if (kept === 0 || instant !== all[kept - 1]) all[kept++] = instant;
  return all.subarray(0, kept);
}

function* sweep(ids: readonly string[], switches: readonly Float64Array[], instants: Float64Array): Generator<Slot> {
  const passed = ids.map(() => 0);
  for (let position = 0; position + 1 < instants.length; position++) {
    const start = instants[position];
    const ruleIds: string[] = [];
    for (let index = 0; index < ids.length; index++) {
      if (switches[index][passed[index]] === start) passed[index]++;
      if (passed[index] % 2 === 1) ruleIds.push(ids[index]);
    }
    if (ruleIds.length > 0) yield { start, end: instants[position + 1], ruleIds };
  }
}

/**
 * Who shows when, in order, without the times at which nobody does. Each slot is made when it is asked for, since all
 * of them together can fill the memory. The work is charged at once, so that no refusal can come halfway through.
 */
export function slotsOf(shown: readonly RuleTimes[], zone: Zone, fromMs: number, toMs: number): Iterable<Slot> {
  const switches = shown.map(({ table }) => switchesOf(table, zone, fromMs, toMs));
  const instants = distinctInOrder(switches);
  spend(2 * shown.length * instants.length);
  const ids = shown.map(({ id }) => id);
  return sweep(ids, switches, instants);
}

/** The rules that a report is about, and the times in which it looks at them. */
export interface Survey {
  entries: readonly RuleTimes[];
  within: Timetable;
  zone: Zone;
  fromMs: number;
  toMs: number;
}

export function gapsIn({ entries, within, zone, fromMs, toMs }: Survey): Interval[] {
  return intervalsOf(subtract(within, uniteAll(entries.map(({ table }) => table))), zone, fromMs, toMs);
}

export function reportOn(survey: Survey): Report {
  const { entries, within, zone, fromMs, toMs } = survey;
  const shown = whenShown(entries).map((entry) => ({ ...entry, table: intersect(entry.table, within) }));
  const seen = new Set<string>();
  const overlaps: Slot[] = [];
  for (const slot of slotsOf(shown, zone, fromMs, toMs)) {
    for (const id of slot.ruleIds) seen.add(id);
    if (slot.ruleIds.length > 1) overlaps.push(slot);
  }
  return { gaps: gapsIn(survey), overlaps, neverShown: entries.map(({ id }) => id).filter((id) => !seen.has(id)) };
}
