import { MS_PER_HOUR } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";
import type { Place } from "./place.ts";

/** No clock is much more than three hours from its sun. */
const MOST_HOURS_FROM_SUN = 3.5;

/** Catches a lost minus sign, or a zone that was left behind. */
export function isFarFromZone({ longitude }: Place, zone: Zone, atMs: number): boolean {
  if (longitude === undefined) return false;
  const hours = Math.abs(zone.offsetAt(atMs) / MS_PER_HOUR - longitude / 15) % 24;
  return Math.min(hours, 24 - hours) > MOST_HOURS_FROM_SUN;
}
