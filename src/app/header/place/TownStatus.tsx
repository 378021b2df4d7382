import { type ReactElement, useEffect } from "react";
import { useStore } from "../../state/store.ts";
import { loadTowns } from "./load-towns.ts";
import { townList } from "./town-list.ts";
import "./place-details.css";

/** Someone who types a zone and takes it at once needs no towns. */
const PAUSE_MS = 400;

interface Props {
  typed: string;
  /** Whether the list already has something to choose. */
  canWait: boolean;
}

/** Fetches the towns, and says how that goes. Typing on tries again, since the keyboard cannot reach the button. */
export function TownStatus({ typed, canWait }: Props): ReactElement {
  const { towns, progress, hasFailed } = useStore(townList, (state) => state);
  useEffect(() => {
    const timer = typed ? setTimeout(loadTowns, canWait ? PAUSE_MS : 0) : undefined;
    return () => clearTimeout(timer);
  }, [typed, canWait]);

  return (
    <div className="town-status" role="status">
      {towns && "Towns: GeoNames (CC BY), © OpenStreetMap"}
      {hasFailed && (
        <>
          <span className="note warning">The towns could not be loaded. Are you offline?</span>
          <button type="button" className="button" tabIndex={-1} onClick={loadTowns}>
            Try again
          </button>
        </>
      )}
      {!towns && !hasFailed && (
        <>
          Loading towns… <progress aria-label="Towns" value={progress || undefined} />
        </>
      )}
    </div>
  );
}
