import { followsSun, unloadedHolidays } from "../evaluate/place-needs.ts";
import { type Program, tryProgram } from "../evaluate/program.ts";
import {
  type Imported,
  type ImportProblem,
  importSchedule,
  loadHolidays,
  type Place,
  type ScheduleDocument,
} from "../index.ts";
import { farFromZoneText, isFarFromZone } from "../place/far-from-zone.ts";
import { hasCoordinates } from "../place/place.ts";
import { unknownRegion } from "../place/regions.ts";
import { zoneOf } from "../rule/inputs.ts";
import { documentEnvironment } from "../schedule/document.ts";
import { placeOf, withPlace } from "../schedule/document-place.ts";
import type { Flags } from "./flags.ts";

type PlaceFlags = Pick<Flags, "region" | "coordinates">;

export const ZONE_NEEDED: ImportProblem = {
  code: "zone-needed",
  message:
    "A rule follows the sun, and no time zone says which clock its times are on. Add --tz, such as --tz Europe/Berlin.",
};

export function requireKnownRegion(region: string | undefined): void {
  const refusal = unknownRegion(region);
  if (refusal) throw refusal;
}

export function placeFromFlags({ region, coordinates }: PlaceFlags): Place | undefined {
  if (region === undefined) return coordinates;
  return { region, ...coordinates };
}

/** Each flag replaces its own part of the document's place. */
export function withPlaceFlags(document: ScheduleDocument, flags: PlaceFlags): ScheduleDocument {
  const place = { ...placeOf(document), ...placeFromFlags(flags) };
  requireKnownRegion(place.region);
  return withPlace(document, place);
}

/** Undefined for a rule that has an error. */
function programsOf(document: ScheduleDocument): (Program | undefined)[] {
  const environment = documentEnvironment(document);
  return document.rules.map(({ source }) => tryProgram(source, environment).program);
}

/** Only where they are needed, since loading them takes about as long as all else that a command does. */
export async function loadHolidaysFor({ document, problems }: Imported, { fix = false } = {}): Promise<void> {
  const { region } = placeOf(document);
  if (region === undefined) return;
  const programs = programsOf(document);
  const isAsked = programs.some((program) => program && unloadedHolidays(program.root, program.environment));
  // A broken rule or row may ask for them once it is fixed.
  const mayBeAsked = fix && (programs.includes(undefined) || problems.length > 0);
  if (isAsked || mayBeAsked) await loadHolidays(region);
}

/** The importer gives UTC for no zone too. Only a zone of the input's own holds against another default. */
function namesZone(bytes: Uint8Array, { format, document }: Pick<Imported, "format" | "document">): boolean {
  if (format !== "document" && format !== "link") return false;
  if (document.timeZone !== "UTC") return true;
  return importSchedule(bytes, { timeZone: "Asia/Tokyo" }).document.timeZone === "UTC";
}

/** Whether the sun would be put on the clock of UTC, which nobody chose and which may be hours off. */
export function lacksZoneForSun(bytes: Uint8Array, read: Pick<Imported, "format" | "document">): boolean {
  if (!hasCoordinates(placeOf(read.document))) return false;
  return programsOf(read.document).some((program) => program && followsSun(program.root)) && !namesZone(bytes, read);
}

export function farFromZone(document: ScheduleDocument): ImportProblem[] {
  const zone = zoneOf(document.timeZone);
  if (!isFarFromZone(placeOf(document), zone, Date.now())) return [];
  const isUsed = programsOf(document).some((program) => program && followsSun(program.root));
  return isUsed ? [{ code: "far-from-zone", message: farFromZoneText(zone) }] : [];
}
