import type { Mark } from "../../hours/paint/paint.ts";
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../../time/units.ts";
import { countUpTo, covers } from "../../timetable/edges.ts";
import type { LocalDay } from "../../timetable/local-days.ts";

/** A spot on the grid. */
export interface Spot {
  day: number;
  ms: number;
}

/** What a gesture will do if it ends now. */
export interface Draft {
  off: Mark[];
  on: Mark[];
  /** The blocks that it changes or copies. */
  held?: Mark[];
  isMove?: boolean;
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

export function blockAt({ epochDay, shown }: LocalDay, ms: number): Mark | undefined {
  const count = countUpTo(shown, ms);
  return count % 2 === 1 ? { day: epochDay, fromMs: shown[count - 1], toMs: shown[count] } : undefined;
}

/** `reachMs` is how near an edge counts as on it. */
export function gripAt(day: LocalDay, ms: number, reachMs: number, isOnLabel: boolean): Grip {
  const block = blockAt(day, ms) ?? blockAt(day, ms - reachMs / 2) ?? blockAt(day, ms + reachMs / 2);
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
  return turnsOn ? { on: marks, off: [] } : { on: [], off: marks };
}

export function draftOf(grip: Grip, start: Spot, end: Spot, snapMs: number): Draft {
  const snap = (ms: number): number => Math.round(ms / snapMs) * snapMs;
  if (grip.kind === "paint") {
    const [fromMs, toMs] = [snap(start.ms), snap(end.ms)].sort((a, b) => a - b);
    const slotMs = Math.min(Math.floor(start.ms / snapMs) * snapMs, MS_PER_DAY - snapMs);
    return fromMs < toMs
      ? rectangle(start.day, end.day, fromMs, toMs, grip.turnsOn)
      : rectangle(start.day, end.day, slotMs, slotMs + snapMs, grip.turnsOn);
  }
  const { block } = grip;
  const held = [block];
  if (grip.kind === "move") {
    const lengthMs = block.toMs - block.fromMs;
    const fromMs = Math.min(Math.max(0, block.fromMs + snap(end.ms - start.ms)), MS_PER_DAY - lengthMs);
    return { held, isMove: true, off: held, on: [{ day: end.day, fromMs, toMs: fromMs + lengthMs }] };
  }
  const changed = grip.kind === "start" ? { ...block, fromMs: snap(end.ms) } : { ...block, toMs: snap(end.ms) };
  if (end.day === start.day) return { held, off: held, on: changed.fromMs < changed.toMs ? [changed] : [] };
  // Across days, each gains or loses the strip that the edge has crossed.
  const [fromMs, toMs] = [grip.kind === "start" ? block.fromMs : block.toMs, snap(end.ms)].sort((a, b) => a - b);
  const grows = changed.toMs - changed.fromMs > block.toMs - block.fromMs;
  return fromMs < toMs
    ? { held, ...rectangle(start.day, end.day, fromMs, toMs, grows) }
    : { held, off: held, on: held };
}
