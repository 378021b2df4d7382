import { type CSSProperties, memo, type ReactElement } from "react";
import { hoursText } from "../english/day-words.ts";
import { lengthText } from "../time/display.ts";
import { MS_PER_HOUR } from "../time/units.ts";
import { both, countUpTo, mergeEdges } from "../timetable/edges.ts";
import { elapsedMs, type LocalDay } from "../timetable/local-days.ts";

/** What one hour of a day holds, in words. */
export function cellText(day: LocalDay, hour: number, hour12: boolean): string {
  const span = [hour * MS_PER_HOUR, (hour + 1) * MS_PER_HOUR];
  const [onMs, wholeMs] = [elapsedMs(day, day.shown, hour), elapsedMs(day, undefined, hour)];
  if (wholeMs === 0) return "the clocks skip this hour";
  const change =
    wholeMs === MS_PER_HOUR
      ? ""
      : `; the clocks ${wholeMs > MS_PER_HOUR ? "repeat" : "skip"} ${wholeMs === 2 * MS_PER_HOUR ? "this hour" : "part of this hour"}`;
  if (onMs === 0) return `off${change}`;
  const within = day.shown.slice(countUpTo(day.shown, span[0]) & ~1, (countUpTo(day.shown, span[1]) + 1) & ~1);
  return `on ${hoursText(mergeEdges(within, span, both), hour12)} (${lengthText(onMs)})${change}`;
}

interface Props {
  date: string;
  hour: number;
  label: string;
  activeMs: number;
  /** From 0 to 1. */
  share: number;
  isCurrent: boolean;
  isPicked: boolean;
}

/** Takes plain values only, so that a keystroke renders just the cells that it changes. */
export const Cell = memo(function Cell({
  date,
  hour,
  label,
  activeMs,
  share,
  isCurrent,
  isPicked,
}: Props): ReactElement {
  return (
    // biome-ignore lint/a11y/useSemanticElements: blocks are drawn over the cells, which a table's layout would not line up with
    <div
      role="gridcell"
      tabIndex={isCurrent ? 0 : -1}
      aria-label={label}
      aria-selected={isPicked}
      data-date={date}
      data-hour={hour}
      data-active-ms={activeMs}
      style={{ "--share": share } as CSSProperties}
    />
  );
});
