import { RuleError } from "../base/errors.ts";
import { isNowhere, isRegionCode, NOWHERE, type Place, placeFault, tidyPlace } from "../place/place.ts";
import type { ScheduleDocument } from "./document.ts";

// Version 2 gives a meaning to fields that a document of version 1 may already hold for ends of its own.

/** Version 2 keeps these names for itself. */
const RESERVED = { document: ["place", "sites"], rule: ["within"] };

export function placeOf({ version, place }: ScheduleDocument): Place {
  return (version === 2 && place) || NOWHERE;
}

function fitsPlace(value: unknown): value is Place {
  if (placeFault(value)) return false;
  const { region } = value as Place;
  return !isNowhere(value as Place) && (region === undefined || isRegionCode(region));
}

/** Keeps each of some fields under another name: `place` becomes `place_v1`. */
function setAside<Holder extends object>(holder: Holder, names: readonly string[]): Holder {
  const freeName = (name: string): string => (Object.hasOwn(holder, name) ? freeName(`${name}_v1`) : name);
  const fields = Object.entries(holder).map(([name, value]) => [names.includes(name) ? freeName(name) : name, value]);
  return Object.fromEntries(fields);
}

/** The one way to set or remove a place. It gives the document the version that this calls for. */
export function withPlace(document: ScheduleDocument, place: Place): ScheduleDocument {
  if (isNowhere(place)) {
    const { place: _removed, ...rest } = document;
    return document.version === 1 ? document : { ...rest, version: 1 };
  }
  if (document.version === 2) return { ...document, place: tidyPlace(place) };
  const hasReserved = (rule: object): boolean => RESERVED.rule.some((name) => Object.hasOwn(rule, name));
  const rules = document.rules.some(hasReserved)
    ? document.rules.map((rule) => setAside(rule, RESERVED.rule))
    : document.rules;
  return { ...setAside(document, RESERVED.document), rules, version: 2, place: tidyPlace(place) };
}

/** A document as it was read, with its place checked. One that states no version has a place if the shape fits. */
export function withPlaceSettled(document: ScheduleDocument, statesVersion: boolean): ScheduleDocument {
  const { place, ...rest } = document;
  if (document.version === 1) return !statesVersion && fitsPlace(place) ? withPlace(rest, place) : document;
  const unknown = "sites" in document ? "sites" : document.rules.some((rule) => "within" in rule) && "within";
  if (unknown)
    throw new RuleError("newer-version", `This schedule uses “${unknown}”, from a newer Daypart than this one.`);
  const fault = place === undefined ? undefined : placeFault(place);
  if (fault) throw new RuleError("invalid-document", fault);
  return withPlace(document, place ?? NOWHERE);
}

/** A warning for `{ ...document, place }`, which keeps version 1 and so has no place. */
export function passedOverPlace({ version, place }: ScheduleDocument): string | undefined {
  if (version !== 1 || !fitsPlace(place)) return undefined;
  return "The schedule's place is not used, because the schedule says version 1. Change its version to 2 to use it.";
}

/** An error's message, with the reason where a place that is needed was passed over. */
export function withCause({ code, message }: RuleError, document: ScheduleDocument): string {
  const cause = code === "place-needed" ? passedOverPlace(document) : undefined;
  return cause ? `${message} ${cause}` : message;
}
