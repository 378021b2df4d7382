import { offsetText } from "../../../time/display.ts";
import { findZone } from "../../../time/zone.ts";
import type { Found, Option } from "../../../ui/Combobox.tsx";
import type { FoundZone } from "../../../ui/ZonePicker.tsx";
import { workspace } from "../../state/workspace.ts";
import { setTown } from "./change-place.ts";
import { TownStatus } from "./TownStatus.tsx";
import { townList } from "./town-list.ts";
import { couldBeTown, searchTowns, type TownMatch } from "./town-search.ts";

function townOption({ town, name, isExact }: TownMatch): Option & { isExact: boolean; zone: string } {
  const { area, latitude, longitude } = town;
  const zone = findZone(area.zone);
  return {
    key: `${town.names[0]} ${area.name} ${latitude} ${longitude}`,
    isExact,
    zone: area.zone,
    content: (
      <>
        <span className="town">
          <span>
            <b>{name}</b>, {area.name}
          </span>{" "}
          <small>{area.region ? "Zone, holidays and sun" : "Zone and sun, but no holidays"}</small>
        </span>{" "}
        <small>{zone && `UTC${offsetText(zone.offsetAt(Date.now()))}`}</small>
      </>
    ),
    choose: () => setTown(town, name),
  };
}

function zoneOnly(zone: FoundZone): Option {
  const content = (
    <>
      {zone.name} <small>Zone only · UTC{zone.offset}</small>
    </>
  );
  return { ...zone, content };
}

function townOptions(typed: string): ReturnType<typeof townOption>[] {
  return searchTowns(townList.get().towns ?? [], typed).map(townOption);
}

/**
 * Enter gives the same zone before and after the towns arrive. A town that was named comes first where its zone
 * is only a guess, as Berlin's is for Munich, or is set already.
 */
export function zonesAndTowns(typed: string, zones: FoundZone[]): Found {
  const towns = townOptions(typed);
  const rows = towns.length > 0 ? zones.map(zoneOnly) : zones;
  const isTownsZone = towns[0]?.isExact && findZone(towns[0].zone)?.id === findZone(zones[0]?.name ?? "")?.id;
  const named = zones.filter(
    ({ isExact, name }) => isExact && !(isTownsZone && name === workspace.get().document.timeZone),
  );
  const leading = Math.max(isTownsZone ? 0 : 1, named.length);
  const options = [
    ...rows.slice(0, leading),
    ...towns.filter(({ isExact }) => isExact),
    ...rows.slice(leading),
    ...towns.filter(({ isExact }) => !isExact),
  ];
  const advice = townList.get().towns
    ? ", and no town does. Try a larger town nearby, or an offset such as +2."
    : ". Try a large city nearby, or an offset such as +2.";
  const note = (
    <>
      {zones.length === 0 && (
        <p role="status" className={towns.length > 0 ? "town-status" : undefined}>
          No zone fits “{typed}”{towns.length > 0 ? " by name, so these are towns." : advice}
        </p>
      )}
      {couldBeTown(typed) && <TownStatus typed={typed} canWait={zones.length > 0} />}
    </>
  );
  return { options, note, isLoading: !townList.get().towns };
}

export function townsAlone(typed: string): Found {
  if (!couldBeTown(typed)) return { options: [] };
  const options = townOptions(typed);
  const note = (
    <>
      {townList.get().towns && options.length === 0 && (
        <p role="status">No town fits “{typed}”. Try one nearby that has 15,000 people or more.</p>
      )}
      <TownStatus typed={typed} canWait={false} />
    </>
  );
  return { options, note, isLoading: !townList.get().towns };
}
