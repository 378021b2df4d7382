import { groupBy } from "../../base/maps.ts";
import type { Program } from "../../evaluate/program.ts";
import { isEmptyRule } from "../../language/ast.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { hasHours, isAllDay, isOffWeek } from "../../timetable/timetable.ts";
import type { Entry, Hours } from "../hours.ts";
import { commentsOf, hasNight, nameOf, WHOLE_DAY } from "../hours.ts";
import { dayPart, morningPart } from "../midnight.ts";
import { readHours } from "../read/read-hours.ts";
import { weekdaysIn, weekWith } from "../weeks.ts";
import { styleOf } from "../write/style.ts";
import { writeHours } from "../write/write-hours.ts";
import { withSundayFollowed, withWorkdaysKept } from "./keep-holidays.ts";
import type { Repeat } from "./scope.ts";
import type { Stroke, StrokePlan } from "./strokes.ts";
import { planStroke, withDayChanges } from "./strokes.ts";

/** The hours that strokes start from. An empty rule is always true, but its first stroke is meant to turn time on. */
export function paintableHours(program: Program): Hours {
  const hours = readHours(Knowledge.of(program));
  return isEmptyRule(program) ? { ...hours, entries: [] } : hours;
}

/** A rule's text with other hours, in its own style. An edit that changes nothing leaves even the layout alone. */
export function textAfterEdit(program: Program, before: Hours, after: Hours, hour12 = false): string {
  const own = styleOf(program);
  const style = hour12 ? { ...own, hour12 } : own;
  const text = writeHours(after, style);
  return text === writeHours(before, style) ? program.source : text;
}

/** The rule's text after a stroke, what the stroke came to, and the entries that it started from. */
export function applyStroke(
  program: Program,
  stroke: Stroke,
  repeat: Repeat,
  hour12 = false,
): StrokePlan & { source: string; before: readonly Entry[]; holidaysFollow: boolean } {
  const hours = paintableHours(program);
  const plan = planStroke(hours.entries, stroke, repeat);
  const changed = withWorkdaysKept(hours, withDayChanges(hours, plan.changes), program.environment);
  const isOnHolidays = plan.changes.some(({ scope }) => scope.kind === "holiday");
  const followed = isOnHolidays ? undefined : withSundayFollowed(hours, changed, program.environment);
  return {
    ...plan,
    before: hours.entries,
    source: textAfterEdit(program, hours, followed ?? changed, hour12),
    holidaysFollow: followed !== undefined,
  };
}

/** An event of whole days closes them as clearing a day does, nights included. Any other closes just its own time. */
function closuresFor(event: readonly Entry[]): Entry[] {
  if (event.every(({ week }) => week.every((pattern) => isAllDay(pattern) || !hasHours(pattern))))
    return event.map(({ when, week, comments }) => {
      return { when, week: weekWith(weekdaysIn(week), WHOLE_DAY), isOn: false, comments };
    });
  return event.flatMap((entry) => {
    const parts = [dayPart(entry), morningPart(entry)].filter(({ week }) => !isOffWeek(week));
    return parts.map(({ when, week }) => ({ when, week, isOn: false, byCalendarDay: true, comments: entry.comments }));
  });
}

/** Closes a rule when another is on, as for the events of a calendar. Each keeps its name. */
export function closeDuring(program: Program, events: Program): { source: string; takesNights: boolean } {
  const hours = readHours(Knowledge.of(program));
  const byName = groupBy(readHours(Knowledge.of(events)).entries, (entry) => nameOf(entry)?.text);
  const closures = [...byName.values()].flatMap(closuresFor);
  const entries = [...hours.entries, ...closures];
  return {
    source: textAfterEdit(program, hours, { entries, comments: [...hours.comments, ...commentsOf(closures)] }),
    takesNights: closures.some(hasNight) && hours.entries.some((entry) => entry.isOn && hasNight(entry)),
  };
}
