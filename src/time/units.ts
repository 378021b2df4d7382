export const MS_PER_SECOND = 1000;
export const MS_PER_MINUTE = 60_000;
export const MS_PER_HOUR = 3_600_000;
export const MS_PER_DAY = 86_400_000;
export const MS_PER_WEEK = 7 * MS_PER_DAY;

/** The units that a duration is written in, largest first. */
export const DURATION_UNITS: ReadonlyMap<string, number> = new Map([
  ["w", MS_PER_WEEK],
  ["d", MS_PER_DAY],
  ["h", MS_PER_HOUR],
  ["m", MS_PER_MINUTE],
  ["s", MS_PER_SECOND],
  ["ms", 1],
]);

/** A remainder that is never negative, so that days before 1970 work too. */
export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

export function toTheMinute(ms: number): number {
  return Math.round(ms / MS_PER_MINUTE) * MS_PER_MINUTE;
}

export function dayOf(wallMs: number): number {
  return Math.floor(wallMs / MS_PER_DAY);
}
