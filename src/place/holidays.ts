/** A holiday that no rule gives, so that the data lists it year by year, and has run out or will. */
export interface ListedHoliday {
  name: string;
  lastYear: number;
}

/** The public holidays of one region. */
export interface HolidayCalendar {
  /** The days for which it can answer. */
  readonly known: { fromDay: number; toDay: number };
  readonly listed: readonly ListedHoliday[];
  /** Every name that its holidays can have, without those of substitute days. */
  readonly names: readonly string[];
  nameOn(epochDay: number): string | undefined;
}

/** What follows a holiday's name on the day that is given in its place. */
export const SUBSTITUTE = " (substitute day)";

/** By region. The data is large, so nothing is here until `loadHolidays` has put it there. */
export const loadedCalendars = new Map<string, HolidayCalendar>();
