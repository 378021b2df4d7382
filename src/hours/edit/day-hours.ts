import { spend } from "../../base/budget.ts";
import { USES } from "../../language/ast.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { common, contains, minus, NO_EDGES, overlap, plus, shifted } from "../../timetable/edges.ts";
import { Tabulator } from "../../timetable/tabulator.ts";
import type { DayPattern } from "../../timetable/timetable.ts";
import { ALL_DAY, hasHours, patternOn, smoothPattern } from "../../timetable/timetable.ts";
import type { Condition } from "../conditions.ts";
import {
  daysAllowed,
  isDaySet,
  keyOfCondition,
  setOfDay,
  sunTestsIn,
  usesOf,
  withoutNightsEnd,
  withoutSun,
} from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { afterMidnight, beforeMidnight } from "../weeks.ts";

/** The hours that something certainly gives, and those that it may give. */
export interface Possible {
  must: DayPattern;
  may: DayPattern;
}

/** When a condition holds, on the day in question or, with `daysOn` 1, on the next. Times count from that day's midnight. */
export type Judge = (condition: Condition, daysOn: 0 | 1) => Possible;

export const YES: Possible = { must: ALL_DAY, may: ALL_DAY };
export const NO: Possible = { must: NO_EDGES, may: NO_EDGES };
export const MAYBE: Possible = { must: NO_EDGES, may: ALL_DAY };

/** On a given day the calendar is no unknown. The data is one, unless the question is what shows with the data at hand. */
export function onDay(epochDay: number, data: "at hand" | "unknown"): Judge {
  return (condition, daysOn) => {
    const day = epochDay + daysOn;
    if (isDaySet(condition)) return overlap(condition.days, setOfDay(condition.kind, day).days) ? YES : NO;
    if (data === "unknown" && condition.node.uses & USES.data) return MAYBE;
    const { on } = new Tabulator(condition.program, condition.node).tabulate({ fromDay: day, toDay: day + 1 });
    const pattern = patternOn(on, day);
    return { must: pattern, may: pattern };
  };
}

/** For all the days on which some conditions hold. `onlyDay` is that day, where there is just one. */
export function onDaysOf(when: readonly Condition[], onlyDay?: number): Judge {
  const keys = new Set(when.map(keyOfCondition));
  return (condition, daysOn) => {
    const isOfThatDay = daysOn === 0 || !(usesOf([condition]) & (USES.date | USES.weekday));
    if (isOfThatDay && keys.has(keyOfCondition(condition))) return YES;
    if (onlyDay !== undefined) return onDay(onlyDay, "unknown")(condition, daysOn);
    if (!isOfThatDay || !isDaySet(condition)) return MAYBE;
    const own = daysAllowed(when, condition.kind);
    if (contains(condition.days, own)) return YES;
    return overlap(condition.days, own) ? MAYBE : NO;
  };
}

function inBoth(left: Possible, right: Possible): Possible {
  return { must: common(left.must, right.must), may: common(left.may, right.may) };
}

function without(hours: Possible, closed: Possible): Possible {
  return { must: minus(hours.must, closed.may), may: minus(hours.may, closed.must) };
}

/** The hours that one entry turns on, or closes, on a day. They include that day's night, and not the one before. */
export function reachOf(entry: Entry, weekday: number, judge: Judge): Possible {
  const { when, week, isOn, byCalendarDay, except = [] } = entry;
  const night = byCalendarDay && !isOn ? week[(weekday + 1) % 7] : afterMidnight(week[weekday]);
  const holding = (conditions: readonly Condition[], hours: DayPattern, daysOn: 0 | 1): Possible =>
    conditions.reduce(
      (reach: Possible, condition) => (hasHours(reach.may) ? inBoth(reach, judge(condition, daysOn)) : reach),
      { must: hours, may: hours },
    );
  const early = holding(withoutNightsEnd(when), beforeMidnight(week[weekday]), 0);
  const late = hasHours(night)
    ? inBoth(
        holding(isOn ? withoutSun(when) : when, night, byCalendarDay ? 1 : 0),
        holding(sunTestsIn(when, "morning"), night, 1),
      )
    : NO;
  const reach = {
    must: plus(early.must, shifted(late.must, MS_PER_DAY)),
    may: plus(early.may, shifted(late.may, MS_PER_DAY)),
  };
  return except.reduce((hours, closure) => without(hours, reachOf(closure, weekday, judge)), reach);
}

/** A day's hours, with each entry laid over those before it. */
export function hoursFrom(entries: readonly Entry[], weekday: number, judge: Judge): Possible {
  return entries.reduce((hours, entry) => {
    spend(20);
    const reach = reachOf(entry, weekday, judge);
    return entry.isOn ? { must: plus(hours.must, reach.must), may: plus(hours.may, reach.may) } : without(hours, reach);
  }, NO);
}

/** What a day shows, as people see it. */
export function shownOn(entries: readonly Entry[], epochDay: number): DayPattern {
  return smoothPattern(hoursFrom(entries, weekdayOf(epochDay), onDay(epochDay, "at hand")).must);
}
