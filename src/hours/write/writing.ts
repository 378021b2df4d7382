import { spend } from "../../base/budget.ts";
import { allOf, anyOf, FALSE, noneOf, type Phrase, shortest, TRUE, test } from "../../language/phrase.ts";
import { type DayRange, weekdayNumber, weekdayOf } from "../../time/calendar.ts";
import { weekdayItems } from "../../time/display.ts";
import { MS_PER_DAY, MS_PER_SECOND } from "../../time/units.ts";
import { appendSpan, type Edges, leftOnly, mergeEdges, sameEdges, spansOf } from "../../timetable/edges.ts";
import { commonest, groupByHours, groupByPattern, outlineOf, type PatternGroup } from "../../timetable/outline.ts";
import {
  ALL_DAYS,
  type DayPattern,
  isAllDay,
  patternOn,
  type Timetable,
  WEEKDAYS,
  type Week,
} from "../../timetable/timetable.ts";
import { dateLiteral, nameLiteral, type Style, timeLiteral, weekdayLiteral } from "./style.ts";

function writeTimeSpan(fromMs: number, toMs: number, style: Style): Phrase {
  spend(100);
  const time = (ms: number): string => timeLiteral(ms, style);
  const isJustAfter = (ms: number): boolean => ms % MS_PER_SECOND === 1;
  if (toMs === fromMs + 1) return test(`$TIME = ${time(fromMs)}`);
  const start = test(isJustAfter(fromMs) ? `$TIME > ${time(fromMs - 1)}` : `$TIME >= ${time(fromMs)}`);
  const end = test(isJustAfter(toMs) ? `$TIME <= ${time(toMs - 1)}` : `$TIME < ${time(toMs)}`);
  if (fromMs === 0) return end;
  if (toMs === MS_PER_DAY) return start;
  return isJustAfter(toMs) && !isJustAfter(fromMs)
    ? test(`$TIME BETWEEN {${time(fromMs)}, ${time(toMs - 1)}}`)
    : allOf([start, end]);
}

export function writeHours(pattern: DayPattern, style: Style): Phrase {
  return isAllDay(pattern) ? TRUE : anyOf(spansOf(pattern).map(([fromMs, toMs]) => writeTimeSpan(fromMs, toMs, style)));
}

export function writeWeekdays(weekdays: readonly number[], style: Style): Phrase {
  if (weekdays.length === 0 || weekdays.length === 7) return weekdays.length === 0 ? FALSE : TRUE;
  if (weekdays.length === 1) return test(`$WEEKDAY = ${weekdayLiteral(weekdays[0], style)}`);
  const items = style.raw
    ? weekdays.map((weekday) => weekdayNumber(weekday, style.weekdayZero)).sort()
    : weekdayItems(weekdays, nameLiteral, "..");
  return test(`$WEEKDAY IN {${items.join(", ")}}`);
}

/** The given days or, as a closure, all but them. */
export function writeDates(days: Edges, style: Style, excluded = false): Phrase {
  const everyDay = [ALL_DAYS.fromDay, ALL_DAYS.toDay];
  const wanted = excluded ? mergeEdges(everyDay, days, leftOnly) : days;
  const isOpenEnded = wanted[0] === everyDay[0] && wanted.at(-1) === everyDay[1];
  const listed = isOpenEnded ? mergeEdges(everyDay, wanted, leftOnly) : wanted;
  spend(100 * listed.length);

  const date = (day: number): string => dateLiteral(day, style);
  const members: string[] = [];
  const tests: Phrase[] = [];
  for (const [fromDay, toDay] of spansOf(listed)) {
    if (fromDay === everyDay[0]) tests.push(test(`$DATE <= ${date(toDay - 1)}`));
    else if (toDay === everyDay[1]) tests.push(test(`$DATE >= ${date(fromDay)}`));
    else if (toDay - fromDay === 1) members.push(date(fromDay));
    else if (!style.raw) members.push(`${date(fromDay)}..${date(toDay - 1)}`);
    else if (toDay - fromDay === 2) members.push(date(fromDay), date(fromDay + 1));
    else tests.push(test(`$DATE BETWEEN {${date(fromDay)}, ${date(toDay - 1)}}`));
  }
  const isOneDay = members.length === 1 && !members[0].includes("..");
  const set = `{${members.join(", ")}}`;
  if (isOpenEnded && !style.raw && members.length > 0)
    return test(isOneDay ? `$DATE != ${members[0]}` : `$DATE NOT IN ${set}`);
  if (members.length > 0) tests.unshift(test(isOneDay ? `$DATE = ${members[0]}` : `$DATE IN ${set}`));
  return isOpenEnded ? allOf(tests.map(noneOf)) : anyOf(tests);
}

