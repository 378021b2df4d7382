import { Store } from "./store.ts";

export type PlacePart = "region" | "coordinates";

/** What another part of the page has asked the header's place control for. It is a new object for each request. */
export const placeRequests = new Store<{ request?: { part: PlacePart } }>({});

/** Opens the place control, ready for searching a town or for setting this part alone. */
export function openPlaceControl(part: PlacePart): void {
  placeRequests.set({ request: { part } });
}
