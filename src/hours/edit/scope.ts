import { environmentOf } from "../../evaluate/environment.ts";
import { USES } from "../../language/ast.ts";
import type { DayRange } from "../../time/calendar.ts";
import { daysLeftInMonth, FIRST_DAY, nthInMonth } from "../../time/calendar.ts";
import { isoDate } from "../../time/iso.ts";
import type { DayPattern } from "../../timetable/timetable.ts";
import { ALL_DAYS, hasHours, WEEKDAYS } from "../../timetable/timetable.ts";
import type { Condition, DaySet } from "../conditions.ts";
import { allConditions, datesIn, setOfDay, testOf, usesOf, withDays } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import type { Layer, LayerKind } from "../layers.ts";
import { isDayByDay } from "../layers.ts";
import { isSameEveryDay } from "../weeks.ts";
import { onDay } from "./day-hours.ts";

/** When else the hours of a painted day apply. */
export type Repeat =
  | { kind: "weekly" }
  | { kind: "dates" }
  | { kind: "season"; days: DayRange }
  | { kind: "fortnightly"; weekStartDay: number }
  | { kind: "monthly"; fromEnd?: boolean }
  | { kind: "yearly" };

/** The days that an edit of one day changes: those of the same weekday on which the conditions hold. */
export interface Scope {
  when: readonly Condition[];
  kind: LayerKind;
  /** For conditions that pick single days, such as the 27th, whatever their weekday. */
  isOnAnyWeekday: boolean;
  /** The entry whose block is being edited. What is added to the block keeps that entry's own closures. */
  entry?: Entry;
  /** Where that entry follows the sun, the part of the block's day that the sun lets through. */
  through?: DayPattern;
}

export const USUAL_WEEK: Scope = { when: [], kind: "week", isOnAnyWeekday: false };

export function scopeOfDay(kind: DaySet["kind"], day: number, others: readonly Condition[] = []): Scope {
  return { when: withDays(others, setOfDay(kind, day)), kind, isOnAnyWeekday: true };
}

export function scopeOfRepeat(repeat: Repeat, day: number): Scope {
  const repeating = (text: string, ...limits: Condition[]): Scope => ({
    when: [...limits, testOf(text, environmentOf())],
    kind: "repeat",
    isOnAnyWeekday: false,
  });
  switch (repeat.kind) {
    case "weekly":
      return USUAL_WEEK;
    case "dates":
    case "yearly":
      return scopeOfDay(repeat.kind, day);
    case "season": {
      const when = allConditions([datesIn(repeat.days)]);
      return when.length > 0 ? { when, kind: "season", isOnAnyWeekday: false } : USUAL_WEEK;
    }
    case "fortnightly": {
      // The night before the week shown belongs to the week before.
      const fromDay = Math.max(FIRST_DAY, repeat.weekStartDay + 7 * Math.floor((day - repeat.weekStartDay) / 7));
      return repeating(`weeks_since($DATE, ${isoDate(fromDay)}) % 2 = 0`, datesIn({ ...ALL_DAYS, fromDay }));
    }
    case "monthly":
      return repeat.fromEnd
        ? repeating(`nth_last($DATE) = ${Math.floor(daysLeftInMonth(day) / 7) + 1}`)
        : repeating(`nth($DATE) = ${nthInMonth(day)}`);
  }
}

/** Whether a day meets some conditions, with the data at hand. */
export function holdsOn(when: readonly Condition[], day: number): boolean {
  const judge = onDay(day, "at hand");
  return when.every((condition) => hasHours(judge(condition, 0).may));
}

/** The scope that edits a layer on a day. For single days it is that day alone, even where the layer has several. */
export function scopeOfLayer(layer: Layer, entry: Entry, day: number): Scope {
  // A condition on the time of day would keep a block from growing.
  const when = layer.when.filter((condition) => !(usesOf([condition]) & USES.time));
  const losesItsDays = usesOf(layer.when.filter((condition) => !when.includes(condition))) & USES.date;
  // An entry that goes by the calendar may shape a night from the day on which it ends.
  const isOfAnotherDay = entry.byCalendarDay && (!entry.isOn || !holdsOn(when, day));
  if (losesItsDays || isOfAnotherDay) return scopeOfDay("dates", day);
  const isEveryDayAlike = layer.entries.every(({ week }) => isSameEveryDay(week));
  const { kind } = layer;
  if (isDayByDay(kind))
    return { ...scopeOfDay(kind, day, when), isOnAnyWeekday: kind === "dates" || isEveryDayAlike, entry };
  const recursWithinAWeek = (): boolean =>
    WEEKDAYS.slice(1).some((step) => holdsOn(when, day - step) || holdsOn(when, day + step));
  const picksSingleDays = kind === "holiday" || (kind === "repeat" && !recursWithinAWeek());
  return { when, kind, isOnAnyWeekday: isEveryDayAlike && picksSingleDays, entry };
}

/** A block's scope for another day, to which it is moved or copied. Undefined where its conditions leave that day out. */
export function scopeMovedTo(scope: Scope, day: number): Scope | undefined {
  if (isDayByDay(scope.kind)) return { ...scope, when: withDays(scope.when, setOfDay(scope.kind, day)) };
  return holdsOn(scope.when, day) ? scope : undefined;
}
