import { isEmptyRule } from "../language/ast.ts";
import type { DayRange } from "../time/calendar.ts";
import { isActiveAt, type NextChange, nextChangeAfter, upcoming as nextTimes } from "../timetable/intervals.ts";
import { type LocalDay, localDays } from "../timetable/local-days.ts";
import { timetableIn } from "../timetable/tabulator.ts";
import { sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";

export function ruleDays(subject: Subject, range: DayRange): LocalDay[] {
  const { tabulator, zone } = sessionOf(subject);
  return localDays(timetableIn(tabulator.byWindow, range), zone, range);
}

export function status(
  subject: Subject,
  { atMs }: { atMs: number },
): { active: boolean; next: NextChange | null; isSearched: boolean } {
  const { shown, zone } = sessionOf(subject);
  return {
    active: isActiveAt(shown, zone, atMs),
    next: nextChangeAfter(shown, zone, atMs),
    isSearched: shown.needsWindow,
  };
}

export function upcoming(
  subject: Subject,
  { fromMs, count }: { fromMs: number; count: number },
): { times: { start: number; end: number | null }[]; isSearched: boolean } {
  const { shown, zone } = sessionOf(subject);
  return { times: nextTimes(shown, zone, fromMs, count), isSearched: shown.needsWindow };
}

/** An empty rule is true all week, but has no block to edit. */
export function isEmpty(subject: Subject, _options: object): boolean {
  return isEmptyRule(sessionOf(subject).program);
}
