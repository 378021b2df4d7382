import {
  type Coordinates,
  coordinatesText,
  hasCoordinates,
  type Place,
  sameCoordinates,
} from "../../../place/place.ts";
import { inRegionText } from "../../../place/regions.ts";
import type { ScheduleDocument } from "../../../schedule/document.ts";
import { placeOf, withPlace } from "../../../schedule/document-place.ts";
import { findZone } from "../../../time/zone.ts";
import { perform } from "../../state/journal.ts";
import { toast } from "../../state/notices.ts";
import { workspace } from "../../state/workspace.ts";
import { regionsAround, regionsWithin } from "./region-search.ts";
import type { Town } from "./towns.ts";

const current = (): ScheduleDocument => workspace.get().document;
const settingsOf = (document: ScheduleDocument): string => JSON.stringify([document.timeZone, placeOf(document)]);
const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" ");

/** Changes the place and the zone as one step. */
function change(message: string, place: Place, timeZone = current().timeZone): void {
  perform(message, () => {
    const before = current();
    const after = withPlace({ ...before, timeZone }, place);
    workspace.set({ document: after });
    return () => {
      if (settingsOf(current()) !== settingsOf(after))
        return "Nothing was undone, because that has been changed again since.";
      // The old document itself where possible, since setting a place may have renamed some of its fields.
      const document =
        current() === after ? before : withPlace({ ...current(), timeZone: before.timeZone }, placeOf(before));
      workspace.set({ document });
      return undefined;
    };
  });
}

/** A town's name goes as soon as a setting is no longer the town's. */
function changePart(message: string, part: Place): void {
  const { name, ...rest } = placeOf(current());
  change(sentences(message, name && `The place is no longer called ${name}.`), { ...rest, ...part });
}

export function setTown({ area: { zone, region }, latitude, longitude }: Town, name: string): void {
  if (!findZone(zone)) {
    toast(`This browser is too old to know ${zone}, the time zone of ${name}, so nothing was changed.`);
    return;
  }
  const place = { name, region, latitude, longitude };
  const holidays = region ? `, holidays ${inRegionText(region)},` : "";
  const message = sentences(
    `Set the place to ${name}: time zone ${zone}${holidays} and the sun at ${coordinatesText(place)}.`,
    !region && "Its public holidays are not known.",
    region?.includes("-") && regionsWithin(region).length > 0 && "For local holidays, see the pin beside the zone.",
  );
  if (settingsOf(withPlace({ ...current(), timeZone: zone }, place)) !== settingsOf(current()))
    change(message, place, zone);
}

export function setZone(timeZone: string): void {
  const { name, ...rest } = placeOf(current());
  if (timeZone === current().timeZone) {
    // The box goes back to the town's name, which would look like a refusal.
    if (name) toast(`The time zone of ${name} is already ${timeZone}.`);
    return;
  }
  const kept = [
    rest.region !== undefined && `holidays ${inRegionText(rest.region)}`,
    hasCoordinates(rest) && `the sun at ${name ?? coordinatesText(rest)}`,
  ].filter(Boolean);
  const stays = kept.length > 0 && `The schedule still uses ${kept.join(" and ")}.`;
  change(sentences(`Changed the time zone to ${timeZone}.`, stays), rest, timeZone);
}

export function setRegion(region: string | undefined): void {
  const place = placeOf(current());
  if (region === place.region) return;
  if (region === undefined) {
    changePart("Removed the holiday region.", { region });
    return;
  }
  const isWholeCountry = !region.includes("-") && regionsWithin(region).length > 0;
  const message = sentences(
    `Chose the holidays ${inRegionText(region)}.`,
    isWholeCountry && "That counts only the national ones.",
  );
  // Munich is still Munich in Catholic Bavaria.
  if (place.region?.includes("-") && regionsAround(region).includes(place.region))
    change(message, { ...place, region });
  else changePart(message, { region });
}

export function setCoordinates(coordinates: Coordinates | undefined): void {
  if (sameCoordinates(placeOf(current()), coordinates ?? {})) return;
  if (coordinates) changePart(`Set the coordinates to ${coordinatesText(coordinates)}.`, coordinates);
  else changePart("Removed the coordinates.", { latitude: undefined, longitude: undefined });
}

export function removePlace(): void {
  change(`Removed the place. The time zone stays ${current().timeZone}.`, {});
}
