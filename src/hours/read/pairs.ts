import { spend } from "../../base/budget.ts";
import { groupBy } from "../../base/maps.ts";
import { USES } from "../../language/ast.ts";
import { endOfNight } from "../../language/sun-nights.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/units.ts";
import { common, minus, NO_EDGES } from "../../timetable/edges.ts";
import { isOneNight } from "../../timetable/nights.ts";
import type { DayPattern, Week } from "../../timetable/timetable.ts";
import { isAllDay, isOffWeek, smoothPattern } from "../../timetable/timetable.ts";
import { conditionsKey, daysAllowed, daysIn, sunTestsIn, usesOf, withDays, withoutSun } from "../conditions.ts";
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

const NOON_MS = MS_PER_DAY / 2;
/** Whether hours under the sun are one night is judged as if it set and rose at these times. */
const USUAL_DARK = { evening: [18 * MS_PER_HOUR, MS_PER_DAY], morning: [0, 6 * MS_PER_HOUR] };

type End = keyof typeof USUAL_DARK;

const endsOf = ({ when }: Entry): ReturnType<typeof endOfNight>[] =>
  sunTestsIn(when, "day").map(({ node }) => endOfNight(node));

/** A condition on the time of day cannot be asked of the day before, so only the sun's own ends of a night may stand. */
function canJoin(entry: Entry, end: End): boolean {
  if (!entry.isOn || usesOf(withoutSun(entry.when)) & (USES.time | USES.sun)) return false;
  return endsOf(entry).every((own) => own === end || own === "both");
}

/** A day's hours as they are on a usual day. */
function asUsual(entry: Entry, pattern: DayPattern, end: End): DayPattern {
  return endsOf(entry).length > 0 ? common(pattern, USUAL_DARK[end]) : pattern;
}

const isEvening = (entry: Entry): boolean =>
  canJoin(entry, "evening") && entry.week.some((pattern) => endsAtMidnight(asUsual(entry, pattern, "evening")));
const isMorning = (entry: Entry): boolean =>
  canJoin(entry, "morning") && entry.week.some((pattern) => startsAtMidnight(asUsual(entry, pattern, "morning")));
const keyOfMorningAfter = ({ when }: Entry): string => conditionsKey(withoutSun(when).map(morningAfter));
const ownKey = ({ when }: Entry): string => conditionsKey(withoutSun(when));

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
      const [late, early] = [asUsual(evening, today, "evening"), asUsual(morning, tomorrow, "morning")];
      if (!isOneNight(late, early) || !isOneNight(smoothPattern(late), smoothPattern(early))) return NO_EDGES;
      // The dark of one day is the end of one night and the start of the next, which are parted at noon.
      const startMs = Math.max(today[today.length - 2], endsOf(evening).includes("both") ? NOON_MS : 0);
      return [startMs, MS_PER_DAY + Math.min(tomorrow[1], endsOf(morning).includes("both") ? NOON_MS : MS_PER_DAY)];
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
