import { InvalidArgumentError, Option } from "commander";
import { type Coordinates, readCoordinates } from "../place/place.ts";
import type { WeekdayZero } from "../time/calendar.ts";
import { findZone } from "../time/zone.ts";
import { readWhen, type When } from "./when.ts";

/** What every command that reads a rule may be given. */
export interface Flags {
  file?: string[];
  rule?: string;
  tz?: string;
  region?: string;
  coordinates?: Coordinates;
  data?: string;
  weekdayZero?: WeekdayZero;
  dateOrder?: "dmy" | "mdy";
  at?: When;
  from?: When;
  to?: When;
  json?: boolean;
}

function zoneName(text: string): string {
  if (findZone(text)) return text;
  throw new InvalidArgumentError("Expected a time zone such as Europe/Berlin or UTC.");
}

function coordinates(text: string): Coordinates {
  const found = readCoordinates(text);
  if (found) return found;
  throw new InvalidArgumentError(
    "Expected a latitude from -90 to 90 and then a longitude from -180 to 180, such as 48.14,11.58.",
  );
}

function when(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text) => {
    const found = readWhen(text);
    if (found) return found;
    throw new InvalidArgumentError(
      "Expected 2026-03-23, 2026-03-23T09:00, 2026-03-23T09:00Z, milliseconds since 1970 or now, in the years 1 to 9999.",
    );
  });
}

export const FLAGS = {
  // Collected, so that a second file is refused and not silently taken in place of the first.
  file: () =>
    new Option("-f, --file <path>", "read text, JSON, CSV or iCalendar from a file; - is standard input").argParser(
      (path: string, earlier: string[] = []) => [...earlier, path],
    ),
  files: () => new Option("-f, --file <paths...>", "read text, JSON, CSV or iCalendar files; - is standard input"),
  rule: () => new Option("--rule <name>", "take one rule of a schedule, by its name or id"),
  tz: () => new Option("--tz <zone>", "time zone (default: the link's or schedule's, else UTC)").argParser(zoneName),
  region: () => new Option("--region <code>", "whose public holidays count, such as FR or DE-BY"),
  coordinates: () =>
    new Option("--coordinates <lat,lon>", "where the sun is seen from, such as -33.87,151.21").argParser(coordinates),
  data: () => new Option("--data <json>", "the data that the rule reads: JSON, or a file of it"),
  weekdayZero: () => new Option("--weekday-zero <day>", "the day that $WEEKDAY calls 0").choices(["sunday", "monday"]),
  dateOrder: () => new Option("--date-order <order>", "how a CSV file means 03/04/2026").choices(["dmy", "mdy"]),
  json: () => new Option("--json", "print the result as JSON"),
  at: (description: string) => when("--at <time>", description),
  from: (description: string) => when("--from <date>", description),
  to: (description: string) => when("--to <date>", description),
};
