import { type KeyboardEvent, type ReactElement, useEffect, useId, useState } from "react";
import { flushSync } from "react-dom";
import { offsetText } from "../time/display.ts";
import { findZone } from "../time/zone.ts";
import type { ZoneOption } from "../time/zone-search.ts";
import { Icon } from "./Icon.tsx";
import "./zone-picker.css";

interface Props {
  name: string;
  /** Empty for none. */
  value: string;
  /** The instant whose offset is shown. */
  atMs: number;
  placeholder?: string;
  onChange(zoneName: string): void;
  /** Someone typed and left without choosing, and must be told that nothing changed. */
  onKept(message: string): void;
}

export function ZonePicker({
  name,
  value,
  atMs,
  placeholder = "City, zone or offset",
  onChange,
  onKept,
}: Props): ReactElement {
  const id = useId();
  const [search, setSearch] = useState<{ typed?: string; active: number; isMoved?: boolean }>();
  // The list arrives just after the first screen.
  const [searchZones, setSearchZones] = useState<(query: string) => ZoneOption[]>();
  useEffect(() => {
    import("../time/zone-search.ts").then((list) => setSearchZones(() => list.searchZones));
  }, []);
  const options = (search && searchZones?.(search.typed ?? "")) ?? [];
  const activeId = search && options[search.active] && `${id}-${search.active}`;
  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: "nearest" });
  }, [activeId]);

  const openList = (): void =>
    setSearch({
      active: Math.max(0, searchZones?.("").findIndex((option) => option.name === value) ?? 0),
    });
  const choose = (zoneName: string): void => {
    setSearch(undefined);
    onChange(zoneName);
  };
  const leave = (): void => {
    const typed = search?.typed?.trim();
    setSearch(undefined);
    if (!typed) return;
    if (options.length === 1 || options[0]?.isExact) onChange(options[0].name);
    else
      onKept(
        `${options.length > 0 ? "Several zones fit" : "No zone fits"} “${typed}”, so ${value ? `it stays ${value}` : "none was chosen"}.`,
      );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    // Tab takes the marked zone as Enter does, and goes on to the next control.
    if (event.key === "Tab" && search && search.typed?.trim() !== "" && options[search.active]) {
      if (search.typed !== undefined || search.isMoved) flushSync(() => choose(options[search.active].name));
    }
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 8, PageUp: -8 }[event.key];
    if (step && !search) openList();
    else if (step && search)
      setSearch({ ...search, isMoved: true, active: Math.min(Math.max(search.active + step, 0), options.length - 1) });
    else if (event.key === "Enter" && search && options[search.active]) choose(options[search.active].name);
    else if (event.key === "Escape") setSearch(undefined);
    else return;
    event.preventDefault();
  };
  const zone = findZone(value);

  return (
    <div className="zone-picker">
      <input
        role="combobox"
        aria-label={name}
        aria-autocomplete="list"
        aria-expanded={options.length > 0}
        aria-controls={options.length > 0 ? id : undefined}
        aria-activedescendant={activeId}
        autoComplete="off"
        spellCheck={false}
        placeholder={placeholder}
        value={search?.typed ?? value}
        onChange={({ target }) => setSearch({ typed: target.value, active: 0 })}
        onClick={({ currentTarget }) => {
          if (search) return;
          currentTarget.select();
          openList();
        }}
        onBlur={leave}
        onKeyDown={onKeyDown}
      />
      <span className="zone-offset">
        {zone && search?.typed === undefined && `UTC${offsetText(zone.offsetAt(atMs))}`}
        <Icon name="down" />
      </span>
      {search && searchZones && options.length === 0 && (
        <p className="zone-list" role="status">
          No zone fits “{search.typed}”. Try a large city nearby, or an offset such as +2.
        </p>
      )}
      {options.length > 0 && (
        <div
          id={id}
          className="zone-list"
          role="listbox"
          aria-label="Zones"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {options.map((option, index) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the combobox keeps the focus and handles the keys
            <div
              key={option.name}
              id={`${id}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === search?.active}
              onClick={() => choose(option.name)}
            >
              {option.name} <small>UTC{option.offset}</small>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
