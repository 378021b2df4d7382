import type { Slot } from "../schedule/lineup.ts";

/** One rule's unbroken stretch, or a count of the rules for which there is no lane. */
export interface Bar {
  start: number;
  end: number;
  ruleId?: string;
  more?: number;
  /** Shares of the day's column. */
  left: number;
  width: number;
}

type Placed = Omit<Bar, "left" | "width"> & { lane: number };

/** A narrower lane has no room for a number. */
const MOST_LANES = 6;

/** Splits a day wherever no rule carries on, since only bars that touch need to share the width. */
function runsOf(slots: readonly Slot[]): Slot[][] {
  const runs: Slot[][] = [];
  slots.forEach((slot, index) => {
    const before = slots[index - 1];
    const carriesOn = before?.end === slot.start && slot.ruleIds.some((id) => before.ruleIds.includes(id));
    if (carriesOn) runs[runs.length - 1].push(slot);
    else runs.push([slot]);
  });
  return runs;
}

function barsOfRun(run: readonly Slot[]): Bar[] {
  const most = Math.max(...run.map(({ ruleIds }) => ruleIds.length));
  const laneCount = Math.min(most, MOST_LANES);
  const lanes: (Placed | undefined)[] = Array(most > MOST_LANES ? laneCount - 1 : laneCount).fill(undefined);
  const placed: Placed[] = [];
  for (const { start, end, ruleIds } of run) {
    const waiting = ruleIds.filter((id) => !lanes.some((bar) => bar?.ruleId === id));
    lanes.forEach((bar, lane) => {
      if (bar && ruleIds.includes(bar.ruleId as string)) bar.end = end;
      else {
        const ruleId = waiting.shift();
        lanes[lane] = ruleId === undefined ? undefined : { start, end, ruleId, lane };
        if (lanes[lane]) placed.push(lanes[lane]);
      }
    });
    if (waiting.length > 0) placed.push({ start, end, more: waiting.length, lane: lanes.length });
  }
  return placed.map(({ lane, ...bar }) => {
    const beside = placed.filter((other) => other.lane > lane && other.start < bar.end && bar.start < other.end);
    const nextLane = Math.min(laneCount, ...beside.map((other) => other.lane));
    return { ...bar, left: lane / laneCount, width: (nextLane - lane) / laneCount };
  });
}

/** Lays out a day as a calendar does: a rule keeps its lane for as long as it shows. */
export function barsOf(slots: readonly Slot[]): Bar[] {
  return runsOf(slots).flatMap(barsOfRun);
}
