import { weekdayOf } from "../../time/calendar.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import {
  common,
  countUpTo,
  covers,
  minus,
  NO_EDGES,
  overlap,
  plus,
  shifted,
  spansOf,
  touch,
} from "../../timetable/edges.ts";
import type { DayPattern } from "../../timetable/timetable.ts";
import { smoothPattern } from "../../timetable/timetable.ts";
import type { Entry } from "../hours.ts";
import { layerOfEach, rankOf } from "../layers.ts";
import { onDay, reachOf, shownOn } from "./day-hours.ts";
import type { Scope } from "./scope.ts";
import { scopeOfDay, scopeOfLayer, USUAL_WEEK } from "./scope.ts";
import { followsTheSun, letThrough } from "./under-sun.ts";

/** Wall-clock time on one day. What lies past 24:00 is its night. */
export interface Mark {
  day: number;
  fromMs: number;
  toMs: number;
}

/** A moment on the grid. */
export interface Spot {
  day: number;
  ms: number;
}

/** An unbroken stretch of time on. A night is one block, on the day on which it starts. */
export interface Block extends Mark {
  /** The days that change with it: those of the narrowest entry that shapes it. */
  scope: Scope;
}

/** The entries that give a block some of its hours, or that end it by closing what would be on beside it. */
function shapersOf(entries: readonly Entry[], { day, fromMs, toMs }: Mark): { entry: Entry; isOwnClosure?: boolean }[] {
  const [weekday, judge] = [weekdayOf(day), onDay(day, "at hand")];
  const block = [fromMs, toMs];
  const reach = (entry: Entry): DayPattern => smoothPattern(reachOf(entry, weekday, judge).must);
  const shapers: { entry: Entry; isOwnClosure?: boolean }[] = [];
  let hours = NO_EDGES;
  for (const entry of entries) {
    const own = reach(entry);
    if (entry.isOn ? overlap(own, block) : touch(common(hours, own), block)) shapers.push({ entry });
    if (entry.except?.length && touch(minus(reach({ ...entry, except: [] }), own), block))
      shapers.push({ entry, isOwnClosure: true });
    hours = entry.isOn ? plus(hours, own) : minus(hours, own);
  }
  return shapers;
}

function blockOf(entries: readonly Entry[], mark: Mark, nearMs: number): Block {
  const shapers = shapersOf(entries, mark);
  // Such a closure has no layer of its own to edit, and this day alone is the safe choice.
  if (shapers.some(({ isOwnClosure }) => isOwnClosure)) return { ...mark, scope: scopeOfDay("dates", mark.day) };
  const layers = layerOfEach(entries);
  const candidates = shapers.flatMap(({ entry }) => {
    const layer = layers.get(entry);
    const isNear =
      entry.isOn && covers(entry.week[weekdayOf(mark.day)], nearMs) && covers(letThrough(entry, mark.day), nearMs);
    return layer ? { entry, layer, rank: rankOf(layer.kind), isNear: layer.kind === "week" && isNear } : [];
  });
  const narrowest = candidates.sort((a, b) => a.rank - b.rank || Number(a.isNear) - Number(b.isNear)).at(-1);
  if (!narrowest) return { ...mark, scope: USUAL_WEEK };
  const { entry, layer } = narrowest;
  const scope = scopeOfLayer(layer, entry, mark.day);
  return { ...mark, scope: followsTheSun(entry) ? { ...scope, through: letThrough(entry, mark.day) } : scope };
}

/** The blocks that start on a day. */
export function blocksOn(entries: readonly Entry[], day: number): Block[] {
  const spans = spansOf(shownOn(entries, day));
  return spans.map(([fromMs, toMs]) => blockOf(entries, { day, fromMs, toMs }, fromMs));
}

/** The block at a spot, which in the small hours may be the night of the day before. */
export function blockAt(entries: readonly Entry[], spot: Spot): Block | undefined {
  for (const day of [spot.day, spot.day - 1]) {
    const ms = spot.ms + (spot.day - day) * MS_PER_DAY;
    const hours = shownOn(entries, day);
    const count = countUpTo(hours, ms);
    if (count % 2 === 1) return blockOf(entries, { day, fromMs: hours[count - 1], toMs: hours[count] }, ms);
  }
  return undefined;
}

/** The blocks that some time on the grid overlaps, each with that time as the block's own day counts it. */
export function blocksUnder(entries: readonly Entry[], mark: Mark): { block: Block; hours: DayPattern }[] {
  return [mark.day - 1, mark.day].flatMap((day) => {
    const marked = shifted([mark.fromMs, mark.toMs], (mark.day - day) * MS_PER_DAY);
    const spans = spansOf(shownOn(entries, day)).filter((span) => overlap(span, marked));
    return spans.map(([fromMs, toMs]) => ({
      block: blockOf(entries, { day, fromMs, toMs }, Math.max(fromMs, marked[0])),
      hours: common([fromMs, toMs], marked),
    }));
  });
}
