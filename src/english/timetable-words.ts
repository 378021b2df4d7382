import { listText } from "../base/prose.ts";
import { weekdayOf } from "../time/calendar.ts";
import { dateText, timeText, WEEKDAY_NAMES } from "../time/display.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import {
  appendSpan,
  type Edges,
  leftOnly,
  lengthOf,
  mergeEdges,
  NO_EDGES,
  sameEdges,
  shifted,
  spansOf,
  uniteEdges,
} from "../timetable/edges.ts";
import { joinAllNights, joinWeek } from "../timetable/nights.ts";
import { groupByHours, type Outline, outlineOf, type PatternGroup } from "../timetable/outline.ts";
import {
  ALL_DAYS,
  type DayPattern,
  isAllDay,
  isAlways,
  isNever,
  isOffWeek,
  isOvernight,
  segmentsOf,
  smooth,
  type Timetable,
  type Week,
  weekOf,
} from "../timetable/timetable.ts";
import { dayRangeText, more, nightText, SHOWN, weekdaysText } from "./day-words.ts";

/** Clauses that may hold an "and" of their own are parted by commas throughout. */
export function clauses(texts: readonly string[]): string {
  return texts.length < 2 ? texts.join("") : `${texts.slice(0, -1).join(", ")}, and ${texts.at(-1)}`;
}

/** `Friday 18:00 to Monday 06:00`, for a week that is one stretch with whole days in it. */
function stretchText(week: Week, hour12: boolean): string | undefined {
  const edges = uniteEdges(week.map((pattern, weekday) => pattern.map((ms) => weekday * MS_PER_DAY + ms)));
  const wraps = edges.length === 4 && edges[0] === 0 && edges[3] === 7 * MS_PER_DAY;
  const ends = wraps ? [edges[2], edges[1]] : edges;
  if (ends.length !== 2 || !week.some(isAllDay) || ends.every((ms) => ms % MS_PER_DAY === 0)) return undefined;
  return endTexts(ends, (day) => WEEKDAY_NAMES[day], hour12).join(" to ");
}

/** An end at midnight is told as the last moment of the day before. */
function endTexts([fromMs, toMs]: Edges, spellDay: (day: number) => string, hour12: boolean): string[] {
  const [firstDay, lastDay] = [dayOf(fromMs), dayOf(toMs - 1)];
  const end = toMs % MS_PER_DAY === 0 ? "midnight" : timeText(toMs - lastDay * MS_PER_DAY, hour12);
  return [`${spellDay(firstDay)} ${timeText(fromMs - firstDay * MS_PER_DAY, hour12)}`, `${spellDay(lastDay)} ${end}`];
}

/** `From 1 June 2026 18:00 to 3 June 2026 09:00`, for a rule that is on just once, and for more than a day. */
function onceText(table: Timetable, hour12: boolean): string | undefined {
  const edges: number[] = [];
  for (const { fromDay, toDay, week } of segmentsOf(table)) {
    if (isOffWeek(week)) continue;
    if (week.every(isAllDay)) appendSpan(edges, fromDay * MS_PER_DAY, toDay * MS_PER_DAY);
    else if (toDay - fromDay > 7) return undefined;
    else
      for (let day = fromDay; day < toDay; day++)
        for (const [fromMs, toMs] of spansOf(week[weekdayOf(day)]))
          appendSpan(edges, day * MS_PER_DAY + fromMs, day * MS_PER_DAY + toMs);
    if (edges.length > 2) return undefined;
  }
  if (edges[1] - edges[0] < MS_PER_DAY || edges.every((ms) => ms % MS_PER_DAY === 0)) return undefined;
  const [start, end] = endTexts(edges, dateText, hour12);
  if (edges[0] === ALL_DAYS.fromDay * MS_PER_DAY) return `until ${end}`;
  return edges[1] === ALL_DAYS.toDay * MS_PER_DAY ? `from ${start}` : `from ${start} to ${end}`;
}

function weekText(week: Week, hour12: boolean): string {
  return stretchText(week, hour12) ?? nightsText(joinWeek(week), hour12);
}

export function daysWith(weekdays: readonly number[], hours: string): string {
  const days = weekdaysText(weekdays);
  return `${days}${days.includes(" but ") ? "," : ""} ${hours}`;
}

function daysWithHours(weekdays: readonly number[], pattern: DayPattern, hour12: boolean): string {
  return daysWith(weekdays, nightText(pattern, hour12));
}

