import { weekdayOf } from "../../time/calendar.ts";
import { contains, lengthOf, minus, overlap } from "../../timetable/edges.ts";
import type { DayPattern, Week } from "../../timetable/timetable.ts";
import { WEEKDAYS } from "../../timetable/timetable.ts";
import type { DaySet } from "../conditions.ts";
import { conditionsKey, daysAllowed, setOfDay, withDays } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { isWholeDay, WHOLE_DAY } from "../hours.ts";
import type { Layer } from "../layers.ts";
import { inLayerOrder, isDayByDay, layerOfEach, layersOf, mayMeet, rankOf, weekOfLayer } from "../layers.ts";
import { weekWith } from "../weeks.ts";
import { addEntry, takeHours } from "./reshape.ts";
import type { Scope } from "./scope.ts";

/** The entries as one change sees them. */
export interface ScopedEntries {
  entries: readonly Entry[];
  scope: Scope;
  /** The hours on each weekday that the change is for. */
  spread(pattern: DayPattern): Week;
  isInReach(entry: Entry): boolean;
  isOwn(entry: Entry): boolean;
  /** Whether the scope's layer lies over an entry. */
  isBelow(entry: Entry): boolean;
}

/** Several days that are simply closed. Hours on one of them are laid over it, so it is whole again once they go. */
function isHoliday({ kind, when, entries }: Layer): boolean {
  const closesAll = entries.every(({ isOn, week }) => !isOn && week.every(isWholeDay));
  return closesAll && isDayByDay(kind) && lengthOf(daysAllowed(when, kind)) > 1;
}

/** Splits one day out of the entries that list it with others, so that it can have hours of its own. */
function withDayApart(entries: readonly Entry[], kind: DaySet["kind"], day: number): Entry[] {
  const one = setOfDay(kind, day);
  const layers = layerOfEach(entries);
  return entries.flatMap((entry) => {
    const days = daysAllowed(entry.when, kind);
    const layer = layers.get(entry);
    if (layer?.kind !== kind || !overlap(days, one.days) || entry.byCalendarDay || isHoliday(layer)) return entry;
    const week = kind === "dates" ? WEEKDAYS.map(() => entry.week[weekdayOf(day)]) : entry.week;
    const own = { ...entry, when: withDays(entry.when, one), week };
    const rest = minus(days, one.days);
    return rest.length > 0 ? [{ ...entry, when: withDays(entry.when, { kind, days: rest }) }, own] : own;
  });
}

/** The layers that belong under a scope's own: the wider ones, and those of its kind that came first. */
function layersUnder(entries: readonly Entry[], { when, kind, entry }: Scope): Layer[] {
  const layers = layersOf(entries);
  const ownKey = conditionsKey(when);
  // A block's entry may have a condition on the time of day, which its scope has not.
  const blockKey = conditionsKey(entry?.when ?? when);
  const ownTurn = layers.findLastIndex(({ key }) => key === ownKey || key === blockKey);
  const comesFirst = (turn: number): boolean => isDayByDay(kind) || ownTurn < 0 || turn <= ownTurn;
  return layers.filter((layer, turn) => {
    if (layer.key === ownKey) return false;
    return layer.kind === kind ? comesFirst(turn) : rankOf(layer.kind) < rankOf(kind);
  });
}

export function scopedEntries(given: readonly Entry[], scope: Scope, day: number): ScopedEntries {
  const entries = isDayByDay(scope.kind) ? withDayApart(given, scope.kind, day) : given;
  const weekdays = scope.isOnAnyWeekday ? WEEKDAYS : [weekdayOf(day)];
  const reach = { when: scope.when, week: weekWith(weekdays, WHOLE_DAY), isOn: true };
  const isInReach = (entry: Entry): boolean => entry.byCalendarDay || mayMeet(entry, reach);
  const under = new Set(layersUnder(entries, scope).flatMap((layer) => layer.entries));
  // Text that was typed by hand may put a narrower layer before a wider one, and then that too lies under the scope.
  const lastUnder = entries.findLastIndex((entry) => under.has(entry) && entry.isOn && isInReach(entry));
  const key = conditionsKey(scope.when);
  const hasKey = ({ when }: Entry): boolean => conditionsKey(when) === key;
  const below = new Set(
    entries.filter((entry, index) => {
      if (!hasKey(entry)) return under.has(entry) || index < lastUnder;
      // A closure by the calendar also cuts the night before, so changing it would change another day.
      return !entry.isOn && (entry.byCalendarDay || index < lastUnder);
    }),
  );
  return {
    entries,
    scope,
    spread: (pattern) => weekWith(weekdays, pattern),
    isInReach,
    isOwn: (entry) => hasKey(entry) && !below.has(entry),
    isBelow: (entry) => below.has(entry),
  };
}

export function takeOwn(scoped: ScopedEntries, isOn: boolean, hours: DayPattern): ScopedEntries {
  const isPicked = (entry: Entry): boolean => entry.isOn === isOn && scoped.isOwn(entry);
  return { ...scoped, entries: takeHours(scoped.entries, isPicked, scoped.spread(hours)) };
}

/** `like` is an entry whose own closures the new hours share. */
export function addOwn(scoped: ScopedEntries, isOn: boolean, hours: DayPattern, like?: Entry): ScopedEntries {
  const { entries, scope, isOwn, isBelow } = scoped;
  const added = {
    when: scope.when,
    week: scoped.spread(hours),
    isOn,
    except: like?.except,
    byCalendarDay: like?.byCalendarDay,
  };
  const isUnder = (entry: Entry): boolean => isBelow(entry) || (isOn && isOwn(entry));
  return { ...scoped, entries: inLayerOrder(addEntry(entries, added, isUnder)) };
}

export function ownHours({ entries, isOwn }: ScopedEntries, isOn: boolean, weekday: number): DayPattern {
  return weekOfLayer(entries.filter(isOwn), isOn)[weekday];
}

/** Closes the days of the scope and gives them hours of their own, so that later changes of the week pass them by. */
export function replaceHours(scoped: ScopedEntries, hours: DayPattern): ScopedEntries {
  return setOwnHours(addOwn(scoped, false, WHOLE_DAY), hours);
}

export function setOwnHours(scoped: ScopedEntries, hours: DayPattern): ScopedEntries {
  return takeOwn(addOwn(scoped, true, hours), true, minus(WHOLE_DAY, hours));
}

export function liesInHoliday({ entries, scope, isBelow }: ScopedEntries): boolean {
  const { kind, when } = scope;
  if (!isDayByDay(kind)) return false;
  const holidays = layersOf(entries.filter(isBelow)).filter((layer) => layer.kind === kind && isHoliday(layer));
  return holidays.some(
    (layer) => layer.when.length === 1 && contains(daysAllowed(layer.when, kind), daysAllowed(when, kind)),
  );
}
