import { existingDay } from "./calendar.ts";
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND, MS_PER_WEEK } from "./units.ts";

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const DATETIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?$/i;
const TIME_OF_DAY = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?\s*([ap]m)?$/i;
const DURATION = /^P(?=.)(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** `2026-12-01` as an epoch day. */
export function readIsoDate(text: string): number | undefined {
  const match = DATE.exec(text);
  return match ? existingDay(Number(match[1]), Number(match[2]), Number(match[3])) : undefined;
}

/** `09:00`, `9:00:30.250`, `24:00` or `5:30 pm` as milliseconds since midnight. */
export function readTimeOfDay(text: string): number | undefined {
  const match = TIME_OF_DAY.exec(text);
  if (!match) return undefined;
  const [, hourText, minuteText, secondText = "0", fraction = "", meridiem] = match;
  if (minuteText === undefined && !meridiem) return undefined;
  let hour = Number(hourText);
  if (meridiem) {
    if (hour < 1 || hour > 12) return undefined;
    hour = (hour % 12) + (meridiem.toLowerCase() === "pm" ? 12 : 0);
  }
  const minute = Number(minuteText ?? 0);
  const second = Number(secondText);
  const millisecond = Number(fraction.padEnd(3, "0").slice(0, 3));
  const msOfDay = hour * MS_PER_HOUR + minute * MS_PER_MINUTE + second * MS_PER_SECOND + millisecond;
  return minute < 60 && second < 60 && msOfDay <= MS_PER_DAY ? msOfDay : undefined;
}

/** A datetime's wall clock, and its offset if it states one. */
export function readIsoWallTime(text: string): { wallMs: number; offsetMs?: number } | undefined {
  const match = DATETIME.exec(text);
  if (!match) return undefined;
  const epochDay = readIsoDate(match[1]);
  const msOfDay = readTimeOfDay(match[2]);
  if (epochDay === undefined || msOfDay === undefined) return undefined;
  const wallMs = epochDay * MS_PER_DAY + msOfDay;
  if (!match[3]) return { wallMs };
  const digits = match[3].slice(1).replace(":", "");
  const [hours, minutes] = [Number(digits.slice(0, 2)), Number(digits.slice(2))];
  if (hours > 23 || minutes > 59) return undefined;
  return { wallMs, offsetMs: (match[3][0] === "-" ? -1 : 1) * (hours * MS_PER_HOUR + minutes * MS_PER_MINUTE) };
}

/** A datetime as epoch milliseconds. Without an offset it is UTC. */
export function readIsoDatetime(text: string): number | undefined {
  const time = readIsoWallTime(text);
  return time && time.wallMs - (time.offsetMs ?? 0);
}

/** `PT1H30M` as milliseconds. Months and years have no fixed length, so they are not read. */
export function readIsoDuration(text: string): number | undefined {
  const match = DURATION.exec(text);
  const units = [MS_PER_WEEK, MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND];
  return match
    ? units.reduce((sum, unit, index) => sum + Math.round(Number(match[index + 1] ?? 0) * unit), 0)
    : undefined;
}

export function isoDate(epochDay: number): string {
  return new Date(epochDay * MS_PER_DAY).toISOString().split("T")[0];
}

export function isoDatetime(epochMs: number): string {
  return new Date(epochMs).toISOString();
}
