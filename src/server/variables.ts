import type { Environment } from "../evaluate/environment.ts";
import { contextOf } from "../rule/inputs.ts";
import { weekdayNumber, weekdayOf } from "../time/calendar.ts";
import { MS_PER_DAY } from "../time/units.ts";

/** `$DATE`, `$TIME` and `$WEEKDAY` as the numbers that a portable rule compares. */
export function variablesAt(
  at: number,
  { timeZone, weekdayZero }: Environment,
): { date: number; time: number; weekday: number } {
  const { epochDay, msOfDay } = contextOf({ at, timeZone });
  return { date: epochDay * MS_PER_DAY, time: msOfDay, weekday: weekdayNumber(weekdayOf(epochDay), weekdayZero) };
}
