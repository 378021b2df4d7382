import { remember } from "../base/maps.ts";
import { weekdayOf } from "../time/calendar.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import { sameEdges } from "./edges.ts";
import type { DayPattern, Timetable, Week } from "./timetable.ts";
import { everyDay, isOvernight, patternOn, segmentsOf, TimetableBuilder } from "./timetable.ts";

const DAWN_MS = 6 * MS_PER_HOUR;
const NOON_MS = 12 * MS_PER_HOUR;
const LONGEST_NIGHT_MS = 18 * MS_PER_HOUR;

/**
 * Whether one day's last span and the next day's first are one night. They are if they meet at midnight and end by dawn,
 * or by noon in a night of ordinary length. The model of hours, the grid and the sentence all go by this.
 */
export function isOneNight(today: DayPattern, tomorrow: DayPattern): boolean {
  if (today.at(-1) !== MS_PER_DAY || tomorrow[0] !== 0) return false;
  const startMs = today[today.length - 2];
  const endMs = tomorrow[1];
  if (startMs <= endMs) return false;
  return endMs <= DAWN_MS || (endMs <= NOON_MS && MS_PER_DAY - startMs + endMs <= LONGEST_NIGHT_MS);
}

/** A day's hours with the night that it begins, as times past 24:00, and without the end of the night before. */
function joinNights(today: DayPattern, yesterday: DayPattern, tomorrow: DayPattern): DayPattern {
  const own = isOneNight(yesterday, today) ? today.slice(2) : today;
  return isOneNight(today, tomorrow) ? [...own.slice(0, -1), MS_PER_DAY + tomorrow[1]] : own;
}

export function joinWeek(week: Week): Week {
  const nights = week.map((pattern, weekday) => joinNights(pattern, week[(weekday + 6) % 7], week[(weekday + 1) % 7]));
  return nights.every((pattern, weekday) => pattern === week[weekday]) ? week : nights;
}

/** The timetable with each night whole on the day on which it begins. */
export function joinAllNights(table: Timetable): Timetable {
  const builder = new TimetableBuilder();
  const weeks = new Map<Week, Week>();
  const nightOn = (day: number): DayPattern =>
    joinNights(patternOn(table, day), patternOn(table, day - 1), patternOn(table, day + 1));
  for (const { fromDay, toDay, week } of segmentsOf(table)) {
    const nights = remember(weeks, week, () => joinWeek(week));
    // Only a segment's first and last day have a neighbour that follows another week.
    const isOdd = (day: number): boolean => !sameEdges(nightOn(day), nights[weekdayOf(day)]);
    const usualFrom = fromDay + Number(isOdd(fromDay));
    const usualTo = Math.max(usualFrom, toDay - Number(isOdd(toDay - 1)));
    builder.add(fromDay, usualFrom, everyDay(nightOn(fromDay)));
    builder.add(usualFrom, usualTo, nights);
    builder.add(usualTo, toDay, everyDay(nightOn(toDay - 1)));
  }
  const joined = builder.finish();
  // A season whose last day differs only by a morning ends with the evening before.
  const starts = joined.starts.map((day, index) => {
    if (index === 0 || day - 1 <= joined.starts[index - 1]) return day;
    const isAsNext = (each: number): boolean => sameEdges(nightOn(each), joined.weeks[index][weekdayOf(each)]);
    return isOvernight(nightOn(day - 2)) && !isAsNext(day - 2) && isAsNext(day - 1) ? day - 1 : day;
  });
  return { ...joined, starts };
}
