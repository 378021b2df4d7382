import { weekdayOf } from "./calendar.ts";
import { shortDateText, timeText, WEEKDAY_NAMES } from "./display.ts";
import { dayOf, MS_PER_DAY } from "./units.ts";

export function clockText(wallMs: number, hour12: boolean): string {
  return timeText(wallMs - dayOf(wallMs) * MS_PER_DAY, hour12);
}

/** `Sat 26 Jun 2021, 09:00` */
export function momentText(wallMs: number, hour12: boolean): string {
  return `${shortDateText(dayOf(wallMs))}, ${clockText(wallMs, hour12)}`;
}

/** `today at 17:00`, `Friday at 09:00` or, further off, the whole date. */
export function relativeText(wallMs: number, today: number, hour12: boolean): string {
  const ahead = dayOf(wallMs) - today;
  const day =
    ["today", "tomorrow"][ahead] ??
    (ahead < 7 ? WEEKDAY_NAMES[weekdayOf(dayOf(wallMs))] : shortDateText(dayOf(wallMs)));
  return `${day} at ${clockText(wallMs, hour12)}`;
}

/** A stretch of wall time, naming the second day only where it has one. */
export function stretchText(fromWallMs: number, toWallMs: number, hour12: boolean): string {
  const midnightMs = dayOf(fromWallMs) * MS_PER_DAY;
  if (hour12 && fromWallMs === midnightMs && toWallMs === midnightMs + MS_PER_DAY)
    return `${shortDateText(dayOf(fromWallMs))}, all day`;
  const end =
    toWallMs - midnightMs <= MS_PER_DAY
      ? `–${timeText(Math.max(0, toWallMs - midnightMs), hour12)}`
      : ` to ${momentText(toWallMs, hour12)}`;
  return momentText(fromWallMs, hour12) + end;
}
