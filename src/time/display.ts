import { civilDateOf, weekdayOf } from "./calendar.ts";
import { DURATION_UNITS, MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND } from "./units.ts";

export const WEEKDAY_NAMES = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");

export function abbreviate(name: string): string {
  return name.slice(0, 3);
}

/** The position of a name that is written in full or as three letters, in any case; -1 if it is none. */
export function indexOfName(names: readonly string[], word: string): number {
  const lower = word.toLowerCase();
  return names.findIndex((name) => (lower.length === 3 ? abbreviate(name) : name).toLowerCase() === lower);
}

function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

/** `09:00` or `9 am`, with seconds and milliseconds only where there are any. */
export function timeText(msOfDay: number, hour12 = false): string {
  const hour = Math.floor(msOfDay / MS_PER_HOUR);
  let rest = `:${pad(Math.floor(msOfDay / MS_PER_MINUTE) % 60)}`;
  if (msOfDay % MS_PER_MINUTE) rest += `:${pad(Math.floor(msOfDay / MS_PER_SECOND) % 60)}`;
  if (msOfDay % MS_PER_SECOND) rest += `.${pad(msOfDay % MS_PER_SECOND, 3)}`;
  if (!hour12) return pad(hour) + rest;
  return `${hour % 12 || 12}${rest === ":00" ? "" : rest} ${hour % 24 < 12 ? "am" : "pm"}`;
}

export function timeSpanText(fromMs: number, toMs: number, hour12 = false): string {
  // A clock of 12 hours has no 24:00.
  if (hour12 && fromMs === 0 && toMs === MS_PER_DAY) return "all day";
  return `${timeText(fromMs, hour12)}–${timeText(toMs > MS_PER_DAY ? toMs - MS_PER_DAY : toMs, hour12)}`;
}

/** `26 June 2021` */
export function dateText(epochDay: number): string {
  const { year, month, day } = civilDateOf(epochDay);
  return `${day} ${MONTH_NAMES[month - 1]} ${year}`;
}

/** `Sat 26 Jun 2021` */
export function shortDateText(epochDay: number): string {
  const { year, month, day } = civilDateOf(epochDay);
  return `${abbreviate(WEEKDAY_NAMES[weekdayOf(epochDay)])} ${day} ${abbreviate(MONTH_NAMES[month - 1])} ${year}`;
}

/** `24–26 December 2026`, with both days included. */
export function dateSpanText(firstDay: number, lastDay: number): string {
  if (firstDay === lastDay) return dateText(firstDay);
  const first = civilDateOf(firstDay);
  const last = civilDateOf(lastDay);
  if (first.year !== last.year) return `${dateText(firstDay)} to ${dateText(lastDay)}`;
  if (first.month !== last.month) return `${first.day} ${MONTH_NAMES[first.month - 1]} to ${dateText(lastDay)}`;
  return `${first.day}–${dateText(lastDay)}`;
}

export function monthDayText(monthDay: number): string {
  return `${monthDay % 100} ${MONTH_NAMES[Math.floor(monthDay / 100) - 1]}`;
}

/** `46 h 45 min`. Hours never become days: people compare them with a week's 168. */
export function lengthText(ms: number): string {
  const parts = [
    [Math.floor(ms / MS_PER_HOUR), "h"],
    [Math.floor(ms / MS_PER_MINUTE) % 60, "min"],
    [(ms % MS_PER_MINUTE) / MS_PER_SECOND, "s"],
  ].filter(([amount]) => amount !== 0);
  return parts.flat().join(" ") || "0 h";
}

/** `1h30m`, as a rule would write it. */
export function durationLiteral(ms: number): string {
  let rest = Math.abs(ms);
  let text = "";
  for (const [unit, size] of DURATION_UNITS) {
    if (rest >= size) text += `${Math.floor(rest / size)}${unit}`;
    rest %= size;
  }
  return (ms < 0 ? "-" : "") + (text || "0s");
}

/** `+05:30` */
export function offsetText(offsetMs: number): string {
  return (offsetMs < 0 ? "-" : "+") + timeText(Math.abs(offsetMs));
}

/** Weekdays as runs of neighbours, Monday first. A run may pass through Sunday: Friday to Monday. */
export function weekdayRuns(weekdays: readonly number[]): number[][] {
  const runs: number[][] = [];
  for (const weekday of [1, 2, 3, 4, 5, 6, 0].filter((candidate) => weekdays.includes(candidate))) {
    const run = runs.at(-1);
    if (run && run.at(-1) === (weekday + 6) % 7) run.push(weekday);
    else runs.push([weekday]);
  }
  const last = runs[runs.length - 1];
  if (runs.length === 2 && runs[0][0] === 1 && last.at(-1) === 0) return [[...last, ...runs[0]]];
  return runs;
}

/** Each run of three or more days as one item, and the other days singly. */
export function weekdayItems(weekdays: readonly number[], spell: (name: string) => string, through: string): string[] {
  return weekdayRuns(weekdays).flatMap((run) => {
    const names = run.map((weekday) => spell(WEEKDAY_NAMES[weekday]));
    return names.length > 2 ? [names[0] + through + names.at(-1)] : names;
  });
}

export const ORDINALS = ["first", "second", "third", "fourth", "fifth"];
