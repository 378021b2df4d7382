import { spend } from "../../base/budget.ts";
import { groupBy } from "../../base/maps.ts";
import { USES } from "../../language/ast.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { minus, NO_EDGES } from "../../timetable/edges.ts";
import { isOneNight } from "../../timetable/nights.ts";
import type { DayPattern, Week } from "../../timetable/timetable.ts";
import { isAllDay, isOffWeek, smoothPattern } from "../../timetable/timetable.ts";
import { conditionsKey, daysAllowed, daysIn, usesOf, withDays } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { isDayByDay, kindOf } from "../layers.ts";
import { morningAfter } from "../midnight.ts";
import { combineWeeks, morningsOf } from "../weeks.ts";

/** An entry's evenings, and the mornings of another that carry them on. */
export interface Pair {
  evening: Entry;
  morning: Entry;
  /** The whole nights. */
  week: Week;
  /** The morning has the evening's own conditions, and not those of the day before. */
  byCalendarDay: boolean;
}

export const endsAtMidnight = (pattern: DayPattern): boolean => pattern.at(-1) === MS_PER_DAY && !isAllDay(pattern);
export const startsAtMidnight = (pattern: DayPattern): boolean => pattern[0] === 0 && !isAllDay(pattern);

/** A condition on the time of day, or on the sun, is not one that can be asked of the day before. */
function canJoin({ isOn, when }: Entry): boolean {
  return isOn && !(usesOf(when) & (USES.time | USES.sun));
}

const isEvening = (entry: Entry): boolean => canJoin(entry) && entry.week.some(endsAtMidnight);
const isMorning = (entry: Entry): boolean => canJoin(entry) && entry.week.some(startsAtMidnight);
const keyOfMorningAfter = (entry: Entry): string => conditionsKey(entry.when.map(morningAfter));
const ownKey = ({ when }: Entry): string => conditionsKey(when);

function eachDayOf(entry: Entry): Entry[] {
  const kind = kindOf(entry.when, [entry.week]);
  if (!isDayByDay(kind)) return [entry];
  return daysIn(daysAllowed(entry.when, kind)).map((day) => ({
    ...entry,
    when: withDays(entry.when, { kind, days: [day, day + 1] }),
  }));
}

/** Evenings on 30–31 December and a morning on 1 January hold one night, which shows only once the days stand alone. */
export function splitForPairing(entries: readonly Entry[]): readonly Entry[] {
  const mornings = entries.filter(isMorning);
  if (mornings.length === 0) return entries;
  const evenings = entries.filter(isEvening);
  const morningKeys = new Set(mornings.map(ownKey));
  const eveningKeys = new Set(evenings.map(keyOfMorningAfter));
  const loneEvenings = evenings.filter((entry) => !morningKeys.has(keyOfMorningAfter(entry)));
  const loneMornings = mornings.filter((entry) => !eveningKeys.has(ownKey(entry)));
  const morningDays = new Set(loneMornings.flatMap(eachDayOf).map(ownKey));
  const eveningDays = new Set(loneEvenings.flatMap(eachDayOf).map(keyOfMorningAfter));
  const split = new Set([
    ...loneEvenings.filter((entry) => eachDayOf(entry).some((day) => morningDays.has(keyOfMorningAfter(day)))),
    ...loneMornings.filter((entry) => eachDayOf(entry).some((day) => eveningDays.has(ownKey(day)))),
  ]);
  return entries.flatMap((entry) => (split.has(entry) ? eachDayOf(entry) : entry));
}

/** Finds the nights, and what is left of each entry's hours without them. `unwanted` mornings are left alone. */
export function findPairs(
  entries: readonly Entry[],
  unwanted: ReadonlySet<Entry>,
): { pairs: Pair[]; rests: Map<Entry, Week> } {
  const mornings = groupBy(
    entries.filter((entry) => isMorning(entry) && !unwanted.has(entry)),
    ownKey,
  );
  const pairs: Pair[] = [];
  const rests = new Map<Entry, Week>();
  const restOf = (entry: Entry): Week => rests.get(entry) ?? entry.week;

  function pairUp(evening: Entry, morning: Entry, byCalendarDay: boolean): void {
    spend(30);
    const week = restOf(evening).map((today, weekday) => {
      const tomorrow = restOf(morning)[(weekday + 1) % 7];
      // A stray millisecond must not make a night of what people see as none.
      const isNight = isOneNight(today, tomorrow) && isOneNight(smoothPattern(today), smoothPattern(tomorrow));
      return isNight ? [today[today.length - 2], MS_PER_DAY + tomorrow[1]] : NO_EDGES;
    });
    if (isOffWeek(week)) return;
    pairs.push({ evening, morning, week, byCalendarDay });
    rests.set(evening, combineWeeks(restOf(evening), week, minus));
    rests.set(morning, combineWeeks(restOf(morning), morningsOf(week), minus));
  }

  const evenings = mornings.size > 0 ? entries.filter(isEvening) : [];
  for (const evening of evenings)
    for (const morning of mornings.get(keyOfMorningAfter(evening)) ?? []) pairUp(evening, morning, false);
  for (const evening of evenings.filter(({ when, week }) => !isDayByDay(kindOf(when, [week]))))
    for (const morning of mornings.get(ownKey(evening)) ?? []) pairUp(evening, morning, true);
  return { pairs, rests };
}
