import type { Mark, Spot } from "../hours/edit/blocks.ts";
import { MS_PER_DAY } from "../time/units.ts";
import type { LocalDay } from "../timetable/local-days.ts";
import { isOneNight } from "../timetable/nights.ts";
import { type Grip, spanAt } from "./geometry.ts";

/** The block at a spot: one mark, or two for a night whose evening and morning are both in view. */
export function halvesAt(days: readonly LocalDay[], { day, ms }: Spot): Mark[] {
  const [before, own, after] = [-1, 0, 1].map((step) => days.find(({ epochDay }) => epochDay === day + step));
  const block = own && spanAt(own, ms);
  if (!own || !block) return [];
  const evening = before && block.fromMs === 0 && isOneNight(before.shown, own.shown) && spanAt(before, MS_PER_DAY - 1);
  const morning = after && block.toMs === MS_PER_DAY && isOneNight(own.shown, after.shown) && spanAt(after, 0);
  return [evening, block, morning].filter((half) => typeof half === "object");
}

/** A finger is wider than many a block, so it takes the nearer edge and erases only well inside. */
export function fingerGripAt(block: Mark | undefined, ms: number, reachMs: number): Grip {
  if (!block) return { kind: "paint", turnsOn: true };
  const [belowStartMs, aboveEndMs] = [ms - block.fromMs, block.toMs - ms];
  if (Math.min(belowStartMs, aboveEndMs) > reachMs) return { kind: "paint", turnsOn: false };
  return { kind: belowStartMs < aboveEndMs ? "start" : "end", block };
}
