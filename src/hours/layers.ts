import { spend } from "../base/budget.ts";
import { groupBy } from "../base/maps.ts";
import { USES } from "../language/ast.ts";
import { weekdayOf } from "../time/calendar.ts";
import { DAYS_IN_LEAP_YEAR, yearDayOf } from "../time/year-days.ts";
import { common, covers, overlap, spansOf } from "../timetable/edges.ts";
import { LONGEST_EXCEPTION_DAYS } from "../timetable/outline.ts";
import type { Week } from "../timetable/timetable.ts";
import { WEEKDAYS } from "../timetable/timetable.ts";
import type { Condition, DaySet } from "./conditions.ts";
import { conditionsKey, daysAllowed, isDaySet, isOnHolidaysOnly, testsIn, usesOf } from "./conditions.ts";
import type { Entry } from "./hours.ts";
import { hasNight } from "./hours.ts";
import { dayPart, morningPart } from "./midnight.ts";
import { isSameEveryDay, uniteWeeks } from "./weeks.ts";

/** From the widest to the narrowest. A narrower layer is laid over a wider one. */
const LAYER_KINDS = ["week", "season", "repeat", "holiday", "yearly", "dates"] as const;
export type LayerKind = (typeof LAYER_KINDS)[number];

/** The entries that share their conditions. People see them as one thing, such as "summer". */
export interface Layer {
  key: string;
  kind: LayerKind;
  when: readonly Condition[];
  entries: Entry[];
}

/** Looking at more days than this for one that fits would cost more than being unsure does. */
const MOST_DAYS_SEARCHED = 2 * DAYS_IN_LEAP_YEAR;

export function rankOf(kind: LayerKind): number {
  return LAYER_KINDS.indexOf(kind);
}

/** Whether a kind is about single days, which are edited one by one. */
export function isDayByDay(kind: LayerKind): kind is DaySet["kind"] {
  return kind === "dates" || kind === "yearly";
}

/** `weeks` are the layer's hours: a few days that name their weekdays are a short season. */
export function kindOf(when: readonly Condition[], weeks: readonly Week[]): LayerKind {
  if (usesOf(testsIn(when)) & USES.date) return isOnHolidaysOnly(when) ? "holiday" : "repeat";
  const sets = when.filter(isDaySet);
  if (sets.length === 0) return "week";
  const longestRun = weeks.every(isSameEveryDay) ? LONGEST_EXCEPTION_DAYS : 1;
  const short = sets.find(({ days }) => spansOf(days).every(([from, to]) => to - from <= longestRun));
  return short?.kind ?? "season";
}

/** In the order in which each first comes. */
export function layersOf(entries: readonly Entry[]): Layer[] {
  return [...groupBy(entries, ({ when }) => conditionsKey(when))].map(([key, own]) => {
    const { when } = own[0];
    const weeks = own.map(({ week }) => week);
    return { key, kind: kindOf(when, weeks), when, entries: own };
  });
}

export function layerOfEach(entries: readonly Entry[]): Map<Entry, Layer> {
  return new Map(layersOf(entries).flatMap((layer) => layer.entries.map((entry) => [entry, layer])));
}

/** A layer's hours, or the hours that it closes. */
export function weekOfLayer(entries: readonly Entry[], isOn: boolean): Week {
  return uniteWeeks(entries.filter((entry) => entry.isOn === isOn).map(({ week }) => week));
}

/** False only where two entries certainly have no time in common. */
export function mayMeet(left: Entry, right: Entry): boolean {
  spend(10);
  const dates = common(daysAllowed(left.when, "dates"), daysAllowed(right.when, "dates"));
  if (dates.length === 0) return false;
  const yearDays = common(daysAllowed(left.when, "yearly"), daysAllowed(right.when, "yearly"));
  const weekdays = WEEKDAYS.filter((weekday) => overlap(left.week[weekday], right.week[weekday]));
  if (yearDays.length === 0 || weekdays.length === 0) return false;
  return spansOf(dates).some(([fromDay, toDay]) => {
    if (toDay - fromDay > MOST_DAYS_SEARCHED) return true;
    for (let day = fromDay; day < toDay; day++) {
      spend(10);
      if (weekdays.includes(weekdayOf(day)) && covers(yearDays, yearDayOf(day))) return true;
    }
    return false;
  });
}

/** Whether it can matter which of two entries comes first. */
export function orderMatters(left: Entry, right: Entry): boolean {
  if (left.isOn === right.isOn) return false;
  if (mayMeet(dayPart(left), dayPart(right))) return true;
  return hasNight(left.isOn ? left : right) && mayMeet(morningPart(left), morningPart(right));
}

/** Compares entries by where they belong: wider layers first, and within a layer its closure before its hours. */
export function layerOrder(entries: readonly Entry[]): (left: Entry, right: Entry) => number {
  const places = new Map<Entry, { rank: number; turn: number }>();
  layersOf(entries).forEach(({ kind, entries: own }, index) => {
    // Single days do not lie over one another, so all their closures can come before all their hours.
    const takesTurns = kind !== "week" && !isDayByDay(kind);
    for (const entry of own)
      places.set(entry, { rank: rankOf(kind), turn: (takesTurns ? 2 * index : 0) + Number(entry.isOn) });
  });
  return (left, right) => {
    const [a, b] = [places.get(left), places.get(right)];
    return a && b ? a.rank - b.rank || a.turn - b.turn : 0;
  };
}

/** The entries in the order of their layers, as far as that leaves the meaning alone. */
export function inLayerOrder(entries: readonly Entry[]): Entry[] {
  const compare = layerOrder(entries);
  const ordered: Entry[] = [];
  for (const entry of entries) {
    let at = ordered.length;
    while (at > 0 && compare(ordered[at - 1], entry) > 0 && !orderMatters(ordered[at - 1], entry)) at--;
    spend(5 * (ordered.length - at));
    ordered.splice(at, 0, entry);
  }
  return ordered;
}
