import { groupBy } from "../base/maps.ts";
import type { Condition, OtherTest } from "../hours/conditions.ts";
import {
  daysAllowed,
  daysIn,
  holidayPickIn,
  isOfSun,
  isOnHolidaysOnly,
  pickOf,
  testsIn,
  withoutSun,
} from "../hours/conditions.ts";
import type { Exception } from "../hours/edit/exceptions.ts";
import type { Entry } from "../hours/hours.ts";
import { weekOfLayer } from "../hours/layers.ts";
import { dayPart } from "../hours/midnight.ts";
import { afterMidnight, morningsOf, uniteWeeks } from "../hours/weeks.ts";
import { weekdayOf } from "../time/calendar.ts";
import { dateText } from "../time/display.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { contains, lengthOf, sameEdges } from "../timetable/edges.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import type { DayPattern, Week } from "../timetable/timetable.ts";
import { ALL_DAY, ALL_DAYS, hasHours, isAllDay, smoothPattern, WEEKDAYS } from "../timetable/timetable.ts";
import { clauseWords } from "./clause-words.ts";
import { fortnightStartOf, turnInMonth } from "./condition-words.ts";
import { hoursText, nightText, weekdaysText } from "./day-words.ts";
import { holidaysText } from "./holiday-words.ts";
import { entryHoursText } from "./sun-words.ts";
import { clauses, datesText } from "./timetable-words.ts";
import { yearDaysText } from "./yearly-words.ts";

/** What an exception does on the weekdays that it treats alike. */
export interface Effect {
  weekdays: number[];
  closed: DayPattern;
  hours: DayPattern;
  /** The conditions of the exception, where tests of the sun among them bound its hours. */
  sun?: readonly Condition[];
  /** How a closure of whole days treats the nights around them, where that is not the usual way. */
  nights?: "midnight to midnight" | "until midnight";
}

/** A night whose conditions are asked anew at midnight is two stretches, since one can be on without the other. */
function weekAsTold(entry: Entry): Week {
  const isCutInTwo = entry.isOn && entry.byCalendarDay;
  return isCutInTwo ? uniteWeeks([dayPart(entry).week, morningsOf(entry.week)]) : entry.week;
}

function weekdaysWithin(when: readonly Condition[]): number[] {
  const days = daysAllowed(when, "dates");
  return lengthOf(days) < 7 ? daysIn(days).map(weekdayOf) : WEEKDAYS;
}

/** Whether the sun bounds an exception's hours, and each of them has words that say so. */
export function hasSunHours({ when, entries }: Pick<Exception, "when" | "entries">): boolean {
  const hours = entries.filter((entry) => entry.when.some(isOfSun));
  const hasWords = (pattern: DayPattern): boolean =>
    !hasHours(pattern) || entryHoursText(pattern, when, false) !== undefined;
  return (
    hours.length > 0 &&
    hours.every(({ isOn, byCalendarDay }) => isOn && !byCalendarDay) &&
    weekOfLayer(hours, true).map(smoothPattern).every(hasWords)
  );
}

export function hoursOfEffect({ hours, sun }: Pick<Effect, "hours" | "sun">, hour12: boolean): string {
  return (sun && entryHoursText(hours, sun, hour12)) ?? spansText(hours, hour12);
}

export function effectsOf({ when, entries }: Exception): Effect[] {
  const [closed, hours] = [false, true].map((isOn) =>
    uniteWeeks(entries.filter((entry) => entry.isOn === isOn).map(weekAsTold)).map(smoothPattern),
  );
  const sun = hasSunHours({ when, entries }) ? when : undefined;
  const isByCalendar = entries.some(({ isOn, byCalendarDay }) => !isOn && byCalendarDay);
  const weekdays = [1, 2, 3, 4, 5, 6, 0]
    .filter((weekday) => weekdaysWithin(when).includes(weekday))
    .filter((weekday) => hasHours(closed[weekday]) || hasHours(hours[weekday]));
  return [...groupBy(weekdays, (weekday) => `${closed[weekday]};${hours[weekday]}`).values()].map((alike) => {
    const effect = { weekdays: alike, closed: closed[alike[0]], hours: hours[alike[0]], sun };
    if (!sameEdges(effect.closed, ALL_DAY)) return effect;
    return { ...effect, nights: isByCalendar ? "midnight to midnight" : "until midnight" };
  });
}

export function closesAllDay({ closed }: Effect): boolean {
  return contains(closed, ALL_DAY);
}

