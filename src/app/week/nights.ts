import type { Mark } from "../../hours/paint/paint.ts";
import type { DayRange } from "../../time/calendar.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { both, mergeEdges, spansOf } from "../../timetable/edges.ts";
import { run } from "../engine/run.ts";
import type { Subject } from "../engine/session.ts";

/** A day as people count it: with the night that it begins, and without the end of the night before. */
export interface WholeDay {
  extent: Mark;
  blocks: Mark[];
}

export async function wholeDays(subject: Subject, { fromDay, toDay }: DayRange): Promise<WholeDay[]> {
  const { value: days = [] } = await run("draw", subject, { fromDay: fromDay - 1, toDay: toDay + 1 });
  const nightEnds = days.map(({ shown: [fromMs, toMs] }, index) => {
    const [eveningMs, midnightMs] = days[index - 1]?.shown.slice(-2) ?? [];
    return midnightMs === MS_PER_DAY && fromMs === 0 && toMs < eveningMs ? toMs : 0;
  });
  return days.slice(1, -1).map(({ epochDay: day, shown }, index) => {
    const [startMs, nightMs] = nightEnds.slice(index + 1);
    const blocks = spansOf(mergeEdges(shown, [startMs, MS_PER_DAY], both)).map(([fromMs, toMs]) => ({
      day,
      fromMs,
      toMs: toMs === MS_PER_DAY ? toMs + nightMs : toMs,
    }));
    return { extent: { day, fromMs: startMs, toMs: MS_PER_DAY + nightMs }, blocks };
  });
}

/** The two halves of a night are edited as the one block that they are. */
export async function wholeNight(subject: Subject, half: Mark): Promise<Mark> {
  const days = await wholeDays(subject, { fromDay: half.day - 1, toDay: half.day + 1 });
  const holdsHalf = ({ day, fromMs, toMs }: Mark): boolean => {
    const startMs = half.fromMs + (half.day - day) * MS_PER_DAY;
    return fromMs <= startMs && startMs < toMs;
  };
  return days.flatMap(({ blocks }) => blocks).find(holdsHalf) ?? half;
}