/** For a week whose nights are already joined, or are to stay apart. */
export function nightsText(week: Week, hour12: boolean): string {
  // A night is told by itself unless the days that have it are alike in all else, and so stays one thought.
  const nights = groupByHours(week.map((pattern) => (isOvernight(pattern) ? pattern.slice(-2) : NO_EDGES))).filter(
    ({ weekdays }) => weekdays.length === 1 || weekdays.some((weekday) => !sameEdges(week[weekday], week[weekdays[0]])),
  );
  const isToldApart = (weekday: number): boolean => nights.some(({ weekdays }) => weekdays.includes(weekday));
  const days = groupByHours(week.map((pattern, weekday) => (isToldApart(weekday) ? pattern.slice(0, -2) : pattern)));
  const nightTexts = nights.map(({ weekdays, pattern }) => {
    if (weekdays.length > 1) return daysWithHours(weekdays, pattern, hour12);
    const [start, end] = endTexts(shifted(pattern, weekdays[0] * MS_PER_DAY), (day) => WEEKDAY_NAMES[day % 7], hour12);
    return `${start} to ${end}`;
  });
  return clauses([...days.map(({ weekdays, pattern }) => daysWithHours(weekdays, pattern, hour12)), ...nightTexts]);
}

export function datesText(days: Edges): string {
  const shown = spansOf(days.slice(0, 2 * SHOWN)).map(([fromDay, toDay]) => dayRangeText({ fromDay, toDay }));
  // Dates within one year name it once, at the end.
  const years = new Set(shown.join(" ").match(/ \d{4}/g));
  if (years.size === 1 && shown.every((text) => /^\d/.test(text)))
    for (let index = 0; index < shown.length - 1; index++) shown[index] = shown[index].replace(/ \d{4}$/, "");
  const rest = days.slice(2 * SHOWN);
  if (rest.length === 0) return listText(shown);
  return listText([
    ...shown,
    rest.at(-1) === ALL_DAYS.toDay ? more(rest.length / 2, "period") : more(lengthOf(rest), "date"),
  ]);
}

function specialText(groups: readonly PatternGroup[], hour12: boolean): string {
  const texts = groups
    .slice(0, SHOWN)
    .map(({ days, pattern }) => `${datesText(days)}${days.length > 2 ? "," : ""} ${nightText(pattern, hour12)}`);
  const restCount = groups.slice(SHOWN).reduce((count, { days }) => count + lengthOf(days), 0);
  return clauses(restCount > 0 ? [...texts, more(restCount, "date")] : texts);
}

/**
 * A timetable in words, without a capital or a full stop. `isDayByDay` is for one that a further condition on days
 * can cut at any midnight, so that nothing may be told as running across one.
 */
export function timetableText(exact: Timetable, hour12: boolean, isDayByDay = false): string {
  const table = smooth(exact);
  if (isNever(table)) return "never";
  if (isAlways(table)) return "always";
  const week = weekOf(table);
  if (isDayByDay) return week ? nightsText(week, hour12) : outlineText(outlineOf(table), hour12);
  const whole = week ? weekText(week, hour12) : onceText(table, hour12);
  if (whole) return whole;
  // One half of a night that a date cuts off is worth naming. With more, it is shorter to tell the halves apart.
  const [joined, apart] = [joinAllNights(table), table].map(outlineOf);
  const oddDays = ({ special }: Outline): number => special.reduce((count, { days }) => count + lengthOf(days), 0);
  return outlineText(oddDays(joined) <= oddDays(apart) + 1 ? joined : apart, hour12);
}

function outlineText({ seasons, closed, special }: Outline, hour12: boolean): string {
  const hours = (week: Week): string => (week.every(isAllDay) ? "always" : nightsText(week, hour12));

  const usual = seasons.find(({ days }) => days[0] === ALL_DAYS.fromDay && days.at(-1) === ALL_DAYS.toDay);
  const others = seasons.filter((season) => season !== usual);
  const specialDays = uniteEdges(special.map(({ days }) => days));
  const offDays: number[] = [];
  const longBreaks = usual
    ? mergeEdges([ALL_DAYS.fromDay, ALL_DAYS.toDay], uniteEdges(seasons.map(({ days }) => days)), leftOnly)
    : [];
  for (const [fromDay, toDay] of spansOf(mergeEdges(uniteEdges([closed, longBreaks]), specialDays, leftOnly)))
    appendSpan(offDays, fromDay, toDay);

  const seasonTexts = others.slice(0, SHOWN).map(({ week, days }) => {
    const when = datesText(days);
    if (usual) return `${when}: ${hours(week)}`;
    return week.every(isAllDay) ? `${when}, all day` : `${hours(week)}, ${when}`;
  });
  if (others.length > SHOWN) seasonTexts.push(`and ${more(others.length - SHOWN, "pattern")}`);
  const except = offDays.length > 0 ? `, except ${datesText(offDays)}` : "";
  const parts = usual ? [hours(usual.week) + except, ...seasonTexts] : [seasonTexts.join("; ") + except];
  if (special.length > 0) parts.push(`${seasons.length > 0 ? "special hours on " : ""}${specialText(special, hour12)}`);
  return parts.filter(Boolean).join("; ");
}
