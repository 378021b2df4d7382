import { dayOf, MS_PER_DAY } from "../../time/units.ts";
import { common, NO_EDGES, shifted } from "../../timetable/edges.ts";
import { isOneNight } from "../../timetable/nights.ts";
import type { DayPattern } from "../../timetable/timetable.ts";
import { conditionsKey } from "../conditions.ts";
import type { Entry, Hours } from "../hours.ts";
import { commentsOf, WHOLE_DAY } from "../hours.ts";
import { rankOf } from "../layers.ts";
import { beforeMidnight } from "../weeks.ts";
import type { Block, Mark, Spot } from "./blocks.ts";
import { blockAt, blocksOn, blocksUnder } from "./blocks.ts";
import type { DayChange } from "./change-day.ts";
import { changeDay } from "./change-day.ts";
import { shownOn } from "./day-hours.ts";
import type { Repeat } from "./scope.ts";
import { scopeMovedTo, scopeOfRepeat } from "./scope.ts";
import { followsTheSun } from "./under-sun.ts";

/** One gesture on the week. `at` is where a block was taken hold of. */
export type Stroke =
  | { kind: "paint" | "erase"; marks: readonly Mark[] }
  /** The marks are the strips that the block's edge has crossed, on its own day and on any others. */
  | { kind: "resize"; at: Spot; grows: boolean; marks: readonly Mark[] }
  | { kind: "move"; at: Spot; byDays: number; byMs: number }
  /** The block's old times go on all of `days`, and the new ones, if any, come in their place. */
  | { kind: "retype"; at: Spot; days: readonly number[]; times?: { fromMs: number; toMs: number } }
  | { kind: "clear"; day: number }
  | { kind: "copy"; day: number; toDays: readonly number[] };

/** What a stroke comes to. */
export interface StrokePlan {
  changes: DayChange[];
  /** Days that were asked for, but that the block's own conditions leave out. */
  leftOut: number[];
  /** A block that follows the sun was dragged up or down, which has no one meaning for all the year. */
  isHeldBySun?: boolean;
}

/** A span that starts outside its day, on the day on which it does start. */
export function onItsOwnDay({ day, fromMs, toMs }: Mark): Mark {
  const days = dayOf(fromMs);
  return { day: day + days, fromMs: fromMs - days * MS_PER_DAY, toMs: toMs - days * MS_PER_DAY };
}

const hoursOfMark = ({ fromMs, toMs }: Omit<Mark, "day">): DayPattern => [fromMs, toMs];

class Planner {
  readonly plan: StrokePlan = { changes: [], leftOut: [] };
  private readonly entries: readonly Entry[];
  private readonly repeat: Repeat;

  constructor(entries: readonly Entry[], repeat: Repeat) {
    this.entries = entries;
    this.repeat = repeat;
  }

  /** Under the plain "Every week" a block keeps its own days. Any other repeat was chosen, and decides. */
  private get followsBlocks(): boolean {
    return this.repeat.kind === "weekly";
  }

  private change(day: number, hours: Omit<DayChange, "day" | "scope">, block?: Block): void {
    const own = block && (block.day === day ? block.scope : scopeMovedTo(block.scope, day));
    const scope = block && this.followsBlocks ? own : scopeOfRepeat(this.repeat, day);
    if (scope) this.plan.changes.push({ day, scope, ...hours });
    else this.plan.leftOut.push(day);
  }

  /** Early hours that carry on an evening are its night. */
  private asNight(mark: Mark): Mark {
    const isNight =
      mark.fromMs === 0 && isOneNight(beforeMidnight(shownOn(this.entries, mark.day - 1)), hoursOfMark(mark));
    return isNight ? { day: mark.day - 1, fromMs: MS_PER_DAY, toMs: MS_PER_DAY + mark.toMs } : mark;
  }

  paint(marks: readonly Mark[]): void {
    for (const mark of marks.map((each) => this.asNight(each)))
      this.change(mark.day, { on: hoursOfMark(mark), isPainted: true });
  }

  erase(marks: readonly Mark[]): void {
    for (const mark of marks) {
      const under = blocksUnder(this.entries, mark);
      const isOnItsDay = ({ block }: { block: Block }): boolean => block.day === mark.day;
      // A chosen repeat also reaches days with other hours than this one, so it is given all of the mark.
      const parts = this.followsBlocks ? under : under.filter((part) => !isOnItsDay(part));
      for (const { block, hours } of parts) this.change(block.day, { off: hours }, block);
      const isAllNight = under.length > 0 && !under.some(isOnItsDay);
      if (under.length === 0 || (!this.followsBlocks && !isAllNight)) this.change(mark.day, { off: hoursOfMark(mark) });
    }
  }

