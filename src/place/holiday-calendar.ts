import type Holidays from "date-holidays";
import type { HolidaysTypes } from "date-holidays";
import { spend } from "../base/budget.ts";
import { groupBy } from "../base/maps.ts";
import { civilDateOf, type DayRange, epochDayOf } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import { ENGLISH_NAMES } from "./english-names.ts";
import type { HolidayCalendar, ListedHoliday } from "./holidays.ts";
import { SUBSTITUTE } from "./holidays.ts";

/** A usual year. It is charged when it is first worked out, which keeps a long search off the page's own thread. */
const STEPS_PER_YEAR = 300_000;
/** No holiday, and no day in place of one, lies further than this outside its own year. */
const SPILL_DAYS = 10;
/** The library counts in the host's own zone, which puts a time an hour or two off where that skips its midnight. */
const SLACK_MS = 2 * MS_PER_HOUR;
const EVE_MS = 6 * MS_PER_HOUR;

/** The data takes these two calendars from tables, and past a table's end it leaves their holidays out unsaid. */
const TABLES = [
  { months: /^\d+ (Muharram|Safar|Rabi|Jumada|Rajab|Shaban|Ramadan|Shawwal|Dhu)/, years: [1971, 2075] },
  { months: /^\d+ (Nisan|Iyyar|Sivan|Tamuz|Av|Elul|Tishrei|Cheshvan|Kislev|Tevet|Shvat|Adar)/, years: [1970, 2098] },
];
const WIDEST_YEARS = [1900, 2199];
/** A run of dates that stopped before this year was a holiday that ended, and not a list that ran out. */
const RECENT_YEAR = 2024;

/** With the apostrophe that people type, since a rule names a holiday letter for letter. */
function plainName(given: string): string {
  const [name, substitute] = given.replaceAll("’", "'").split(SUBSTITUTE);
  return (ENGLISH_NAMES.get(name) ?? name) + (substitute === undefined ? "" : SUBSTITUTE);
}

function nameOfRule({ name }: HolidaysTypes.HolidayRule, languages: readonly string[]): string {
  return plainName(typeof name === "string" ? name : (languages.map((language) => name[language]).find(Boolean) ?? ""));
}

function knownDays(rules: readonly HolidaysTypes.HolidayRule[]): DayRange {
  const [first, last] = TABLES.find(({ months }) => rules.some(({ rule }) => months.test(rule)))?.years ?? WIDEST_YEARS;
  return { fromDay: epochDayOf(first, 1, 1), toDay: epochDayOf(last + 1, 1, 1) };
}

function listedHolidays(rulesByName: ReadonlyMap<string, HolidaysTypes.HolidayRule[]>): ListedHoliday[] {
  return [...rulesByName].flatMap(([name, own]) => {
    const years = own.map(({ rule }) => Number(/^(\d{4})-\d\d-\d\d/.exec(rule)?.[1]));
    const lastYear = Math.max(...years);
    return new Set(years).size > 2 && lastYear >= RECENT_YEAR ? { name, lastYear } : [];
  });
}

/** One that begins at sunset is counted from the next midnight. One that begins at noon is no whole day. */
function wholeDaysOf({ date, start, end }: HolidaysTypes.Holiday): DayRange {
  const shiftMs = date.endsWith("-0600") ? EVE_MS : 0;
  return {
    fromDay: Math.ceil((start.getTime() + shiftMs - SLACK_MS) / MS_PER_DAY),
    toDay: dayOf(end.getTime() + shiftMs + SLACK_MS),
  };
}

/** Works a year out once, and only when a day of it is asked about. */
export function holidayCalendar(source: Holidays): HolidayCalendar {
  // The library's types leave out the fields that its rules have.
  const rules = (source.getRules() as unknown as HolidaysTypes.HolidayRule[]).filter(({ name }) => name !== undefined);
  // Where there is no English, Arabic comes last, since a name must be typed into a rule.
  const languages = ["en", ...source.getLanguages().toSorted((a, b) => Number(a === "ar") - Number(b === "ar"))];
  source.setLanguages(languages);
  const rulesByName = groupBy(rules, (rule) => nameOfRule(rule, languages));
  const years = new Map<number, Map<number, string>>();
  let recent = { fromDay: 0, toDay: 0, year: 0, days: new Map<number, string>() };

  /** Where two fall on one day, a holiday's own date comes before a substitute, and the country's before a state's. */
  function rankOf({ rule, substitute }: HolidaysTypes.Holiday): number {
    return (substitute ? rules.length : 0) + rules.findIndex((each) => each.rule === rule);
  }

  function daysOfYear(year: number): Map<number, string> {
    const known = years.get(year);
    if (known) return known;
    const days = new Map<number, string>();
    const holidays = source.getHolidays(year).sort((a, b) => rankOf(a) - rankOf(b));
    for (const holiday of holidays) {
      const { fromDay, toDay } = wholeDaysOf(holiday);
      for (let day = fromDay; day < toDay; day++) if (!days.has(day)) days.set(day, plainName(holiday.name));
    }
    years.set(year, days);
    spend(STEPS_PER_YEAR);
    return days;
  }

  return {
    known: knownDays(rules),
    listed: listedHolidays(rulesByName),
    names: [...rulesByName.keys()],
    nameOn(epochDay) {
      if (epochDay < recent.fromDay || epochDay >= recent.toDay) {
        const { year } = civilDateOf(epochDay);
        recent = { fromDay: epochDayOf(year, 1, 1), toDay: epochDayOf(year + 1, 1, 1), year, days: daysOfYear(year) };
      }
      const { fromDay, toDay, year, days } = recent;
      const name = days.get(epochDay);
      if (name !== undefined) return name;
      if (epochDay < fromDay + SPILL_DAYS) return daysOfYear(year - 1).get(epochDay);
      return epochDay >= toDay - SPILL_DAYS ? daysOfYear(year + 1).get(epochDay) : undefined;
    },
  };
}