/** Hours that lie wholly after midnight are told by the next day's clock. */
export function spansText(pattern: DayPattern, hour12: boolean): string {
  const isAllMorning = pattern[0] >= MS_PER_DAY;
  if (!isAllMorning) return nightText(pattern, hour12);
  const morning = afterMidnight(pattern);
  return isAllDay(morning) ? "after midnight" : `${hoursText(morning, hour12)} the next day`;
}

/** `off`, `10:00–15:00 instead`, or `off 12:00–13:00, on 18:00–20:00`. */
export function effectText(effect: Effect, hour12: boolean, adds = "on"): string {
  const { closed, hours, nights } = effect;
  const added = hasHours(hours) ? hoursOfEffect(effect, hour12) : undefined;
  if (closesAllDay(effect)) {
    const how = nights ? ` (${nights})` : "";
    return added ? `${added} instead${how}` : `off${how}`;
  }
  const parts = [hasHours(closed) && `off ${spansText(closed, hour12)}`, added && `${adds} ${added}`];
  return parts.filter(Boolean).join(", ");
}

/** Whether an effect is on all the weekdays that its days have, which then need no naming. */
export function isOnEveryDay({ when }: Exception, { weekdays }: Effect): boolean {
  return weekdaysWithin(when).every((weekday) => weekdays.includes(weekday));
}

/** All that an exception does, with the weekdays of each part. `adds` is the word for hours that are added. */
function effectsText(exception: Exception, hour12: boolean, adds = "on"): string {
  const texts = effectsOf(exception).map((effect) => {
    const text = effectText(effect, hour12, adds);
    if (isOnEveryDay(exception, effect)) return text;
    const days = weekdaysText(effect.weekdays);
    return hasHours(effect.closed) ? `${days} ${text}` : `${adds} ${days} ${hoursOfEffect(effect, hour12)}`;
  });
  return clauses(texts);
}

export function testWords({ program, node }: OtherTest, hour12: boolean): string {
  return clauseWords(Knowledge.of(program), node, hour12, true);
}

/** `1 June to 31 August 2027`, `25 December every year`, or `the first Saturday of each month`. */
export function daysText(when: readonly Condition[], weekdays: readonly number[], hour12: boolean): string {
  const dates = daysAllowed(when, "dates");
  const fortnight = testsIn(when).find(
    ({ node }) => fortnightStartOf(node) === dates[0] && dates[1] === ALL_DAYS.toDay,
  );
  const turn = weekdays.length <= 2 ? testsIn(when).find(({ node }) => turnInMonth(node)) : undefined;
  const isWholeWeek = weekdays.length === 7;
  const lead: string[] = [];
  if (turn) lead.push(`the ${turnInMonth(turn.node)} ${weekdaysText(weekdays)} of each month`);
  if (fortnight) {
    const namesDay = weekdays.length === 1 && !turn;
    const firstDay = daysIn([dates[0], dates[0] + 7]).find((day) => weekdays.includes(weekdayOf(day))) ?? dates[0];
    const days = isWholeWeek || turn ? "" : `${weekdaysText(weekdays)} of `;
    lead.push(
      `${namesDay ? `every other ${weekdaysText(weekdays)}` : `${days}every other week`} from ${dateText(firstDay)}`,
    );
  }
  if (lead.length === 0 && !isWholeWeek) lead.push(weekdaysText(weekdays));
  const holidays = isOnHolidaysOnly(when) ? holidayPickIn(when) : undefined;
  const region = testsIn(when)[0]?.program.environment.place.region;
  if (holidays) lead.push(`${lead.length > 0 ? "on " : ""}${holidaysText(holidays, region)}`);
  const isTold = (condition: Condition): boolean =>
    condition === turn ||
    (holidays !== undefined && pickOf(condition) !== undefined) ||
    condition === fortnight ||
    (fortnight !== undefined && condition.kind === "dates");
  const others = when
    .filter((condition) => !isTold(condition))
    .map((condition) => {
      if (condition.kind === "test") return testWords(condition, hour12);
      return condition.kind === "dates" ? datesText(condition.days) : yearDaysText(condition.days);
    });
  return [...lead, ...others].join(", ");
}

/** An exception in two parts, as a row of a list. A repeat of one sort names its weekdays with its days. */
export function exceptionWords(exception: Exception, hour12: boolean, adds = "on"): { when: string; what: string } {
  const [only, second] = effectsOf(exception);
  const days = only?.sun ? withoutSun(exception.when) : exception.when;
  if (exception.kind === "repeat" && only && !second)
    return { when: daysText(days, only.weekdays, hour12), what: effectText(only, hour12, adds) };
  return { when: daysText(days, WEEKDAYS, hour12), what: effectsText(exception, hour12, adds) };
}
