import { civilDateOf, epochDayOf } from "./calendar.ts";

// A day of every year is counted by its place in a leap year, from 0 to 365, so that spans of them are plain ranges.

export const DAYS_IN_LEAP_YEAR = 366;
export const LEAP_YEAR_START = epochDayOf(2024, 1, 1);
export const LEAP_DAY = 59;

export function yearDayFor(month: number, day: number): number {
  return epochDayOf(2024, month, day) - LEAP_YEAR_START;
}

export function yearDayOf(epochDay: number): number {
  const { month, day } = civilDateOf(epochDay);
  return yearDayFor(month, day);
}

export function monthAndDayOf(yearDay: number): { month: number; day: number } {
  return civilDateOf(LEAP_YEAR_START + yearDay);
}
