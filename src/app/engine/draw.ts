import type { DayRange } from "../../time/calendar.ts";
import { isActiveAt, type NextChange, nextChangeAfter } from "../../timetable/intervals.ts";
import { type LocalDay, localDays } from "../../timetable/local-days.ts";
import { timetableIn } from "../../timetable/tabulator.ts";
import { type Subject, sessionOf } from "./session.ts";

export function draw(subject: Subject, range: DayRange): LocalDay[] {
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
