import { orError, type RuleError } from "../base/errors.ts";
import { readTime } from "../formats/tables/cells.ts";
import { END_INSTANT_MS, FIRST_INSTANT_MS } from "../time/calendar.ts";
import { readIsoDate, readIsoWallTime } from "../time/iso.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";

/** A time, a date, both, or epoch milliseconds. What is left out stays as in `wallMs`. */
export function readWallMs(text: string, wallMs: number, zone: Zone): number | undefined {
  const stated = /^-?\d{9,}$/.test(text) ? { wallMs: Number(text), offsetMs: 0 } : readIsoWallTime(text);
  if (stated && (stated.wallMs < FIRST_INSTANT_MS || stated.wallMs >= END_INSTANT_MS)) return undefined;
  if (stated) return stated.offsetMs === undefined ? stated.wallMs : zone.wallAt(stated.wallMs - stated.offsetMs);
  const date = readIsoDate(text);
  if (date !== undefined) return date * MS_PER_DAY + (wallMs - dayOf(wallMs) * MS_PER_DAY);
  const msOfDay = orError(() => readTime(text));
  return typeof msOfDay === "number" ? dayOf(wallMs) * MS_PER_DAY + (msOfDay % MS_PER_DAY) : undefined;
}

/** A start and an end as typed. An end at or before the start is on the next day. */
export function readTimeSpan(start: string, end: string): { fromMs: number; toMs: number } | RuleError {
  return orError(() => {
    const fromMs = readTime(start.trim()) % MS_PER_DAY;
    const endMs = readTime(end.trim());
    return { fromMs, toMs: endMs > fromMs ? endMs : endMs + MS_PER_DAY };
  });
}
