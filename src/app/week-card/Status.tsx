import { type ReactElement, useDeferredValue, useEffect, useState } from "react";
import { relativeText } from "../../time/moments.ts";
import { dayOf, MS_PER_MINUTE } from "../../time/units.ts";
import { useNow } from "../state/clock.ts";
import { usePreference } from "../state/preferences.ts";
import { useSubject, useZone } from "../state/workspace.ts";
import { namesText, useObstacle, useShowingAt } from "../tasks/use-showing.ts";
import { useTask } from "../tasks/use-task.ts";

/** "On now" or "Off now", and the next change. */
export function Status(): ReactElement {
  const zone = useZone();
  const hour12 = usePreference("hour12");
  const minuteMs = useNow();
  const [changedAtMs, setChangedAtMs] = useState(0);
  const atMs = changedAtMs < minuteMs + 2 * MS_PER_MINUTE ? Math.max(minuteMs, changedAtMs) : minuteMs;
  const { value, failure } = useTask("status", useDeferredValue(useSubject()), { atMs });
  const nextMs = value?.next?.at;
  const obstacle = useObstacle(zone.wallAt(value?.active ? atMs : (nextMs ?? atMs)));
  // The clock ticks by the minute, so a change within this one gets a timer of its own.
  useEffect(() => {
    if (nextMs === undefined || nextMs > minuteMs + MS_PER_MINUTE) return undefined;
    const timer = setTimeout(() => setChangedAtMs(Math.max(nextMs, Date.now())), nextMs - Date.now());
    return () => clearTimeout(timer);
  }, [nextMs, minuteMs]);

  if (!value) return <p className="status">{failure && `The next change is unknown. ${failure.message}`}</p>;
  const { active, next, isSearched } = value;
  if (active && obstacle)
    return (
      <p className="status">
        <span className="pill warning">Not showing</span> {obstacle}
      </p>
    );
  const never = isSearched ? "No change in the next 100 years" : `Stays ${active ? "on" : "off"} from here on`;
  return (
    <p className="status">
      <span className={active ? "pill on" : "pill"}>
        <span className={active ? "dot" : "dot hollow"} />
        {active ? "On now" : "Off now"}
      </span>{" "}
      {next
        ? `Turns ${next.active ? "on" : "off"} ${relativeText(zone.wallAt(next.at), dayOf(zone.wallAt(atMs)), hour12)}`
        : never}
      {next && obstacle && `. ${obstacle}`}
    </p>
  );
}

/** What is on the screen now, with all rules together. */
export function ShowingStatus(): ReactElement {
  const showing = useShowingAt(useZone().wallAt(useNow()));
  if (!showing) return <p className="status" />;
  const isBlank = showing.length === 0;
  return (
    <p className="status">
      <span className={isBlank ? "pill warning" : "pill on"}>{isBlank ? "Nothing shows now" : "Showing now"}</span>{" "}
      <span className="clipped" title={showing.map(({ name }) => name).join(", ")}>
        {namesText(showing)}
      </span>
    </p>
  );
}
