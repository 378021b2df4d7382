import { orError, type RuleError } from "../base/errors.ts";
import { readTime } from "../formats/tables/cells.ts";
import {
  civilDateOf,
  END_INSTANT_MS,
  existingDay,
  FIRST_INSTANT_MS,
  startOfWeek,
  weekdayOf,
} from "../time/calendar.ts";
import { indexOfName, MONTH_NAMES, WEEKDAY_NAMES } from "../time/display.ts";
import { readIsoDate, readIsoWallTime } from "../time/iso.ts";
import { dayOf, floorMod, MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";

/** What a typed moment is read against. */
interface Surroundings {
  /** What is left out stays as in this. */
  wallMs: number;
  zone: Zone;
  firstWeekday: number;
  today: number;
}

const HALF_DAY_MS = MS_PER_DAY / 2;
/** An hour that does not say which half of the day it is in. A leading zero says so. */
const BARE_HOUR = /^(?:[1-9]|1[0-2])(?:[:.]\d\d){0,2}$/;

/** `2026-12-26`, `26 Dec`, `December 26 2026`, `tomorrow`, or a weekday of the week shown. */
function readDay(words: readonly string[], around: Surroundings): number | undefined {
  const shownDay = dayOf(around.wallMs);
  const [first, second = "", year = String(civilDateOf(shownDay).year), ...more] = words;
  if (first === undefined) return shownDay;
  const weekday = indexOfName(WEEKDAY_NAMES, first);
  if (weekday >= 0 && second) {
    const day = readDay(words.slice(1), around);
    return day !== undefined && weekdayOf(day) === weekday ? day : undefined;
  }
  if (weekday >= 0) return startOfWeek(shownDay, around.firstWeekday) + floorMod(weekday - around.firstWeekday, 7);
  const nearby = ["yesterday", "today", "tomorrow"].indexOf(first.toLowerCase());
  if (!second) return nearby >= 0 ? around.today + nearby - 1 : readIsoDate(first);
  const [dayText, monthText] = /^\d/.test(first) ? [first, second] : [second, first];
  const month = indexOfName(MONTH_NAMES, monthText) + 1;
  const isDate = month > 0 && more.length === 0 && /^\d\d?$/.test(dayText) && /^\d{4}$/.test(year);
  return isDate ? existingDay(Number(year), month, Number(dayText)) : undefined;
}

/** A time, a day, both in either order, or epoch milliseconds. */
export function readWallMs(text: string, around: Surroundings): number | undefined {
  const stated = /^-?\d{9,}$/.test(text) ? { wallMs: Number(text), offsetMs: 0 } : readIsoWallTime(text);
  if (stated && (stated.wallMs < FIRST_INSTANT_MS || stated.wallMs >= END_INSTANT_MS)) return undefined;
  if (stated)
    return stated.offsetMs === undefined ? stated.wallMs : around.zone.wallAt(stated.wallMs - stated.offsetMs);
  // On its own this is a year that has no date yet, and not 20:27.
  if (/^(?:19|20|21)\d\d$/.test(text)) return undefined;
  const words = text.split(/[\s,]+/).filter((word) => word && !/^(?:at|on)$/i.test(word));
  const readings = words.flatMap((_, index) => [
    [words.slice(0, words.length - index), words.slice(words.length - index)],
    [words.slice(index + 1), words.slice(0, index + 1)],
  ]);
  for (const [dayWords, timeWords] of readings) {
    const day = readDay(dayWords, around);
    const msOfDay =
      timeWords.length > 0 ? orError(() => readTime(timeWords.join(" "))) : floorMod(around.wallMs, MS_PER_DAY);
    if (day !== undefined && typeof msOfDay === "number") return day * MS_PER_DAY + msOfDay;
  }
  return undefined;
}

/** The first time after one that a clock's face shows as another, counting round once or twice a day. */
function nextAfter(fromMs: number, faceMs: number, roundMs: number): number {
  return fromMs + (floorMod(faceMs - fromMs, roundMs) || roundMs);
}

/**
 * A start and an end as typed. An end at or before the start is on the next day. On a clock of 12 hours, an hour
 * without am or pm gives the shorter span, and a day starts at 6. The caller shows how it was read.
 */
export function readTimeSpan(start: string, end: string, hour12 = false): { fromMs: number; toMs: number } | RuleError {
  return orError(() => {
    const [startMs, endMs] = [start, end].map((text) => readTime(text.trim()));
    const [isStartBare, isEndBare] = [start, end].map((text) => hour12 && BARE_HOUR.test(text.trim()));
    const earliestMs = isEndBare ? 6 * MS_PER_HOUR : endMs - HALF_DAY_MS;
    const fromMs = floorMod(isStartBare ? nextAfter(earliestMs - 1, startMs, HALF_DAY_MS) : startMs, MS_PER_DAY);
    return { fromMs, toMs: nextAfter(fromMs, endMs, isEndBare ? HALF_DAY_MS : MS_PER_DAY) };
  });
}
