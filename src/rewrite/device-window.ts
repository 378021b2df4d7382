import { closureOfDays, entryInSeason, entryOnDays } from "../hours/from-times.ts";
import type { Entry } from "../hours/hours.ts";
import { weekWith } from "../hours/weeks.ts";
import type { Style } from "../hours/write/style.ts";
import { writePhrase } from "../hours/write/write-hours.ts";
import type { Phrase } from "../language/phrase.ts";
import { anyOf, shortest } from "../language/phrase.ts";
import type { DayRange } from "../time/calendar.ts";
import { weekdayOf } from "../time/calendar.ts";
import { appendSpan, sameEdges, spansOf } from "../timetable/edges.ts";
import type { PatternGroup } from "../timetable/outline.ts";
import { groupByPattern, usualWeekOf } from "../timetable/outline.ts";
import type { DayPattern, Timetable } from "../timetable/timetable.ts";
import { hasHours, patternOn } from "../timetable/timetable.ts";

/** Names the weekdays once, so that a span of dates may run across the days in between. */
function asWeekdayRuns({ days, pattern }: PatternGroup): Entry {
  const weekdays = new Set<number>();
  for (const [fromDay, toDay] of spansOf(days))
    for (let day = fromDay; day < Math.min(toDay, fromDay + 7); day++) weekdays.add(weekdayOf(day));
  const runs: number[] = [];
  for (const [fromDay, toDay] of spansOf(days)) {
    let start = fromDay;
    while (!weekdays.has(weekdayOf(start - 1))) start--;
    appendSpan(runs, start === runs.at(-1) ? start : fromDay, toDay);
  }
  return entryInSeason({ days: runs, week: weekWith([...weekdays], pattern) });
}

/** The commonest week throughout the window, and the days that step out of it. */
function asUsualWeek(days: readonly [number, DayPattern][], { fromDay, toDay }: DayRange): Entry[] {
  const usual = usualWeekOf(days.map(([epochDay, shown]) => ({ epochDay, shown })));
  const unusual = days.filter(([day, pattern]) => !sameEdges(pattern, usual[weekdayOf(day)]));
  const closed: number[] = [];
  for (const [day] of unusual) if (hasHours(usual[weekdayOf(day)])) appendSpan(closed, day, day + 1);
  return [
    entryInSeason({ days: [fromDay, toDay], week: usual }),
    ...closureOfDays(closed),
    ...groupByPattern(unusual).map(entryOnDays),
  ];
}

/** The shortest of a few ways to write a timetable that was worked out day by day. It is false outside the window. */
export function writeWindow(table: Timetable, window: DayRange, style: Style): Phrase {
  const days = Array.from({ length: window.toDay - window.fromDay }, (_, index): [number, DayPattern] => [
    window.fromDay + index,
    patternOn(table, window.fromDay + index),
  ]);
  const write = (...entries: Entry[]): Phrase => writePhrase(entries, style);
  const listed = groupByPattern(days).map((group) =>
    shortest([write(entryOnDays(group)), write(asWeekdayRuns(group))]),
  );
  return shortest([anyOf(listed), writePhrase(asUsualWeek(days, window), style)]);
}
