import type { Mark, Spot } from "../hours/edit/blocks.ts";
import type { Stroke } from "../hours/edit/strokes.ts";
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../time/units.ts";
import { countUpTo, covers } from "../timetable/edges.ts";
import type { LocalDay } from "../timetable/local-days.ts";

/** What a gesture will do if it ends now, and the marks that show it meanwhile. */
export interface Draft {
  stroke: Stroke;
  off: readonly Mark[];
  on: readonly Mark[];
}

/** What the pointer took hold of. */
export type Grip = { kind: "paint"; turnsOn: boolean } | { kind: "start" | "end" | "move"; block: Mark };

/** Shorter blocks have no room for their times. */
export const SHORTEST_LABELLED_MS = 40 * MS_PER_MINUTE;

export function percent(ms: number): string {
  return `${(ms / MS_PER_DAY) * 100}%`;
}

export function place(fromMs: number, toMs: number): { top: string; height: string } {
  return { top: percent(fromMs), height: percent(toMs - fromMs) };
}

/** A label sits in the block's first whole hour where it has one, clear of the lines between cells. */
export function labelStartMs(fromMs: number, toMs: number): number {
  const hourMs = Math.ceil(fromMs / MS_PER_HOUR) * MS_PER_HOUR;
  return hourMs + SHORTEST_LABELLED_MS <= toMs ? hourMs : fromMs;
}

/** The part of a block that one day shows. */
export function spanAt({ epochDay, shown }: LocalDay, ms: number): Mark | undefined {
  const count = countUpTo(shown, ms);
  return count % 2 === 1 ? { day: epochDay, fromMs: shown[count - 1], toMs: shown[count] } : undefined;
}

export function spanNear(day: LocalDay, ms: number, reachMs: number): Mark | undefined {
  return spanAt(day, ms) ?? spanAt(day, ms - reachMs) ?? spanAt(day, ms + reachMs);
}

/** `reachMs` is how near an edge counts as on it. */
export function gripAt(day: LocalDay, ms: number, reachMs: number, isOnLabel: boolean): Grip {
  const block = spanNear(day, ms, reachMs / 2);
  if (block && block.toMs - block.fromMs > 2 * reachMs) {
    if (Math.abs(ms - block.fromMs) < reachMs) return { kind: "start", block };
    if (Math.abs(ms - block.toMs) < reachMs) return { kind: "end", block };
  }
  return block && isOnLabel ? { kind: "move", block } : { kind: "paint", turnsOn: !covers(day.shown, ms) };
}

export function rectangle(firstDay: number, lastDay: number, fromMs: number, toMs: number, turnsOn: boolean): Draft {
  const marks = Array.from({ length: Math.abs(lastDay - firstDay) + 1 }, (_, index) => ({
    day: Math.min(firstDay, lastDay) + index,
    fromMs,
    toMs,
  }));
  const stroke: Stroke = { kind: turnsOn ? "paint" : "erase", marks };
  return turnsOn ? { stroke, on: marks, off: [] } : { stroke, on: [], off: marks };
}

function snapped(ms: number, snapMs: number): number {
  return Math.round(ms / snapMs) * snapMs;
}

function paintDraft(turnsOn: boolean, start: Spot, end: Spot, snapMs: number): Draft {
  const [fromMs, toMs] = [snapped(start.ms, snapMs), snapped(end.ms, snapMs)].sort((a, b) => a - b);
  if (fromMs < toMs) return rectangle(start.day, end.day, fromMs, toMs, turnsOn);
  const slotMs = Math.min(Math.floor(start.ms / snapMs) * snapMs, MS_PER_DAY - snapMs);
  return rectangle(start.day, end.day, slotMs, slotMs + snapMs, turnsOn);
}

function moveDraft(block: Mark, start: Spot, end: Spot, snapMs: number): Draft {
  const lengthMs = block.toMs - block.fromMs;
  const fromMs = Math.min(Math.max(0, block.fromMs + snapped(end.ms - start.ms, snapMs)), MS_PER_DAY - lengthMs);
  const at = { day: block.day, ms: block.fromMs };
  return {
    stroke: { kind: "move", at, byDays: end.day - block.day, byMs: fromMs - block.fromMs },
    off: [block],
    on: [{ day: end.day, fromMs, toMs: fromMs + lengthMs }],
  };
}

/** Each day that the drag crosses gains or loses the strip that the edge has crossed. */
function resizeDraft(block: Mark, edge: "start" | "end", end: Spot, snapMs: number): Draft {
  const oldMs = edge === "start" ? block.fromMs : block.toMs;
  const newMs = snapped(end.ms, snapMs);
  const grows = edge === "start" ? newMs < oldMs : newMs > oldMs;
  const strips = rectangle(block.day, end.day, Math.min(oldMs, newMs), Math.max(oldMs, newMs), grows);
  const marks = oldMs === newMs ? [] : [...strips.on, ...strips.off];
  const at = { day: block.day, ms: edge === "start" ? block.fromMs : block.toMs - 1 };
  const stroke: Stroke = { kind: "resize", at, grows, marks };
  if (end.day !== block.day && marks.length > 0) return { ...strips, stroke };
  const changed = edge === "start" ? { ...block, fromMs: newMs } : { ...block, toMs: newMs };
  return { stroke, off: [block], on: changed.fromMs < changed.toMs ? [changed] : [] };
}

export function draftOf(grip: Grip, start: Spot, end: Spot, snapMs: number): Draft {
  switch (grip.kind) {
    case "paint":
      return paintDraft(grip.turnsOn, start, end, snapMs);
    case "move":
      return moveDraft(grip.block, start, end, snapMs);
    case "start":
    case "end":
      return resizeDraft(grip.block, grip.kind, end, snapMs);
  }
}
