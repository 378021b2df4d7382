import { MS_PER_HOUR } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";
import type { Place } from "./place.ts";

/** No clock is much more than three hours from its sun. */
const MOST_HOURS_FROM_SUN = 3.25;

/** Catches a lost minus sign, or a zone that was left behind. */
export function isFarFromZone({ longitude }: Place, zone: Zone, atMs: number): boolean {
  if (longitude === undefined) return false;
  const hours = Math.abs(zone.offsetAt(atMs) / MS_PER_HOUR - longitude / 15) % 24;
  return Math.min(hours, 24 - hours) > MOST_HOURS_FROM_SUN;
}

export function farFromZoneText({ name }: Zone): string {
  return `The coordinates lie far from ${name}, so the sun comes at odd hours. Check the zone and the longitude's sign.`;
}
