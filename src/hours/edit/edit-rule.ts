import type { Program } from "../../evaluate/program.ts";
import { isEmptyRule } from "../../language/ast.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { isOffWeek } from "../../timetable/timetable.ts";
import type { Entry, Hours } from "../hours.ts";
import { commentsOf } from "../hours.ts";
import { dayPart, morningPart } from "../midnight.ts";
import { readHours } from "../read/read-hours.ts";
import { styleOf } from "../write/style.ts";
import { writeHours } from "../write/write-hours.ts";
import type { Repeat } from "./scope.ts";
import type { Stroke, StrokePlan } from "./strokes.ts";
import { planStroke, withDayChanges } from "./strokes.ts";

/** The hours that strokes start from. An empty rule is always true, but its first stroke is meant to turn time on. */
export function paintableHours(program: Program): Hours {
  const hours = readHours(Knowledge.of(program));
  return isEmptyRule(program) ? { ...hours, entries: [] } : hours;
}

/** A rule's text with other hours, in its own style. An edit that changes nothing leaves even the layout alone. */
export function textAfterEdit(program: Program, before: Hours, after: Hours): string {
  const style = styleOf(program);
  const text = writeHours(after, style);
  return text === writeHours(before, style) ? program.source : text;
}

/** The rule's text after a stroke, what the stroke came to, and the entries that it started from. */
export function applyStroke(
  program: Program,
  stroke: Stroke,
  repeat: Repeat,
): StrokePlan & { source: string; before: readonly Entry[] } {
  const hours = paintableHours(program);
  const plan = planStroke(hours.entries, stroke, repeat);
  return { ...plan, before: hours.entries, source: textAfterEdit(program, hours, withDayChanges(hours, plan.changes)) };
}

/** Closes a rule exactly when another is on, as for the events of a calendar. Each keeps its name. */
export function closeDuring(program: Program, events: Program): string {
  const hours = readHours(Knowledge.of(program));
  const closures = readHours(Knowledge.of(events)).entries.flatMap((event): Entry[] => {
    const parts = [dayPart(event), morningPart(event)].filter(({ week }) => !isOffWeek(week));
    return parts.map(({ when, week }) => ({ when, week, isOn: false, byCalendarDay: true, comments: event.comments }));
  });
  const entries = [...hours.entries, ...closures];
  return textAfterEdit(program, hours, { entries, comments: [...hours.comments, ...commentsOf(closures)] });
}
