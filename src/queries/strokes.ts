import { spansText } from "../english/exception-words.ts";
import { repeatText } from "../english/repeat-words.ts";
import type { Block, Mark, Spot } from "../hours/edit/blocks.ts";
import { blockAt, blocksOn } from "../hours/edit/blocks.ts";
import { applyStroke, paintableHours } from "../hours/edit/edit-rule.ts";
import type { Stroke } from "../hours/edit/strokes.ts";
import { onItsOwnDay } from "../hours/edit/strokes.ts";
import { hasHours } from "../timetable/timetable.ts";
import { sessionOf } from "./session.ts";
import type { Note, StrokeOptions } from "./stroke-notes.ts";
import { narrowedTo, noteOn, summaryOf } from "./stroke-notes.ts";
import type { Subject } from "./subject.ts";

export interface Painted {
  source: string;
  /** What was done, in words. */
  summary: string;
  note?: Note;
}

export function paint(subject: Subject, { stroke, repeat, hour12 }: StrokeOptions & { stroke: Stroke }): Painted {
  if (repeat.kind === "season" && repeat.days.toDay <= repeat.days.fromDay)
    return {
      source: subject.source,
      summary: "",
      note: { message: "The season ends before it starts. Change its dates under Repeat." },
    };
  const { program } = sessionOf(subject);
  const { source, ...applied } = applyStroke(program, stroke, repeat, hour12);
  // Read again, so that what is said is about the text and not about what was meant. A text past a limit is refused here.
  const after = paintableHours(sessionOf({ ...subject, source }).program).entries;
  const aftermath = { ...applied, stroke, repeat, hour12, after, hasChanged: source !== subject.source };
  return { source, summary: summaryOf(aftermath), note: noteOn(aftermath) };
}

/** Which days an edit of some blocks would change, as a short sentence without its full stop. */
function reachText(blocks: readonly Block[], { repeat, hour12 }: StrokeOptions): string {
  const narrowed = repeat.kind === "weekly" ? narrowedTo(blocks, hour12) : undefined;
  const isAllNarrow = blocks.every(({ scope }) => scope.kind !== "week");
  const sun =
    repeat.kind === "weekly" && blocks.some(({ scope }) => scope.through)
      ? ", where a time that you leave as it is keeps following the sun"
      : "";
  return (narrowed && isAllNarrow ? `Only for ${narrowed}` : repeatText(repeat)) + sun;
}

/** The whole of the block at a spot, a night included. Null where nothing is on. */
export function blockToEdit(
  subject: Subject,
  { at, ...options }: StrokeOptions & { at: Spot },
): (Mark & { reach: string }) | null {
  const block = blockAt(paintableHours(sessionOf(subject).program).entries, at);
  return block ? { ...onItsOwnDay(block), reach: reachText([block], options) } : null;
}

/** The hours that copying a day would give to others. */
export function dayToCopy(
  subject: Subject,
  { day, ...options }: StrokeOptions & { day: number },
): { hours: string; reach: string } {
  const blocks = blocksOn(paintableHours(sessionOf(subject).program).entries, day);
  const hours = blocks.flatMap(({ fromMs, toMs }) => [fromMs, toMs]);
  return { hours: hasHours(hours) ? spansText(hours, options.hour12) : "none", reach: reachText(blocks, options) };
}
