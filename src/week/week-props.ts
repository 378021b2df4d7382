import type { Mark, Spot } from "../hours/edit/blocks.ts";
import type { Stroke } from "../hours/edit/strokes.ts";
import type { ScheduleRule } from "../schedule/document.ts";
import type { Slot } from "../schedule/lineup.ts";
import type { LocalDay } from "../timetable/local-days.ts";

/** A rule as the lists and keys show it. */
export type RuleFace = Pick<ScheduleRule, "id" | "name" | "color" | "enabled" | "priority">;

/** A day of one rule or, with slots, of all rules together. */
export type ShownDay = LocalDay & { slots?: Slot[] };

/** An hour of a day. */
export interface Hour {
  day: number;
  hour: number;
}

/** What the week asks of whoever shows it. It changes nothing itself. */
export interface WeekActions {
  /** Someone chose an hour, which may lie in another week. */
  pick(hour: Hour): void;
  /** Forwards by 1, or back by -1. */
  turnWeek(by: number): void;
  stroke(stroke: Stroke): void;
  /** Someone wants to type the times of the block at a spot. */
  editBlock(at: Spot): void;
  /** The same for a block that is not there yet, with times to start from. */
  addTimes(mark: Mark): void;
  copyDay(day: number): void;
  selectRule(id: string): void;
  /** For a screen reader alone. */
  announce(text: string): void;
}
