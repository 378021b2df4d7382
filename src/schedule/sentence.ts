import { MS_PER_DAY } from "../time/units.ts";
import {
  dateSpanText,
  dateText,
  lengthText,
  listText,
  timeSpanText,
  timeText,
  WEEKDAY_NAMES,
  weekdayItems,
} from "../time/wording.ts";
import { appendSpan, type Edges, leftOnly, lengthOf, mergeEdges, sameEdges, spansOf, uniteEdges } from "./edges.ts";
import { groupByHours, groupByPattern, outlineOf, type PatternGroup } from "./outline.ts";
import {
  ALL_DAYS,
  type DayPattern,
  isAllDay,
  isAlways,
  isNever,
  smooth,
  type Timetable,
  type Week,
} from "./timetable.ts";

/** How many items of a list are spelled out before the rest are counted. */
const SHOWN = 4;
/** Hours after midnight belong to the night before only if they end by then. */
const LATEST_NIGHT_END_MS = MS_PER_DAY / 2;

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function more(count: number, noun: string): string {
  return `${count.toLocaleString("en")} more ${noun}${count === 1 ? "" : "s"}`;
}

/** Clauses that may hold an "and" of their own are parted by commas throughout. */
function clauses(texts: readonly string[]): string {
  return texts.length < 2 ? texts.join("") : `${texts.slice(0, -1).join(", ")}, and ${texts.at(-1)}`;
}

export function weekdaysText(weekdays: readonly number[]): string {
  return weekdays.length === 7 ? "every day" : listText(weekdayItems(weekdays, (name) => name, " to "));
}

export function hoursText(pattern: DayPattern, hour12: boolean): string {
  if (isAllDay(pattern)) return "all day";
  const spans = spansOf(pattern.slice(0, 2 * SHOWN)).map(([fromMs, toMs]) => timeSpanText(fromMs, toMs, hour12));
  const rest = pattern.length / 2 - spans.length;
  const periodMs = pattern[2] - pattern[0];
  const isRegular = rest > 0 && pattern.every((edge, index) => index < 2 || edge - pattern[index - 2] === periodMs);
  if (isRegular) {
    return `for ${lengthText(pattern[1] - pattern[0])} every ${lengthText(periodMs)} from ${timeText(pattern[0], hour12)} to ${timeText(pattern[pattern.length - 1], hour12)}`;
  }
  return listText(rest > 0 ? [...spans, more(rest, "period")] : spans);
}

/** Moves the hours after midnight to the evening on which they began, as times past 24:00. */
function joinNights(today: DayPattern, yesterday: DayPattern, tomorrow: DayPattern): DayPattern {
  const continues = (evening: DayPattern, morning: DayPattern): boolean =>
    evening.at(-1) === MS_PER_DAY &&
    morning[0] === 0 &&
    morning[1] <= LATEST_NIGHT_END_MS &&
    evening[evening.length - 2] > morning[1];
  const own = continues(yesterday, today) ? today.slice(2) : today;
  return continues(today, tomorrow) ? [...own.slice(0, -1), MS_PER_DAY + tomorrow[1]] : own;
}

export function weekText(week: Week, hour12: boolean): string {
  const nights = week.map((pattern, weekday) => joinNights(pattern, week[(weekday + 6) % 7], week[(weekday + 1) % 7]));
  const isOvernight = (pattern: DayPattern): boolean => (pattern.at(-1) ?? 0) > MS_PER_DAY;
  // A night that one weekday has alone reads best by itself, with both its days named.
  const lone = nights.map(
    (pattern) =>
      isOvernight(pattern) && nights.filter((other) => sameEdges(other.slice(-2), pattern.slice(-2))).length === 1,
  );
  const groups = groupByHours(nights.map((pattern, weekday) => (lone[weekday] ? pattern.slice(0, -2) : pattern)));
  const texts = groups.map(
    ({ weekdays, pattern }) =>
      `${weekdaysText(weekdays)} ${hoursText(pattern, hour12)}${isOvernight(pattern) ? " the next day" : ""}`,
  );
  for (const weekday of [1, 2, 3, 4, 5, 6, 0].filter((candidate) => lone[candidate])) {
    const [fromMs, toMs] = nights[weekday].slice(-2);
    texts.push(
      `${WEEKDAY_NAMES[weekday]} ${timeText(fromMs, hour12)} to ${WEEKDAY_NAMES[(weekday + 1) % 7]} ${timeText(toMs - MS_PER_DAY, hour12)}`,
    );
  }
  return clauses(texts);
}

export function datesText(days: Edges): string {
  const shown = spansOf(days.slice(0, 2 * SHOWN)).map(([fromDay, toDay]) => {
    if (fromDay === ALL_DAYS.fromDay) return `until ${dateText(toDay - 1)}`;
    return toDay === ALL_DAYS.toDay ? `from ${dateText(fromDay)}` : dateSpanText(fromDay, toDay - 1);
  });
  const rest = days.slice(2 * SHOWN);
  if (rest.length === 0) return listText(shown);
  return listText([
    ...shown,
    rest.at(-1) === ALL_DAYS.toDay ? more(rest.length / 2, "period") : more(lengthOf(rest), "date"),
  ]);
}

function specialText(special: readonly PatternGroup[], hour12: boolean): string {
  const patterns = new Map<number, DayPattern>();
  for (const { days, pattern } of special)
    for (const [fromDay, toDay] of spansOf(days))
      for (let day = fromDay; day < toDay; day++) patterns.set(day, pattern);
  const inOrder = [...patterns].sort(([a], [b]) => a - b);
  const groups = groupByPattern(
    inOrder.map(([day, pattern]) => [
      day,
      joinNights(pattern, patterns.get(day - 1) ?? [], patterns.get(day + 1) ?? []),
    ]),
  );
  const texts = groups.slice(0, SHOWN).map(({ days, pattern }) => {
    const isOvernight = pattern[pattern.length - 1] > MS_PER_DAY;
    return `${datesText(days)}${days.length > 2 ? "," : ""} ${hoursText(pattern, hour12)}${isOvernight ? " the next day" : ""}`;
  });
  const restCount = groups.slice(SHOWN).reduce((count, { days }) => count + lengthOf(days), 0);
  return clauses(restCount > 0 ? [...texts, more(restCount, "date")] : texts);
}

/** A timetable in words, without a capital or a full stop. */
export function timetableText(exact: Timetable, hour12: boolean): string {
  const table = smooth(exact);
  if (isNever(table)) return "never";
  if (isAlways(table)) return "always";
  const { seasons, closed, special } = outlineOf(table);
  const hours = (week: Week): string => (week.every(isAllDay) ? "always" : weekText(week, hour12));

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
