// The part of the place control that stays out of the first download.
export { setZone } from "./change-place.ts";
export { TOWNS_URL } from "./load-towns.ts";
export { PlaceForm } from "./PlaceForm.tsx";
export { PlaceSummary } from "./PlaceSummary.tsx";
export { zonesAndTowns } from "./town-options.tsx";
