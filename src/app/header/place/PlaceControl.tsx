import { type ReactElement, useEffect, useRef, useState } from "react";
import { isNowhere } from "../../../place/place.ts";
import { placeOf } from "../../../schedule/document-place.ts";
import { MS_PER_DAY } from "../../../time/units.ts";
import { Icon } from "../../../ui/Icon.tsx";
import { Popover } from "../../../ui/Popover.tsx";
import { ZonePicker } from "../../../ui/ZonePicker.tsx";
import { toast } from "../../state/notices.ts";
import { placeRequests } from "../../state/place.ts";
import { useStore } from "../../state/store.ts";
import { useView } from "../../state/view.ts";
import { useZone, workspace } from "../../state/workspace.ts";
import { townList } from "./town-list.ts";
import "./place-control.css";

const loadDetails = () => import("./details.ts");

/** One box that finds zones and towns, with a pin for the parts of the place. */
export function PlaceControl(): ReactElement {
  const zone = useZone();
  const noonMs = (useView("day") + 0.5) * MS_PER_DAY;
  const place = useStore(workspace, ({ document }) => placeOf(document));
  const request = useStore(placeRequests, (state) => state.request);
  // An open list takes the towns in when they arrive.
  useStore(townList, ({ towns }) => towns);
  const box = useRef<HTMLDivElement>(null);
  const [details, setDetails] = useState<Awaited<ReturnType<typeof loadDetails>>>();
  useEffect(() => void loadDetails().then(setDetails), []);
  useEffect(() => {
    const pin = box.current?.querySelector("button[popovertarget]");
    if (!request || !(pin instanceof HTMLElement) || box.current?.querySelector(":popover-open")) return;
    pin.scrollIntoView({ block: "nearest" });
    pin.click();
  }, [request]);
  const hasPlace = !isNowhere(place);

  return (
    <div ref={box} className="place-control">
      <ZonePicker
        name="Time zone"
        value={zone.name}
        label={place.name}
        atMs={zone.instantOf(noonMs)}
        placeholder="Town, zone or offset"
        listWith={details?.zonesAndTowns}
        onChange={async (name) => (details ?? (await loadDetails())).setZone(name)}
        onKept={(message) => toast(`${message} To use a town, choose it from the list.`)}
      />
      <Popover
        className={hasPlace ? "button is-set" : "button"}
        label={
          <>
            <Icon name="pin" label="Place" />
            {hasPlace && details && <details.PlaceSummary place={place} />}
          </>
        }
      >
        {(close) => details && <details.PlaceForm close={close} />}
      </Popover>
    </div>
  );
}
