import ICAL from "ical.js";
import { RuleError } from "../../base/errors.ts";
import { excerpt } from "../../base/prose.ts";
import { civilDateOf, type DayRange, daysInMonth, epochDayOf, startOfWeek, weekdayOf } from "../../time/calendar.ts";
import { dayOf, MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND, MS_PER_WEEK } from "../../time/units.ts";

/** Periods and starts that may be looked at. The first is lower so that one endless event leaves room for the rest. */
const MAX_STEPS_PER_EVENT = 50_000;
const MAX_STEPS_PER_FILE = 300_000;
/** Looking at this many days costs about as much as one step of ical.js. */
const DAYS_PER_STEP = 100;

const SHORTEST_PERIOD_MS: Record<string, number> = {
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

/** The year, month, week or day that a day falls in. */
function periodAround(epochDay: number, { freq, wkst }: ICAL.Recur): DayRange {
  const { year, month } = civilDateOf(epochDay);
  if (freq === "YEARLY") return { fromDay: epochDayOf(year, 1, 1), toDay: epochDayOf(year + 1, 1, 1) };
  if (freq === "MONTHLY") return { fromDay: epochDayOf(year, month, 1), toDay: epochDayOf(year, month + 1, 1) };
  const fromDay = freq === "WEEKLY" ? startOfWeek(epochDay, wkst - 1) : epochDay;
  return { fromDay, toDay: fromDay + (freq === "WEEKLY" ? 7 : 1) };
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
function dayTest({ freq, wkst, parts }: ICAL.Recur, firstDay: number): (epochDay: number) => boolean {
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

/** A clock part that is finer than the period lists times within it. A coarser one picks among the periods. */
function timesOfDay({ freq, parts }: ICAL.Recur, periodMs: number, firstMs: number): number[] {
  return CLOCK_PARTS.reduce(
    (times, { part, unitMs, count }) => {
      const shownAt = (wallMs: number): number => Math.floor((wallMs - dayOf(wallMs) * MS_PER_DAY) / unitMs) % count;
      const values =
        unitMs < SHORTEST_PERIOD_MS[freq]
          ? (parts[part]?.toSorted((a, b) => a - b) ?? [shownAt(firstMs)])
          : [shownAt(periodMs)].filter((value) => parts[part]?.includes(value) ?? true);
      return times.flatMap((ms) => values.map((value) => ms + value * unitMs));
    },
    [0],
  );
}

/**
 * Expands recurrences in wall-clock time, within one budget for a whole file.
 *
 * ical.js reads the rule and steps from period to period, but the BY parts are applied here. Its own handling of them
 * turns 29 February into 1 March, ignores BYSETPOS beside BYMONTHDAY (Outlook's "day 31 of every month"), inverts
 * BYWEEKNO, and loops for ever on a rule that nothing fits.
 */
export class Expander {
  private steps = 0;

  /** The caller applies UNTIL, since only it knows the zone. */
  wallStarts(rule: ICAL.Recur, firstMs: number, lastWallMs: number): number[] {
    const spend = this.budget();
    spend(1);
    const fits = dayTest(rule, dayOf(firstMs));
    const starts: number[] = [];
    for (const periodMs of periodStarts(rule, firstMs, lastWallMs, spend)) {
      const { fromDay, toDay } = periodAround(dayOf(periodMs), rule);
      const times = timesOfDay(rule, periodMs, firstMs);
      const days: number[] = [];
      for (let day = fromDay; day < toDay; day++) if (fits(day)) days.push(day);
      spend(Math.max(1, Math.max(1, days.length) * times.length));
      const candidates = days.flatMap((day) => times.map((ms) => day * MS_PER_DAY + ms));
      for (const [index, wallMs] of candidates.entries()) {
        if (wallMs < firstMs || !holdsPlace(rule.parts.BYSETPOS, index + 1, candidates.length)) continue;
        if (wallMs > lastWallMs) return starts;
        starts.push(wallMs);
        if (starts.length === rule.count) return starts;
      }
    }
    return starts;
  }

  private budget(): (steps: number) => void {
    let eventSteps = 0;
    return (steps) => {
      eventSteps += steps;
      this.steps += Math.min(steps, MAX_STEPS_PER_EVENT);
      if (eventSteps <= MAX_STEPS_PER_EVENT && this.steps <= MAX_STEPS_PER_FILE) return;
      const [limit, scope] =
        eventSteps > MAX_STEPS_PER_EVENT ? [MAX_STEPS_PER_EVENT, "event"] : [MAX_STEPS_PER_FILE, "file"];
      throw new RuleError(
        "too-many-events",
        `It repeats more often than the limit of ${limit.toLocaleString("en")} times for one ${scope}. Choose an earlier end for the range.`,
      );
    };
  }
}

function* periodStarts(
  rule: ICAL.Recur,
  firstMs: number,
  lastWallMs: number,
  spend: (steps: number) => void,
): Generator<number> {
  const { freq, interval } = rule;
  const lengthMs = SHORTEST_PERIOD_MS[freq];
  let wallMs =
    lengthMs < MS_PER_DAY
      ? Math.floor(firstMs / lengthMs) * lengthMs
      : periodAround(dayOf(firstMs), rule).fromDay * MS_PER_DAY;
  const start = ICAL.Time.fromJSDate(new Date(wallMs), true);
  start.zone = ICAL.Timezone.localTimezone;
  // In days, so that the week's first day needs no telling.
  const bare = freq === "WEEKLY" ? { freq: "DAILY" as const, interval: 7 * interval } : { freq, interval };
  const iterator = new ICAL.Recur(bare).iterator(start);
  iterator.next();
  while (wallMs <= lastWallMs) {
    yield wallMs;
    // ical.js walks an interval day by day, so a huge one is not begun.
    if (wallMs + interval * lengthMs > lastWallMs) return;
    spend((interval * lengthMs) / MS_PER_DAY / DAYS_PER_STEP);
    wallMs = wallMsOf(iterator.next());
  }
}
