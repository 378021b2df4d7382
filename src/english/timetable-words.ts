import { listText } from "../base/prose.ts";
import { remember } from "../base/remember.ts";
import { weekdayOf } from "../time/calendar.ts";
import { dateSpanText, dateText, timeText, WEEKDAY_NAMES } from "../time/display.ts";
import { dayOf, MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import {
  appendSpan,
  type Edges,
  leftOnly,
  lengthOf,
  mergeEdges,
  sameEdges,
  spansOf,
  uniteEdges,
} from "../timetable/edges.ts";
import { groupByHours, type Outline, outlineOf, type PatternGroup } from "../timetable/outline.ts";
import {
  ALL_DAYS,
  type DayPattern,
  everyDay,
  hasHours,
  isAllDay,
  isAlways,
  isNever,
  isOffWeek,
  patternOn,
  segmentsOf,
  smooth,
  type Timetable,
  TimetableBuilder,
  type Week,
  weekOf,
} from "../timetable/timetable.ts";
import { hoursText, more, SHOWN, weekdaysText } from "./day-words.ts";

/** Hours after midnight belong to the evening before if they end by dawn, or by noon in a night of ordinary length. */
const DAWN_MS = 6 * MS_PER_HOUR;
const NOON_MS = 12 * MS_PER_HOUR;
const LONGEST_NIGHT_MS = 18 * MS_PER_HOUR;

/** Clauses that may hold an "and" of their own are parted by commas throughout. */
function clauses(texts: readonly string[]): string {
  return texts.length < 2 ? texts.join("") : `${texts.slice(0, -1).join(", ")}, and ${texts.at(-1)}`;
}

/** Moves the hours after midnight to the evening on which they began, as times past 24:00. */
export function joinNights(today: DayPattern, yesterday: DayPattern, tomorrow: DayPattern): DayPattern {
  const continues = (evening: DayPattern, morning: DayPattern): boolean =>
    evening.at(-1) === MS_PER_DAY &&
    morning[0] === 0 &&
    evening[evening.length - 2] > morning[1] &&
    (morning[1] <= DAWN_MS ||
      (morning[1] <= NOON_MS && MS_PER_DAY - evening[evening.length - 2] + morning[1] <= LONGEST_NIGHT_MS));
  const own = continues(yesterday, today) ? today.slice(2) : today;
  return continues(today, tomorrow) ? [...own.slice(0, -1), MS_PER_DAY + tomorrow[1]] : own;
}

function joinWeek(week: Week): Week {
  const nights = week.map((pattern, weekday) => joinNights(pattern, week[(weekday + 6) % 7], week[(weekday + 1) % 7]));
  return nights.every((pattern, weekday) => pattern === week[weekday]) ? week : nights;
}

/** The timetable with each night whole on the day on which it begins. */
function joinAllNights(table: Timetable): Timetable {
  const builder = new TimetableBuilder();
  const weeks = new Map<Week, Week>();
  const nightOn = (day: number): DayPattern =>
    joinNights(patternOn(table, day), patternOn(table, day - 1), patternOn(table, day + 1));
  for (const { fromDay, toDay, week } of segmentsOf(table)) {
    const nights = remember(weeks, week, () => joinWeek(week));
    // Only a segment's first and last day have a neighbour that follows another week.
    const isOdd = (day: number): boolean => !sameEdges(nightOn(day), nights[weekdayOf(day)]);
    const usualFrom = fromDay + Number(isOdd(fromDay));
    const usualTo = Math.max(usualFrom, toDay - Number(isOdd(toDay - 1)));
    builder.add(fromDay, usualFrom, everyDay(nightOn(fromDay)));
    builder.add(usualFrom, usualTo, nights);
    builder.add(usualTo, toDay, everyDay(nightOn(toDay - 1)));
  }
  const joined = builder.finish();
  // A season whose last day held only a morning ends with the evening before.
  const starts = joined.starts.map((day, index) => {
    const followsSeason = index > 0 && isOffWeek(joined.weeks[index]) && day - 1 > joined.starts[index - 1];
    return followsSeason && hasHours(patternOn(table, day - 1)) && !hasHours(nightOn(day - 1)) ? day - 1 : day;
  });
  return { ...joined, starts };
}

export function isOvernight(pattern: DayPattern): boolean {
  return (pattern.at(-1) ?? 0) > MS_PER_DAY;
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

/** For a week whose nights are already joined, or are to stay apart. */
function nightsText(nights: Week, hour12: boolean): string {
  // A night that one weekday has alone reads best by itself, with both its days named.
  const lone = nights.map(
    (pattern) =>
      isOvernight(pattern) && nights.filter((other) => sameEdges(other.slice(-2), pattern.slice(-2))).length === 1,
  );
  const groups = groupByHours(nights.map((pattern, weekday) => (lone[weekday] ? pattern.slice(0, -2) : pattern)));
  const texts = groups.map(
    ({ weekdays, pattern }) =>
      `${weekdaysText(weekdays).replace(/ but .*/, "$&,")} ${hoursText(pattern, hour12)}${isOvernight(pattern) ? " the next day" : ""}`,
  );
  for (const weekday of [1, 2, 3, 4, 5, 6, 0].filter((candidate) => lone[candidate])) {
    const [fromMs, toMs] = nights[weekday].slice(-2);
    texts.push(
      `${WEEKDAY_NAMES[weekday]} ${timeText(fromMs, hour12)} to ${WEEKDAY_NAMES[(weekday + 1) % 7]} ${timeText(toMs - MS_PER_DAY, hour12)}`,
    );
  }
  return clauses(texts);
}

function datesText(days: Edges): string {
  const shown = spansOf(days.slice(0, 2 * SHOWN)).map(([fromDay, toDay]) => {
    if (fromDay === ALL_DAYS.fromDay) return `until ${dateText(toDay - 1)}`;
    return toDay === ALL_DAYS.toDay ? `from ${dateText(fromDay)}` : dateSpanText(fromDay, toDay - 1);
  });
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
    .map(
      ({ days, pattern }) =>
        `${datesText(days)}${days.length > 2 ? "," : ""} ${hoursText(pattern, hour12)}${isOvernight(pattern) ? " the next day" : ""}`,
    );
  const restCount = groups.slice(SHOWN).reduce((count, { days }) => count + lengthOf(days), 0);
  return clauses(restCount > 0 ? [...texts, more(restCount, "date")] : texts);
}

/** A timetable in words, without a capital or a full stop. */
export function timetableText(exact: Timetable, hour12: boolean): string {
  const table = smooth(exact);
  if (isNever(table)) return "never";
  if (isAlways(table)) return "always";
  const week = weekOf(table);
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
