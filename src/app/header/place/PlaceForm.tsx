import { type ReactElement, useEffect } from "react";
import { isNowhere } from "../../../place/place.ts";
import { placeOf } from "../../../schedule/document-place.ts";
import { Combobox } from "../../../ui/Combobox.tsx";
import { once } from "../../../ui/once.ts";
import { toast } from "../../state/notices.ts";
import { type PlacePart, placeRequests } from "../../state/place.ts";
import { useStore } from "../../state/store.ts";
import { useDocument, useZone } from "../../state/workspace.ts";
import { CoordinatesField } from "./CoordinatesField.tsx";
import { removePlace } from "./change-place.ts";
import { RegionField } from "./RegionField.tsx";
import { townList } from "./town-list.ts";
import { townsAlone } from "./town-options.tsx";
import "./place-details.css";

const ADVICE: Record<PlacePart, string> = {
  region: "For public holidays, search for a town or choose the region below.",
  coordinates: "For sunrise and sunset, search for a town or give the coordinates below.",
};

export function PlaceForm({ close }: { close(): void }): ReactElement {
  const place = placeOf(useDocument());
  const zone = useZone();
  const wanted = useStore(placeRequests, ({ request }) => request?.part);
  useStore(townList, ({ towns }) => towns);
  useEffect(() => () => placeRequests.set({ request: undefined }), []);
  const partClass = (part: PlacePart): string | undefined => (part === wanted ? "wanted" : undefined);
  const remove = (): void => {
    close();
    removePlace();
  };

  return (
    <div className="form place-form">
      <fieldset onFocus={({ target }) => target instanceof HTMLInputElement && target.select()}>
        <legend>Town</legend>
        <Combobox
          name="Town"
          text={place.name ?? ""}
          placeholder="Search for a town"
          find={townsAlone}
          onLeave={(typed) => toast(`No town was chosen for “${typed}”, so nothing was changed.`)}
        />
        <p className="note">
          {wanted ? ADVICE[wanted] : "A town sets the time zone, the holidays and the sun."} The zone is now {zone.name}
          .
        </p>
      </fieldset>
      <fieldset className={partClass("region")} tabIndex={-1}>
        <legend>Public holidays</legend>
        <RegionField region={place.region} />
      </fieldset>
      <fieldset className={partClass("coordinates")}>
        <legend>Sunrise and sunset</legend>
        <CoordinatesField place={place} zone={zone} />
      </fieldset>
      <div className="place-foot">
        <small>
          Towns from{" "}
          <a href="https://www.geonames.org/" target="_blank" rel="noreferrer">
            GeoNames
          </a>
          , CC BY 4.0
        </small>
        {!isNowhere(place) && (
          <button type="button" className="button" onClick={once(remove)}>
            Remove place
          </button>
        )}
      </div>
    </div>
  );
}
