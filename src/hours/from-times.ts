import { groupBy } from "../base/maps.ts";
import { weekdayOf } from "../time/calendar.ts";
import type { Edges } from "../timetable/edges.ts";
import { uniteEdges } from "../timetable/edges.ts";
import { joinAllNights } from "../timetable/nights.ts";
import type { PatternGroup, WeekGroup } from "../timetable/outline.ts";
import { groupByPattern, outlineOf } from "../timetable/outline.ts";
import type { Segment, Timetable } from "../timetable/timetable.ts";
import { isOffWeek, ON_WEEK, onWallSpans, segmentsOf, WEEKDAYS } from "../timetable/timetable.ts";
import type { Condition } from "./conditions.ts";
import { allConditions, daysAllowed, daysIn } from "./conditions.ts";
import type { Entry } from "./hours.ts";
import { inLayerOrder, layersOf, weekOfLayer } from "./layers.ts";
import { isSameEveryDay, partsOf, weekKey } from "./weeks.ts";

// Entries for times that have no text: a timetable, the rows of a table, the events of a calendar.

function conditionsOn(days: Edges): Condition[] {
  return allConditions([{ kind: "dates", days }]);
}

export function entryOnDays({ days, pattern }: PatternGroup): Entry {
  return { when: conditionsOn(days), week: WEEKDAYS.map(() => pattern), isOn: true };
}

export function entryInSeason({ days, week }: WeekGroup): Entry {
  return { when: conditionsOn(days), week, isOn: true };
}

/** A closure of whole days on the wall clock, as timetables have them. */
export function closureOfDays(days: Edges): Entry[] {
  return days.length > 0 ? [{ when: conditionsOn(days), week: ON_WEEK, isOn: false, byCalendarDay: true }] : [];
}

/** Entries for some weekly hours between two dates. A stretch of less than a week has no use for weekdays. */
export function entriesOfSegment({ fromDay, toDay, week }: Segment): Entry[] {
  if (isOffWeek(week)) return [];
  if (toDay - fromDay >= 7 || isSameEveryDay(week)) return [entryInSeason({ days: [fromDay, toDay], week })];
  const days = daysIn([fromDay, toDay]);
  return groupByPattern(days.map((day) => [day, week[weekdayOf(day)]])).map(entryOnDays);
}

export function entriesOfSegments(table: Timetable): Entry[] {
  return segmentsOf(table).flatMap(entriesOfSegment);
}

/** Entries that have dates for their only condition, as one entry for each sort of week. */
function withDatesUnited(entries: readonly Entry[]): Entry[] {
  const sorts = groupBy(entries, (entry) => (entry.when.length > 0 ? weekKey(entry.week) : entry));
  return [...sorts.values()].map((alike) => {
    const days = uniteEdges(alike.map(({ when }) => daysAllowed(when, "dates")));
    return entryInSeason({ days, week: alike[0].week });
  });
}

/** Spans of wall-clock time as the days on which they fall, with each night whole. Days with equal hours go together. */
export function entriesOfWallSpans(wallEdges: Edges): Entry[] {
  return withDatesUnited(entriesOfSegments(joinAllNights(onWallSpans(wallEdges))));
}

/** A timetable as a person would list it: its seasons, the days that are closed, and then the special hours. */
export function entriesOfTimetable(table: Timetable): Entry[] {
  const { seasons, closed, special } = outlineOf(table);
  return [...seasons.map(entryInSeason), ...closureOfDays(closed), ...special.map(entryOnDays)];
}

/** The entries of some segments, in as few parts as they can be told: days with equal hours go together. */
export function gathered(entries: readonly Entry[]): Entry[] {
  const weeks = layersOf(entries).map(({ when, entries: own }) => ({ when, week: weekOfLayer(own, true), isOn: true }));
  const parts = withDatesUnited(weeks).flatMap((entry) => partsOf(entry.week).map((week) => ({ ...entry, week })));
  return inLayerOrder(parts);
}
