import { type ReactElement, useDeferredValue, useState } from "react";
import { lengthText } from "../../time/display.ts";
import { momentText, stretchText } from "../../time/moments.ts";
import { findZone, type Zone } from "../../time/zone.ts";
import { IconButton } from "../../ui/Icon.tsx";
import { ZonePicker } from "../../ui/ZonePicker.tsx";
import { useNow } from "../state/clock.ts";
import { toast } from "../state/notices.ts";
import { usePreference } from "../state/preferences.ts";
import { useStore } from "../state/store.ts";
import { useView, view, visit } from "../state/view.ts";
import { currentRule, useSubject, useZone, type Workspace, workspace } from "../state/workspace.ts";
import { useTask } from "../tasks/use-task.ts";
import { Unavailable } from "./Unavailable.tsx";

const PAGE = 10;

function caveatOf(state: Workspace): string | undefined {
  const { enabled, priority } = currentRule(state);
  if (!enabled) return "This rule is disabled, so it does not show at these times.";
  const canBeOutranked = state.document.rules.some((rule) => rule.enabled && rule.priority > priority);
  return canBeOutranked ? "A rule of higher priority may show instead. All rules has the whole picture." : undefined;
}

export function Upcoming(): ReactElement {
  const zone = useZone();
  const nowMs = useNow();
  const hour12 = usePreference("hour12");
  const secondName = useView("secondZone");
  const second = findZone(secondName);
  const [count, setCount] = useState(PAGE);
  const { value, failure } = useTask("upcoming", useDeferredValue(useSubject()), { fromMs: nowMs, count });
  const caveat = useStore(workspace, caveatOf);
  if (!value) return <Unavailable failure={failure} />;

  const { times, isSearched } = value;
  const textIn = (place: Zone, start: number, end: number | null): string => {
    if (end === null) return `From ${start === nowMs ? "now" : momentText(place.wallAt(start), hour12)} on`;
    const endWallMs = place.wallAt(end);
    return start === nowMs
      ? `Now, until ${momentText(endWallMs, hour12)}`
      : stretchText(place.wallAt(start), endWallMs, hour12);
  };
  const isOver = times.length < count && times.at(-1)?.end !== null;
  return (
    <>
      <div className="panel-line row">
        <span className="note">Also in</span>
        <ZonePicker
          name="Second zone"
          value={secondName}
          atMs={nowMs}
          placeholder="Another city or zone"
          onChange={(secondZone) => view.set({ secondZone })}
          onKept={toast}
        />
        {second && (
          <IconButton icon="cross" name="Remove the second zone" onClick={() => view.set({ secondZone: "" })} />
        )}
      </div>
      {caveat && <p className="panel-line note warning">{caveat}</p>}
      <ul className="rows" aria-label="Next times on">
        {times.map(({ start, end }) => (
          <li key={start}>
            <button type="button" onClick={() => visit(zone.wallAt(start))}>
              <span>
                {textIn(zone, start, end)}{" "}
                {second && <small>{`${textIn(second, start, end)} in ${second.name}`}</small>}
              </span>{" "}
              <span className="met">
                {end === null ? "no end in sight" : `${lengthText(end - start)}${start === nowMs ? " left" : ""}`}
              </span>
            </button>
          </li>
        ))}
      </ul>
      {isOver && (
        <p className="panel-line">
          {isSearched ? "Not again in the next 100 years." : `Never again${times.length > 0 ? " after that" : ""}.`}
        </p>
      )}
      {times.length === count && (
        <p className="panel-line">
          <button type="button" className="button" onClick={() => setCount(count + 2 * PAGE)}>
            Show more
          </button>
        </p>
      )}
    </>
  );
}
