/** Where a schedule plays. Public holidays need its region, and the sun needs its coordinates. */
export interface Place {
  /** For people, such as a town's name. */
  name?: string;
  /** ISO 3166, such as `FR` or `DE-BY`. */
  region?: string;
  /** Degrees north. */
  latitude?: number;
  /** Degrees east. */
  longitude?: number;
}

export type Coordinates = Required<Pick<Place, "latitude" | "longitude">>;

export const NOWHERE: Place = {};

const FIELDS = ["name", "region", "latitude", "longitude"];

export function hasCoordinates(place: Place): place is Place & Coordinates {
  return place.latitude !== undefined && place.longitude !== undefined;
}

export function isRegionCode(text: string): boolean {
  return /^[a-z]{2}(-[a-z\d]{1,12}){0,2}$/i.test(text);
}

const isWithin = (degrees: unknown, most: number): boolean => typeof degrees === "number" && Math.abs(degrees) <= most;

/** What keeps a value from being a place, if anything. Whether its region is known is another question. */
export function placeFault(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    return '`place` must be an object such as { region: "DE-BY", latitude: 48.14, longitude: 11.58 }.';
  const { name, region, latitude, longitude } = value as Record<string, unknown>;
  const stray = Object.keys(value).find((key) => !FIELDS.includes(key));
  if (stray !== undefined)
    return `\`place.${stray.slice(0, 40)}\` is not read. A place has a name, a region, a latitude and a longitude.`;
  if (name !== undefined && typeof name !== "string") return "`place.name` must be text.";
  if (region !== undefined && typeof region !== "string") return '`place.region` must be a code such as "DE-BY".';
  if (latitude === undefined && longitude === undefined) return undefined;
  if (!isWithin(latitude, 90)) return "`place.latitude` must be a number from -90 to 90.";
  return isWithin(longitude, 180) ? undefined : "`place.longitude` must be a number from -180 to 180.";
}

/** A place in its one spelling, so that equal places have equal JSON. */
export function tidyPlace(place: Place): Place {
  const { name, region, latitude, longitude } = place;
  return {
    ...(name && { name }),
    ...(region !== undefined && { region: region.toUpperCase() }),
    ...(hasCoordinates(place) && { latitude, longitude }),
  };
}

export function isNowhere(place: Place): boolean {
  return Object.keys(tidyPlace(place)).length === 0;
}

export function sameCoordinates(left: Place, right: Place): boolean {
  return left.latitude === right.latitude && left.longitude === right.longitude;
}

const COORDINATES = /^([+-]?\d+(?:\.\d+)?)\s*°?\s*([NS])?(?:\s*[,;]\s*|\s+)([+-]?\d+(?:\.\d+)?)\s*°?\s*([EW])?$/i;

/** `48.14, 11.58` or `33.87° S 151.21° E`, with the latitude first. */
export function readCoordinates(text: string): Coordinates | undefined {
  const [, north, northSide = "", east, eastSide = ""] = COORDINATES.exec(text.trim().replaceAll("−", "-")) ?? [];
  // With a sign and a side, one cannot tell which is meant.
  const degrees = (digits: string, side: string): number =>
    side && digits.startsWith("-") ? Number.NaN : Number(digits) * (/[SW]/i.test(side) ? -1 : 1) + 0;
  if (north === undefined) return undefined;
  const coordinates = { latitude: degrees(north, northSide), longitude: degrees(east, eastSide) };
  return placeFault(coordinates) ? undefined : coordinates;
}

export function coordinatesText(place: Place): string {
  return hasCoordinates(place) ? `${place.latitude}, ${place.longitude}` : "";
}
