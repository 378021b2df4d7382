import ICAL from "ical.js";
import { RuleError } from "../../base/errors.ts";
import { excerpt } from "../../base/prose.ts";
import { civilDateOf, daysInMonth, epochDayOf, startOfWeek, weekdayOf } from "../../time/calendar.ts";
import { floorMod, MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND, MS_PER_WEEK } from "../../time/units.ts";

// ical.js reads a rule, but its BY parts are applied here. Its own handling of them turns 29 February into 1 March,
// ignores BYSETPOS beside BYMONTHDAY (Outlook's "day 31 of every month"), inverts BYWEEKNO, and loops for ever on a
// rule that nothing fits.

/** At their shortest. */
export const PERIOD_MS: Record<string, number> = {
  SECONDLY: MS_PER_SECOND,
  MINUTELY: MS_PER_MINUTE,
  HOURLY: MS_PER_HOUR,
  DAILY: MS_PER_DAY,
  WEEKLY: MS_PER_WEEK,
  MONTHLY: 28 * MS_PER_DAY,
  YEARLY: 365 * MS_PER_DAY,
};
const CLOCK_PARTS = [
  { part: "BYHOUR", unitMs: MS_PER_HOUR, count: 24 },
  { part: "BYMINUTE", unitMs: MS_PER_MINUTE, count: 60 },
  { part: "BYSECOND", unitMs: MS_PER_SECOND, count: 60 },
] as const;
const WEEKDAY_CODES = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];

export function wallMsOf({ year, month, day, hour, minute, second }: ICAL.Time): number {
  return (
    epochDayOf(year, month, day) * MS_PER_DAY + hour * MS_PER_HOUR + minute * MS_PER_MINUTE + second * MS_PER_SECOND
  );
}

export function readRecurrence(text: string): ICAL.Recur {
  const tidy = text.toUpperCase().replace(/\s/g, "");
  const rule = ICAL.Recur.fromString(tidy);
  // RSCALE counts in another calendar, and ical.js would pass over it.
  if (!rule.freq || /RSCALE=(?!GREGORIAN)|SKIP=(?!OMIT)/.test(tidy))
    throw new RuleError("bad-event", `Its recurrence, “${excerpt(text)}”, is not one that Daypart can follow.`);
  return rule;
}

/** Whether a list holds a place, counted from 1 at the front or from -1 at the back. No list holds every place. */
function holdsPlace(list: readonly number[] | undefined, place: number, count: number): boolean {
  return !list || list.includes(place) || list.includes(place - count - 1);
}

/** A week belongs to the year that has its fourth day. */
function isInWeeks(weeks: readonly number[], epochDay: number, firstWeekday: number): boolean {
  const weekStart = startOfWeek(epochDay, firstWeekday);
  const { year } = civilDateOf(weekStart + 3);
  const [first, next] = [year, year + 1].map((each) => startOfWeek(epochDayOf(each, 1, 4), firstWeekday));
  return holdsPlace(weeks, (weekStart - first) / 7 + 1, (next - first) / 7);
}

/** The test of a rule's day parts. What the rule leaves unsaid is taken from its first day. */
export function dayTest({ freq, wkst, parts }: ICAL.Recur, firstDay: number): (epochDay: number) => boolean {
  const first = civilDateOf(firstDay);
  const namesDays = parts.BYDAY || parts.BYMONTHDAY || parts.BYYEARDAY || parts.BYWEEKNO;
  const isLong = freq === "MONTHLY" || freq === "YEARLY";
  const months = parts.BYMONTH ?? (freq === "YEARLY" && !namesDays ? [first.month] : undefined);
  const monthDays = parts.BYMONTHDAY ?? (isLong && !namesDays ? [first.day] : undefined);
  const keepsWeekday = freq === "WEEKLY" || (parts.BYWEEKNO && !parts.BYMONTHDAY && !parts.BYYEARDAY);
  const weekdays = (parts.BYDAY ?? (keepsWeekday ? [WEEKDAY_CODES[weekdayOf(firstDay)]] : undefined))?.map((code) => ({
    weekday: WEEKDAY_CODES.indexOf(code.slice(-2)),
    nth: isLong ? Number(code.slice(0, -2)) : 0,
  }));
  return (epochDay) => {
    const { year, month, day } = civilDateOf(epochDay);
    if (!holdsPlace(months, month, 12) || !holdsPlace(monthDays, day, daysInMonth(year, month))) return false;
    const newYear = epochDayOf(year, 1, 1);
    const inYear = [epochDay - newYear + 1, epochDayOf(year + 1, 1, 1) - newYear] as const;
    if (!holdsPlace(parts.BYYEARDAY, ...inYear)) return false;
    if (parts.BYWEEKNO && !isInWeeks(parts.BYWEEKNO, epochDay, wkst - 1)) return false;
    const [place, count] = freq === "YEARLY" && !months ? inYear : [day, daysInMonth(year, month)];
    const fitting = [0, Math.ceil(place / 7), -Math.ceil((count - place + 1) / 7)];
    return !weekdays || weekdays.some(({ weekday, nth }) => weekday === weekdayOf(epochDay) && fitting.includes(nth));
  };
}

function shownAt(wallMs: number, { unitMs, count }: (typeof CLOCK_PARTS)[number]): number {
  return floorMod(Math.floor(wallMs / unitMs), count);
}

/** The clock parts that are finer than the period list times within it, or within each of its days. */
export function timesInPeriod({ freq, parts }: ICAL.Recur, firstMs: number): number[] {
  return CLOCK_PARTS.filter(({ unitMs }) => unitMs < PERIOD_MS[freq]).reduce(
    (times, clockPart) => {
      const values = parts[clockPart.part]?.toSorted((a, b) => a - b) ?? [shownAt(firstMs, clockPart)];
      return times.flatMap((ms) => values.map((value) => ms + value * clockPart.unitMs));
    },
    [0],
  );
}

/** The other clock parts pick among the periods. */
export function clockTest({ freq, parts }: ICAL.Recur): (msOfDay: number) => boolean {
  const picking = CLOCK_PARTS.filter(({ part, unitMs }) => parts[part] && unitMs >= PERIOD_MS[freq]);
  return (msOfDay) => picking.every((clockPart) => parts[clockPart.part]?.includes(shownAt(msOfDay, clockPart)));
}

/** The indexes that BYSETPOS picks among a period's starts, in order. */
export function pickedPlaces(positions: readonly number[], count: number): number[] {
  const indexes = positions.map((position) => (position > 0 ? position - 1 : count + position));
  return [...new Set(indexes)].filter((index) => index >= 0 && index < count).sort((a, b) => a - b);
}