/** A clause for each set of days with equal hours. */
export function writeWeek(week: Week, style: Style): Phrase {
  return anyOf(
    groupByHours(week).map(({ weekdays, pattern }) =>
      allOf([writeWeekdays(weekdays, style), writeHours(pattern, style)]),
    ),
  );
}

export function writeSpecialDays({ days, pattern }: PatternGroup, style: Style): Phrase {
  return allOf([writeDates(days, style), writeHours(pattern, style)]);
}

/** Rule text that is true exactly when a timetable is on. */
export function writeTimetable(table: Timetable, style: Style): Phrase {
  const { seasons, closed, special } = outlineOf(table);
  const usual = anyOf(seasons.map(({ week, days }) => allOf([writeWeek(week, style), writeDates(days, style)])));
  return anyOf([
    allOf([usual, writeDates(closed, style, true)]),
    ...special.map((group) => writeSpecialDays(group, style)),
  ]);
}

/** The shortest of a few ways to write a timetable that was worked out day by day. It is false outside the window. */
export function writeWindow(table: Timetable, window: DayRange, style: Style): Phrase {
  const days = Array.from({ length: window.toDay - window.fromDay }, (_, index): [number, DayPattern] => [
    window.fromDay + index,
    patternOn(table, window.fromDay + index),
  ]);
  const groups = groupByPattern(days);
  const listed = anyOf(
    groups.map((group) => shortest([writeSpecialDays(group, style), writeAsWeekdayRuns(group, style)])),
  );

  const usual = WEEKDAYS.map((weekday) =>
    commonest(days.filter(([day]) => weekdayOf(day) === weekday).map(([, pattern]) => pattern)),
  );
  const unusual = days.filter(([day, pattern]) => !sameEdges(pattern, usual[weekdayOf(day)]));
  const closed: number[] = [];
  for (const [day] of unusual) if (usual[weekdayOf(day)].length > 0) appendSpan(closed, day, day + 1);
  const regular = allOf([
    writeDates([window.fromDay, window.toDay], style),
    writeWeek(usual, style),
    writeDates(closed, style, true),
  ]);
  return shortest([
    listed,
    anyOf([regular, ...groupByPattern(unusual).map((group) => writeSpecialDays(group, style))]),
  ]);
}

/** Names the weekdays once, so that a span of dates may run across the days in between. */
function writeAsWeekdayRuns({ days, pattern }: PatternGroup, style: Style): Phrase {
  const weekdays = new Set<number>();
  for (const [fromDay, toDay] of spansOf(days))
    for (let day = fromDay; day < Math.min(toDay, fromDay + 7); day++) weekdays.add(weekdayOf(day));
  const runs: number[] = [];
  for (const [fromDay, toDay] of spansOf(days)) {
    let start = fromDay;
    while (!weekdays.has(weekdayOf(start - 1))) start--;
    appendSpan(runs, start === runs.at(-1) ? start : fromDay, toDay);
  }
  return allOf([writeWeekdays([...weekdays], style), writeDates(runs, style), writeHours(pattern, style)]);
}
