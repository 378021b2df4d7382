import { type LocalDay, localDays } from "../../schedule/days.ts";
import { timetableIn } from "../../schedule/drawing.ts";
import { isActiveAt, type NextChange, nextChangeAfter } from "../../schedule/intervals.ts";
import type { DayRange } from "../../time/calendar.ts";
import { type Subject, sessionOf } from "./session.ts";

export function draw(subject: Subject, range: DayRange): LocalDay[] {
  const { drawing, zone } = sessionOf(subject);
  return localDays(timetableIn(drawing.byWindow, range), zone, range);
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
