import type { Coordinates } from "../../../place/place.ts";

const OTHER_WAYS = "Search for a town, or type the coordinates.";
const PATIENCE_MS = 20_000;

/** To about a kilometre, because links carry it. */
const rounded = (degrees: number): number => Math.round(degrees * 100) / 100 + 0;

/** Asks the browser where it is. Gives the coordinates, or a sentence that says why there are none. */
export function browserLocation(): Promise<Coordinates | string> {
  return new Promise((resolve) => {
    if (!isSecureContext || !navigator.geolocation) {
      resolve(`The browser does not tell this page its location. ${OTHER_WAYS}`);
      return;
    }
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => resolve({ latitude: rounded(coords.latitude), longitude: rounded(coords.longitude) }),
      ({ code, PERMISSION_DENIED }) =>
        resolve(
          `The browser ${code === PERMISSION_DENIED ? "was not allowed to give" : "could not find"} your location. ${OTHER_WAYS}`,
        ),
      { timeout: PATIENCE_MS },
    );
  });
}
