import type { ReactElement } from "react";
import { coordinatesText, type Place } from "../../../place/place.ts";
import { REGIONS, regionName } from "../../../place/regions.ts";
import "./place-details.css";

/** What the pin says of a place, where the box beside it does not say enough. */
export function PlaceSummary({ place }: { place: Place }): ReactElement | null {
  const { name, region } = place;
  if (region !== undefined && !REGIONS.has(region))
    return <span className="place-summary unknown">Unknown region</span>;
  if (name) return null;
  return <span className="place-summary">{region ? regionName(region) : coordinatesText(place)}</span>;
}
