import { spend } from "../../base/budget.ts";
import { allOf, anyOf, FALSE, noneOf, type Phrase, TRUE, test } from "../../language/phrase.ts";
import { weekdayNumber } from "../../time/calendar.ts";
import { weekdayItems } from "../../time/display.ts";
import { MS_PER_DAY, MS_PER_SECOND } from "../../time/units.ts";
import { DAYS_IN_LEAP_YEAR } from "../../time/year-days.ts";
import { minus, spansOf } from "../../timetable/edges.ts";
import { ALL_DAYS, type DayPattern, isAllDay } from "../../timetable/timetable.ts";
import { dateLiteral, nameLiteral, type Style, timeLiteral, weekdayLiteral, yearDayLiteral } from "./style.ts";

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

export function writeTimes(pattern: DayPattern, style: Style): Phrase {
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

export type DaySpan = readonly [fromDay: number, toDay: number];

/** The dates in some spans or, as a closure, all but them. */
export function writeDateSpans(spans: readonly DaySpan[], style: Style, isClosure = false): Phrase {
  spend(200 * spans.length);
  const date = (day: number): string => dateLiteral(day, style);
  const members: string[] = [];
  const tests: Phrase[] = [];
  for (const [fromDay, toDay] of spans) {
    if (fromDay === ALL_DAYS.fromDay) tests.push(test(`$DATE <= ${date(toDay - 1)}`));
    else if (toDay === ALL_DAYS.toDay) tests.push(test(`$DATE >= ${date(fromDay)}`));
    else if (toDay - fromDay === 1) members.push(date(fromDay));
    else if (!style.raw) members.push(`${date(fromDay)}..${date(toDay - 1)}`);
    else if (toDay - fromDay === 2) members.push(date(fromDay), date(fromDay + 1));
    else tests.push(test(`$DATE BETWEEN {${date(fromDay)}, ${date(toDay - 1)}}`));
  }
  const list = (isNegated: boolean): Phrase[] => (members.length > 0 ? [writeList("$DATE", members, isNegated)] : []);
  if (!isClosure) return anyOf([...list(false), ...tests]);
  // A device knows neither != nor NOT IN.
  return allOf([...(style.raw ? list(false).map(noneOf) : list(true)), ...tests.map(noneOf)]);
}

/** Dates that go on for ever in both directions are named by what they leave out. */
export function writeDates(spans: readonly DaySpan[], style: Style): Phrase {
  const isOpenEnded = spans[0]?.[0] === ALL_DAYS.fromDay && spans.at(-1)?.[1] === ALL_DAYS.toDay;
  if (!isOpenEnded) return writeDateSpans(spans, style);
  return writeDateSpans(spansOf(minus([ALL_DAYS.fromDay, ALL_DAYS.toDay], spans.flat())), style, true);
}

/** Days of every year, which have no raw form. A span at the year's end and one at its start are written as one. */
export function writeYearly(spans: readonly DaySpan[], subject = "$DATE", isClosure = false): Phrase {
  if (spans.length === 0) return isClosure ? TRUE : FALSE;
  const first = spans[0];
  const last = spans[spans.length - 1];
  const wraps = spans.length > 1 && first[0] === 0 && last[1] === DAYS_IN_LEAP_YEAR;
  const joined = wraps ? [...spans.slice(1, -1), [last[0], first[1]]] : spans;
  const members = joined.map(([from, to]) =>
    to - from === 1 ? yearDayLiteral(from) : `${yearDayLiteral(from)}..${yearDayLiteral(to - 1)}`,
  );
  return writeList(subject, members, isClosure);
}

function writeList(subject: string, members: readonly string[], isNegated: boolean): Phrase {
  const isOneDay = members.length === 1 && !members[0].includes("..");
  if (isOneDay) return test(`${subject} ${isNegated ? "!=" : "="} ${members[0]}`);
  return test(`${subject} ${isNegated ? "NOT IN" : "IN"} {${members.join(", ")}}`);
}
