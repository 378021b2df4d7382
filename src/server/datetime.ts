import { readIsoWallTime } from "../time/iso.ts";
import type { Zone } from "../time/zone.ts";

/** An ISO date and time as epoch milliseconds. Without an offset, it is what the zone's clocks show. */
export function readDatetimeIn(text: string, zone: Zone): number | undefined {
  const time = readIsoWallTime(text);
  if (!time) return undefined;
  return time.offsetMs === undefined ? zone.instantOf(time.wallMs) : time.wallMs - time.offsetMs;
}
