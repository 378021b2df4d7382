import { spend } from "../base/budget.ts";
import type { SunName } from "../language/ast.ts";
import { type HolidayCalendar, loadedCalendars } from "../place/holidays.ts";
import { hasCoordinates } from "../place/place.ts";
import { type Light, Sky } from "../place/sun.ts";
import { weekendOf } from "../place/weekends.ts";
import { civilDateOf, daysLeftInMonth, weekdayOf } from "../time/calendar.ts";
import { findZone, UTC } from "../time/zone.ts";
import type { Environment } from "./environment.ts";
import { type Context, Fault, TimeValue, type Value } from "./values.ts";

// What a rule can ask of its place, and the faults for a place that cannot answer.

export function placeNeeded(name: string, part: "region" | "coordinates"): Fault {
  const what = part === "region" ? "a holiday region" : "a latitude and a longitude";
  return new Fault("place-needed", `${name} needs a place with ${what}, and none is set.`);
}

export function notLoaded(region: string): Fault {
  return new Fault(
    "holidays-not-loaded",
    `The public holidays of ${region} are not loaded. Call \`await loadHolidays("${region}")\` first.`,
  );
}

export function regionOf({ place }: Environment): string {
  if (place.region === undefined) throw placeNeeded("This", "region");
  return place.region;
}

export function calendarOf(environment: Environment): HolidayCalendar {
  const calendar = loadedCalendars.get(regionOf(environment));
  if (!calendar) throw notLoaded(regionOf(environment));
  return calendar;
}

export function holidayOn(epochDay: number, environment: Environment): string | undefined {
  const calendar = calendarOf(environment);
  const { fromDay, toDay } = calendar.known;
  if (epochDay >= fromDay && epochDay < toDay) return calendar.nameOn(epochDay);
  const [first, last] = [fromDay, toDay - 1].map((day) => civilDateOf(day).year);
  throw new Fault(
    "holidays-unknown",
    `The public holidays of ${regionOf(environment)} are known only from ${first} to ${last}.`,
  );
}

export function isWeekend(epochDay: number, environment: Environment): boolean {
  return weekendOf(regionOf(environment)).includes(weekdayOf(epochDay));
}

export function isWorkday(epochDay: number, environment: Environment): boolean {
  return holidayOn(epochDay, environment) === undefined && !isWeekend(epochDay, environment);
}

/** A working day's turn among those of its month, counted from the start or from the end. Any other day has 0. */
export function turnOfWorkday(epochDay: number, from: "start" | "end", environment: Environment): number {
  if (!isWorkday(epochDay, environment)) return 0;
  const [step, others] = from === "start" ? [-1, civilDateOf(epochDay).day - 1] : [1, daysLeftInMonth(epochDay)];
  spend(4 * others);
  let turn = 1;
  for (let apart = 1; apart <= others; apart++) if (isWorkday(epochDay + step * apart, environment)) turn++;
  return turn;
}

export function skyOf({ place, timeZone }: Environment): Sky {
  if (!hasCoordinates(place)) throw placeNeeded("The sun", "coordinates");
  return Sky.over(place, findZone(timeZone) ?? UTC);
}

const SUN_TIMES = {
  SUNRISE: ["daylight", "startMs"],
  SUNSET: ["daylight", "endMs"],
  DAWN: ["twilight", "startMs"],
  DUSK: ["twilight", "endMs"],
} satisfies Record<string, [Light, "startMs" | "endMs"]>;

export function compileSun(name: SunName, environment: Environment): (context: Context) => Value {
  const sky = skyOf(environment);
  if (name === "DAYLIGHT")
    return ({ epochDay, msOfDay }) =>
      sky.lightOn(epochDay, "daylight").edges.findLastIndex((edge) => edge <= msOfDay) % 2 === 0;
  const [light, edge] = SUN_TIMES[name];
  return ({ epochDay }) => new TimeValue("clock", sky.lightOn(epochDay, light)[edge]);
}
