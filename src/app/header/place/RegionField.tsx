import type { ReactElement } from "react";
import { REGIONS, regionName } from "../../../place/regions.ts";
import { Combobox, type Found } from "../../../ui/Combobox.tsx";
import { IconButton } from "../../../ui/Icon.tsx";
import { toast } from "../../state/notices.ts";
import { setRegion } from "./change-place.ts";
import { fullRegionName, regionsAround, regionsWithin, searchRegions } from "./region-search.ts";

/** More than these are left to the search. */
const MOST_BUTTONS = 7;

function find(typed: string): Found {
  const options = searchRegions(typed).map((code) => ({
    key: code,
    content: (
      <>
        <span>
          {regionName(code)} <small>{regionsAround(code).map(regionName).join(", ")}</small>
        </span>{" "}
        <small>{code}</small>
      </>
    ),
    choose: () => setRegion(code),
  }));
  const note = options.length === 0 && <p role="status">No region fits “{typed}”. Try its country, in English.</p>;
  return { options, note };
}

function leave(typed: string): void {
  const codes = searchRegions(typed);
  if (codes.length === 1) setRegion(codes[0]);
  else toast(`${codes.length > 0 ? "Several regions fit" : "No region fits"} “${typed}”, so nothing was changed.`);
}

function SmallerRegions({ region }: { region: string }): ReactElement | null {
  const within = regionsWithin(region);
  if (within.length === 0) return null;
  const counted = region.includes("-") ? `the holidays of ${regionName(region)} as a whole` : "the national holidays";
  const hasButtons = region.includes("-") && within.length <= MOST_BUTTONS;
  return (
    <>
      <p className="note">
        This counts only {counted}.{" "}
        {hasButtons ? "For local ones, choose a part:" : "For local ones, choose a part of it from the list."}
      </p>
      {hasButtons && (
        <div className="region-parts">
          {within.map((code) => (
            <button
              key={code}
              type="button"
              className="button"
              onClick={({ currentTarget }) => {
                // The button is about to go, and would take the focus with it.
                currentTarget.closest("fieldset")?.focus();
                setRegion(code);
              }}
            >
              {regionName(code)}
            </button>
          ))}
        </div>
      )}
    </>
  );
}

export function RegionField({ region }: { region?: string }): ReactElement {
  const isUnknown = region !== undefined && !REGIONS.has(region);
  const text = region === undefined ? "" : isUnknown ? `${region} (unknown)` : fullRegionName(region);
  return (
    <>
      <div className="place-row">
        <Combobox
          name="Holiday region"
          text={text}
          chosenKey={region}
          placeholder="Country or state"
          find={find}
          onLeave={leave}
        />
        <IconButton
          icon="cross"
          name="Clear the holiday region"
          disabled={region === undefined}
          onClick={() => setRegion(undefined)}
        />
      </div>
      {isUnknown && <p className="note warning">The holidays of “{region}” are not known. Choose another region.</p>}
      {region && <SmallerRegions region={region} />}
    </>
  );
}
