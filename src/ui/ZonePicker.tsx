import { type ReactElement, useEffect, useState } from "react";
import { offsetText } from "../time/display.ts";
import { findZone } from "../time/zone.ts";
import type { ZoneOption } from "../time/zone-search.ts";
import { Combobox, type Found, type Option } from "./Combobox.tsx";
import { Icon } from "./Icon.tsx";

export type FoundZone = Option & ZoneOption;

interface Props {
  name: string;
  /** Empty for none. */
  value: string;
  /** Shown instead of the zone's name. */
  label?: string;
  /** The instant whose offset is shown. */
  atMs: number;
  placeholder?: string;
  /** Makes the list, where it holds more than zones. */
  listWith?(typed: string, zones: FoundZone[]): Found;
  onChange(zoneName: string): void;
  /** Someone typed and left without choosing, and must be told that nothing changed. */
  onKept(message: string): void;
}

export function ZonePicker({
  name,
  value,
  label = value,
  atMs,
  placeholder = "City, zone or offset",
  listWith,
  onChange,
  onKept,
}: Props): ReactElement {
  // The list arrives just after the first screen.
  const [searchZones, setSearchZones] = useState<(query: string) => ZoneOption[]>();
  useEffect(() => {
    import("../time/zone-search.ts").then((list) => setSearchZones(() => list.searchZones));
  }, []);

  const find = (typed: string): Found => {
    if (!searchZones) return { options: [] };
    const options = searchZones(typed).map((zone) => ({
      ...zone,
      key: zone.name,
      content: (
        <>
          {zone.name} <small>UTC{zone.offset}</small>
        </>
      ),
      choose: () => onChange(zone.name),
    }));
    const note = options.length === 0 && (
      <p role="status">No zone fits “{typed}”. Try a large city nearby, or an offset such as +2.</p>
    );
    return listWith?.(typed, options) ?? { options, note };
  };
  const leave = (typed: string): void => {
    const zones = searchZones?.(typed) ?? [];
    if (zones.length === 1 || zones[0]?.isExact) onChange(zones[0].name);
    else
      onKept(
        `${zones.length > 0 ? "Several zones fit" : "No zone fits"} “${typed}”, so ${value ? `it stays ${value}` : "none was chosen"}.`,
      );
  };
  const zone = findZone(value);

  return (
    <Combobox
      className="zone-picker"
      name={name}
      text={label}
      chosenKey={value}
      placeholder={placeholder}
      find={find}
      onLeave={leave}
    >
      <span className="zone-offset">
        {zone && `UTC${offsetText(zone.offsetAt(atMs))}`}
        <Icon name="down" />
      </span>
    </Combobox>
  );
}
