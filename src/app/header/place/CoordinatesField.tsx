import { type ReactElement, useId, useRef, useState } from "react";
import { isFarFromZone } from "../../../place/far-from-zone.ts";
import { coordinatesText, type Place, readCoordinates, sameCoordinates } from "../../../place/place.ts";
import type { Zone } from "../../../time/zone.ts";
import { Icon, IconButton } from "../../../ui/Icon.tsx";
import { toast } from "../../state/notices.ts";
import { workspace } from "../../state/workspace.ts";
import { browserLocation } from "./browser-location.ts";
import { setCoordinates } from "./change-place.ts";

const HOW_TO_TYPE = "Type the latitude (-90 to 90) and then the longitude (-180 to 180), such as 48.14, 11.58.";

export function CoordinatesField({ place, zone }: { place: Place; zone: Zone }): ReactElement {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const [isLocating, setLocating] = useState(false);

  const edit = (text?: string): void => {
    setTyped(text);
    setProblem(undefined);
  };
  /** Says whether what was typed could be used. */
  const apply = (): boolean => {
    if (typed === undefined) return true;
    const coordinates = readCoordinates(typed);
    if (!coordinates && typed.trim()) {
      setProblem(HOW_TO_TYPE);
      return false;
    }
    edit();
    setCoordinates(coordinates);
    return true;
  };
  const locate = async (): Promise<void> => {
    if (isLocating) return;
    const asker = workspace.get().id;
    edit();
    setLocating(true);
    const answer = await browserLocation();
    setLocating(false);
    // The answer can come after the popover has closed, or another schedule has opened.
    if (workspace.get().id !== asker) return;
    if (typeof answer === "string") (input.current ? setProblem : toast)(answer);
    else if (sameCoordinates(answer, place)) toast("The coordinates are already those of your location.");
    else setCoordinates(answer);
  };

  return (
    <>
      <div className="place-row">
        <input
          ref={input}
          aria-label="Coordinates"
          aria-invalid={problem === HOW_TO_TYPE}
          aria-describedby={problem && id}
          autoComplete="off"
          spellCheck={false}
          placeholder="Latitude, longitude"
          value={typed ?? coordinatesText(place)}
          onChange={({ target }) => edit(target.value)}
          onKeyDown={({ key }) => {
            if (key === "Enter") apply();
            if (key === "Escape") edit();
          }}
          onBlur={({ relatedTarget, currentTarget }) => {
            const staysOpen = currentTarget.closest("[popover]")?.contains(relatedTarget);
            if (!apply() && !staysOpen) toast(`The coordinates were not changed. ${HOW_TO_TYPE}`);
          }}
        />
        <IconButton
          icon="cross"
          name="Clear the coordinates"
          disabled={!typed && place.latitude === undefined}
          onClick={() => {
            edit();
            setCoordinates(undefined);
          }}
        />
      </div>
      <div className="place-row">
        <button type="button" className="button" aria-disabled={isLocating} onClick={locate}>
          <Icon name="pin" /> {isLocating ? "Finding you…" : "Use my location"}
        </button>
        <small>Rounded to about 1 km, since links carry it.</small>
      </div>
      {problem && (
        <p id={id} className="note warning" role="alert">
          {problem}
        </p>
      )}
      {isFarFromZone(place, zone, Date.now()) && (
        <p className="note warning">These coordinates lie far from {zone.name}. Check them, and the time zone.</p>
      )}
    </>
  );
}
