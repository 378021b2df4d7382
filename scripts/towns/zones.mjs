// A town's zone. The map of borders is newer than GeoNames' own column, but can put a border town in the next country.
import { readFileSync } from "node:fs";

/** The current zones of each country, from the time zone database. */
const LISTED = readFileSync("/usr/share/zoneinfo/zone.tab", "utf8")
  .split("\n")
  .map((line) => line.split("\t"));

function clockOf(timeZone) {
  const format = new Intl.DateTimeFormat("en", { timeZone, timeStyle: "short" });
  return [0, 3, 6, 10].map((month) => format.format(Date.UTC(new Date().getFullYear(), month, 15))).join();
}

/** `mapped` holds the zones that the map has at the town, which are several where two clocks are in use. */
export function zoneOf(row, mapped) {
  const own = LISTED.filter(([country]) => country === row.country).map(([, , zone]) => zone);
  const candidates = mapped.includes(row.zone) ? [row.zone, ...mapped] : [...mapped, row.zone];
  const zone = candidates.find((name) => own.includes(name)) ?? (own.length === 1 ? own[0] : candidates[0]);
  const others = [row.zone, mapped.includes(zone) ? zone : mapped[0]].filter((other) => other !== zone);
  if (others.some((other) => clockOf(other) !== clockOf(zone)))
    console.warn(`${row.name}, ${row.country} gets ${zone}. GeoNames has ${row.zone}, and the map has ${mapped}.`);
  return zone;
}
