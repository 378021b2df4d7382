import { floorMod, MS_PER_DAY } from "./units.ts";

/** Which day a rule calls weekday 0. Inside the engine, weekdays always count from Sunday. */
export type WeekdayZero = "sunday" | "monday";

export interface CivilDate {
  year: number;
  month: number;
  day: number;
}

/** Epoch days, half-open. */
export interface DayRange {
  fromDay: number;
  toDay: number;
}

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_FROM_YEAR_ONE_TO_1970 = 719_162;
const THURSDAY = 4;

/** After 400 years the Gregorian calendar repeats, weekdays included. */
export const DAYS_PER_CALENDAR_CYCLE = 146_097;

function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysBeforeMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeapYear(year) ? 1 : 0);
}

export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

export function epochDayOf(year: number, month: number, day: number): number {
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return past * 365 + leapDays + daysBeforeMonth(year, month) + day - 1 - DAYS_FROM_YEAR_ONE_TO_1970;
}

/** The epoch day of a date that exists in the years 1 to 9999. */
export function existingDay(year: number, month: number, day: number): number | undefined {
  const exists = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? epochDayOf(year, month, day) : undefined;
}

export function civilDateOf(epochDay: number): CivilDate {
  // The estimate from the mean year is never more than one off.
  let year = 1970 + Math.floor(epochDay / 365.2425);
  if (epochDayOf(year, 1, 1) > epochDay) year--;
  else if (epochDayOf(year + 1, 1, 1) <= epochDay) year++;
  const dayOfYear = epochDay - epochDayOf(year, 1, 1);
  let month = Math.floor(dayOfYear / 31) + 1;
  if (dayOfYear >= daysBeforeMonth(year, month + 1)) month++;
  return { year, month, day: dayOfYear - daysBeforeMonth(year, month) + 1 };
}

/** The same date some years on. 29 February becomes 1 March where it must. */
export function addYears(epochDay: number, years: number): number {
  const { year, month, day } = civilDateOf(epochDay);
  return epochDayOf(year + years, month, day);
}

export function weekdayOf(epochDay: number): number {
  // Without `| 0` this may be a floating-point remainder, which makes a year of intervals ten times slower.
  return (((epochDay | 0) % 7) + 7 + THURSDAY) % 7;
}

/** The number by which a rule knows a weekday. */
export function weekdayNumber(weekday: number, zero: WeekdayZero): number {
  return zero === "monday" ? (weekday + 6) % 7 : weekday;
}

export function weekdayFromNumber(number: number, zero: WeekdayZero): number {
  return zero === "monday" ? (number + 1) % 7 : number;
}

export function startOfWeek(epochDay: number, firstWeekday: number): number {
  return epochDay - floorMod(weekdayOf(epochDay) - firstWeekday, 7);
}

export function isoWeekOf(epochDay: number): number {
  const thursday = startOfWeek(epochDay, 1) + 3;
  return Math.floor((thursday - epochDayOf(civilDateOf(thursday).year, 1, 1)) / 7) + 1;
}

/** 1 on the month's first such weekday. */
export function nthInMonth(epochDay: number): number {
  return Math.ceil(civilDateOf(epochDay).day / 7);
}

export function daysLeftInMonth(epochDay: number): number {
  const { year, month, day } = civilDateOf(epochDay);
  return daysInMonth(year, month) - day;
}

/** A day of every year as one number that sorts: 24 December is 1224. */
export function monthDayOf(epochDay: number): number {
  const { month, day } = civilDateOf(epochDay);
  return month * 100 + day;
}

/** Western Easter: the Sunday after the church's full moon of spring. */
export function easterOf(year: number): number {
  const metonicYear = year % 19;
  const century = Math.floor(year / 100);
  const solarShift = century - Math.floor(century / 4);
  const lunarShift = Math.floor((8 * century + 13) / 25);
  let moonAfterEquinox = floorMod(19 * metonicYear + 15 + solarShift - lunarShift, 30);
  if (moonAfterEquinox === 29 || (moonAfterEquinox === 28 && metonicYear > 10)) moonAfterEquinox--;
  const fullMoon = epochDayOf(year, 3, 21) + moonAfterEquinox;
  return fullMoon + 7 - weekdayOf(fullMoon);
}

/** The years 1 to 9999, half-open. */
export const FIRST_DAY = epochDayOf(1, 1, 1);
export const END_DAY = epochDayOf(10_000, 1, 1);
export const FIRST_INSTANT_MS = FIRST_DAY * MS_PER_DAY;
export const END_INSTANT_MS = END_DAY * MS_PER_DAY;

export function sameDays(left: DayRange, right: DayRange): boolean {
  return left.fromDay === right.fromDay && left.toDay === right.toDay;
}
