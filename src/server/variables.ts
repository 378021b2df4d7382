import { contextOf, type Moment } from "../rule/inputs.ts";
import { type WeekdayZero, weekdayNumber, weekdayOf } from "../time/calendar.ts";
import { MS_PER_DAY } from "../time/units.ts";

/** `$DATE`, `$TIME` and `$WEEKDAY` as the numbers that a portable rule compares. */
export function variablesAt(moment: Moment, zero: WeekdayZero): { date: number; time: number; weekday: number } {
  const { epochDay, msOfDay } = contextOf(moment);
  return { date: epochDay * MS_PER_DAY, time: msOfDay, weekday: weekdayNumber(weekdayOf(epochDay), zero) };
}
