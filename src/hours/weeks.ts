import { MS_PER_DAY } from "../time/units.ts";
import type { Edges } from "../timetable/edges.ts";
import { balanced, common, minus, NO_EDGES, plus, sameEdges, shifted, spansOf } from "../timetable/edges.ts";
import { groupByHours, patternKey } from "../timetable/outline.ts";
import type { DayPattern, Week } from "../timetable/timetable.ts";
import { ALL_DAY, hasHours, isOvernight, OFF_WEEK, WEEKDAYS } from "../timetable/timetable.ts";

// Weeks whose days may run past 24:00. A timetable's own merges take a day to end there.

export function weekWith(weekdays: readonly number[], pattern: DayPattern): Week {
  return WEEKDAYS.map((weekday) => (weekdays.includes(weekday) ? pattern : NO_EDGES));
}

export function weekdaysIn(week: Week): number[] {
  return WEEKDAYS.filter((weekday) => hasHours(week[weekday]));
}

export function combineWeeks(left: Week, right: Week, combine: (left: Edges, right: Edges) => Edges): Week {
  return left.map((pattern, weekday) => combine(pattern, right[weekday]));
}

export function uniteWeeks(weeks: readonly Week[]): Week {
  return balanced(weeks, (left, right) => combineWeeks(left, right, plus), OFF_WEEK);
}

export function isSameEveryDay(week: Week): boolean {
  return week.every((pattern) => sameEdges(pattern, week[0]));
}

export function weekKey(week: Week): string {
  return isSameEveryDay(week) ? patternKey(week[0]) : week.map(patternKey).join(";");
}

export function beforeMidnight(pattern: DayPattern): DayPattern {
  return isOvernight(pattern) ? common(pattern, ALL_DAY) : pattern;
}

/** The hours past 24:00, as the next day's clock shows them. */
export function afterMidnight(pattern: DayPattern): DayPattern {
  return isOvernight(pattern) ? shifted(minus(pattern, ALL_DAY), -MS_PER_DAY) : NO_EDGES;
}

/** Each night's hours after midnight, on the weekday on which they fall. */
export function morningsOf(week: Week): Week {
  return WEEKDAYS.map((weekday) => afterMidnight(week[(weekday + 6) % 7]));
}

/** The other way: early hours as the end of the night before. */
export function nightsBefore(mornings: Week): Week {
  return WEEKDAYS.map((weekday) => shifted(mornings[(weekday + 1) % 7], MS_PER_DAY));
}

/** A week in the parts that people name one by one: each set of days with equal hours, and then each night. */
export function partsOf(week: Week): Week[] {
  const nights = week.map((pattern) => {
    const nightSpans = spansOf(pattern).filter(([, toMs]) => toMs > MS_PER_DAY);
    return nightSpans.flat();
  });
  const days = combineWeeks(week, nights, minus);
  return [days, nights].flatMap(groupByHours).map(({ weekdays, pattern }) => weekWith(weekdays, pattern));
}