  resize(block: Block, at: Spot, grows: boolean, marks: readonly Mark[]): void {
    const daysLate = at.day - block.day;
    for (const mark of marks) {
      const strip = shifted(hoursOfMark(mark), daysLate * MS_PER_DAY);
      const off = mark.day === at.day ? common(strip, hoursOfMark(block)) : strip;
      this.change(mark.day - daysLate, grows ? { on: strip } : { off }, block);
    }
  }

  retype(block: Block, days: readonly number[], on: DayPattern): void {
    const old = onItsOwnDay(block);
    const staysOnItsDay = old.day === block.day && days.includes(block.day);
    if (!staysOnItsDay) this.change(block.day, { off: hoursOfMark(block), takesBlock: true }, block);
    for (const day of days) this.change(day, { off: hoursOfMark(old), on, takesBlock: true }, block);
  }

  move(block: Block, byDays: number, draggedMs: number): void {
    const followsSun = this.followsBlocks && block.scope.through !== undefined && block.scope.kind !== "dates";
    const byMs = followsSun ? 0 : draggedMs;
    if (followsSun && byDays === 0) {
      this.plan.isHeldBySun = true;
      return;
    }
    const moved = onItsOwnDay({ day: block.day + byDays, fromMs: block.fromMs + byMs, toMs: block.toMs + byMs });
    if (moved.day === block.day) {
      this.change(block.day, { off: hoursOfMark(block), on: hoursOfMark(moved) }, block);
      return;
    }
    this.change(moved.day, { on: hoursOfMark(moved), isPainted: true }, block);
    // With nowhere to land, the block stays.
    if (this.plan.leftOut.length === 0) this.change(block.day, { off: hoursOfMark(block) }, block);
  }

  clear(day: number): void {
    const blocks = this.followsBlocks ? blocksOn(this.entries, day) : [];
    if (blocks.length === 0) this.change(day, { off: WHOLE_DAY });
    // In other weeks the sun lets through hours that this one does not show.
    const hasSun = this.entries.some(followsTheSun);
    for (const block of blocks)
      this.change(day, { off: hasSun && block.scope.kind !== "dates" ? WHOLE_DAY : hoursOfMark(block) }, block);
  }

  copy(day: number, toDays: readonly number[]): void {
    const blocks = blocksOn(this.entries, day);
    const [widest] = blocks.toSorted((a, b) => rankOf(a.scope.kind) - rankOf(b.scope.kind));
    const keyOf = ({ scope }: Block): string => conditionsKey((scope.through && scope.entry?.when) ?? scope.when);
    const goesWithWidest = (block: Block): boolean => !this.followsBlocks || keyOf(block) === keyOf(widest);
    const on = blocks.filter(goesWithWidest).flatMap(hoursOfMark);
    for (const target of toDays) {
      this.change(target, { off: WHOLE_DAY, on }, widest);
      for (const block of blocks.filter((each) => !goesWithWidest(each)))
        this.change(target, { on: hoursOfMark(block), isPainted: true }, block);
    }
  }
}

/** Works out which days of which layers a stroke changes. */
export function planStroke(entries: readonly Entry[], stroke: Stroke, repeat: Repeat): StrokePlan {
  const planner = new Planner(entries, repeat);
  const block = "at" in stroke ? blockAt(entries, stroke.at) : undefined;
  switch (stroke.kind) {
    case "paint":
      planner.paint(stroke.marks);
      break;
    case "erase":
      planner.erase(stroke.marks);
      break;
    case "resize":
      if (block) planner.resize(block, stroke.at, stroke.grows, stroke.marks);
      break;
    case "move":
      if (block) planner.move(block, stroke.byDays, stroke.byMs);
      break;
    case "retype":
      if (block) planner.retype(block, stroke.days, stroke.times ? hoursOfMark(stroke.times) : NO_EDGES);
      break;
    case "clear":
      planner.clear(stroke.day);
      break;
    case "copy":
      planner.copy(stroke.day, stroke.toDays);
      break;
  }
  return planner.plan;
}

/** A block that moves to another day leaves its entry for a new one, and its comments go with it. */
function withCommentsHandedOn(before: readonly Entry[], after: readonly Entry[]): readonly Entry[] {
  const kept = new Set(commentsOf(after));
  const lost = commentsOf(before.filter(({ isOn }) => isOn)).filter((comment) => !kept.has(comment));
  const old = new Set(before);
  const heir = after.find((entry) => entry.isOn && !old.has(entry) && !entry.clause);
  return after.map((entry) => (entry === heir ? { ...entry, comments: [...(entry.comments ?? []), ...lost] } : entry));
}

export function withDayChanges(hours: Hours, changes: readonly DayChange[]): Hours {
  return { ...hours, entries: withCommentsHandedOn(hours.entries, changes.reduce(changeDay, hours.entries)) };
}
