import { listText } from "../base/prose.ts";
import type { DayRange } from "../time/calendar.ts";
import {
  dateSpanText,
  dateText,
  lengthText,
  timeSpanText,
  timeText,
  WEEKDAY_NAMES,
  weekdayItems,
} from "../time/display.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import { spansOf } from "../timetable/edges.ts";
import { ALL_DAYS, type DayPattern, isAllDay, isOvernight } from "../timetable/timetable.ts";

/** How many items of a list are spelled out before the rest are counted. */
export const SHOWN = 4;
const SHOWN_PERIODS = 8;

export function more(count: number, noun: string): string {
  return `${count.toLocaleString("en")} more ${noun}${count === 1 ? "" : "s"}`;
}

export function weekdaysText(weekdays: readonly number[]): string {
  if (weekdays.length === 7) return "every day";
  // "Thursday to Tuesday" hides the one day that matters.
  const dayOff = weekdays.length === 6 && [2, 3, 4, 5].find((weekday) => !weekdays.includes(weekday));
  return dayOff ? `every day but ${WEEKDAY_NAMES[dayOff]}` : listText(weekdayItems(weekdays, (name) => name, " to "));
}

export function hoursText(pattern: DayPattern, hour12: boolean): string {
  if (isAllDay(pattern)) return "all day";
  const count = pattern.length / 2;
  const periodMs = pattern[2] - pattern[0];
  const isRegular =
    count > SHOWN && pattern.every((edge, index) => index < 2 || edge - pattern[index - 2] === periodMs);
  if (isRegular) {
    const endMs = pattern[pattern.length - 1];
    return `for ${lengthText(pattern[1] - pattern[0])} every ${periodMs === MS_PER_HOUR ? "hour" : lengthText(periodMs)} from ${timeText(pattern[0], hour12)} to ${timeText(endMs > MS_PER_DAY ? endMs - MS_PER_DAY : endMs, hour12)}`;
  }
  const told = (edges: DayPattern): string[] =>
    spansOf(edges).map(([fromMs, toMs]) => timeSpanText(fromMs, toMs, hour12));
  if (count <= SHOWN_PERIODS) return listText(told(pattern));
  // The last is always named, since it may be the one that ends on the next day.
  return listText([
    ...told(pattern.slice(0, 2 * SHOWN)),
    more(count - SHOWN - 1, "period"),
    ...told(pattern.slice(-2)),
  ]);
}

/** Hours that may run past midnight. */
export function nightText(pattern: DayPattern, hour12: boolean): string {
  return hoursText(pattern, hour12) + (isOvernight(pattern) ? " the next day" : "");
}

/** A stretch of dates, which may have no start or no end. */
export function dayRangeText({ fromDay, toDay }: DayRange): string {
  if (fromDay === ALL_DAYS.fromDay) return `until ${dateText(toDay - 1)}`;
  return toDay === ALL_DAYS.toDay ? `from ${dateText(fromDay)}` : dateSpanText(fromDay, toDay - 1);
}
