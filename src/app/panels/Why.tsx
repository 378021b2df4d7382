import { type ReactElement, useDeferredValue, useEffect, useState } from "react";
import { countText } from "../../base/prose.ts";
import { markClause } from "../../editor/annotations.ts";
import { readWallMs } from "../../queries/typed-times.ts";
import { shortDateText, timeText } from "../../time/display.ts";
import { clockText } from "../../time/moments.ts";
import { dayOf, MS_PER_DAY } from "../../time/units.ts";
import { Icon } from "../../ui/Icon.tsx";
import { isShowing, ruleEditor, select } from "../rule-text/editor.ts";
import { usePreference } from "../state/preferences.ts";
import { pick, useView, wallNow } from "../state/view.ts";
import { useSubject, useZone } from "../state/workspace.ts";
import { useObstacle } from "../tasks/use-showing.ts";
import { useTask } from "../tasks/use-task.ts";
import { Unavailable } from "./Unavailable.tsx";

function scrollToRow(row: HTMLElement | null): void {
  const panel = row?.closest(".panel");
  if (row && panel) panel.scrollTop = Math.max(0, row.offsetTop + 2 * row.offsetHeight - panel.clientHeight);
}

export function Why(): ReactElement {
  const zone = useZone();
  const hour12 = usePreference("hour12");
  const [day, msOfDay, isPicked] = [useView("day"), useView("msOfDay"), useView("isPicked")];
  const wallMs = day * MS_PER_DAY + msOfDay;
  const atMs = zone.instantOf(wallMs);
  const { value, failure } = useTask("why", useDeferredValue(useSubject()), { atMs, hour12 });
  const obstacle = useObstacle(zone.wallAt(atMs));
  // Each key is read against the moment at which typing began, since `2027` on the way to a date is also a time.
  const [typing, setTyping] = useState<{ text: string; fromWallMs: number }>();
  const firstWeekday = usePreference("firstWeekday");
  const read = (text: string, fromWallMs: number): number | undefined =>
    readWallMs(text.trim(), { wallMs: fromWallMs, zone, firstWeekday, today: dayOf(wallNow()) });
  const isUnreadable = typing !== undefined && read(typing.text, typing.fromWallMs) === undefined;

  useEffect(() => {
    if (!value || !isPicked || !isShowing(value.source)) return undefined;
    ruleEditor().dispatch({ effects: markClause.of(value.rows.find(({ isDeciding }) => isDeciding)) });
    return () => ruleEditor().dispatch({ effects: markClause.of(undefined) });
  }, [value, isPicked]);

  const type = (text: string): void => {
    const fromWallMs = typing?.fromWallMs ?? wallMs;
    setTyping({ text, fromWallMs });
    // A long number is an instant only once it is whole, which Enter says.
    pick((/^-?\d{5,12}$/.test(text.trim()) ? undefined : read(text, fromWallMs)) ?? fromWallMs);
  };
  const confirm = (): void => {
    if (typing) pick(read(typing.text, typing.fromWallMs) ?? typing.fromWallMs);
    setTyping(undefined);
  };
  const text = typing?.text ?? timeText(msOfDay, hour12);
  return (
    <>
      <p className="panel-line why-head">
        <span>
          {value && <b>{value.active ? "On," : "Off,"}</b>} {shortDateText(day)} at
        </span>{" "}
        <input
          aria-label="Instant"
          aria-invalid={isUnreadable}
          title="A time, a day, both as in Saturday 15:00 or 2026-03-28 3pm, or epoch milliseconds"
          value={text}
          style={{ width: `${text.length + 3.5}ch` }}
          onChange={({ target }) => type(target.value)}
          onBlur={confirm}
          onKeyDown={({ key }) => key === "Enter" && !isUnreadable && confirm()}
        />{" "}
        <span className="note">
          {isUnreadable
            ? "Type 15:00, Saturday 15:00, 2026-03-28 3pm, or epoch milliseconds"
            : value && `because ${value.reason}`}
        </span>
      </p>
      {zone.wallAt(atMs) !== wallMs && (
        <p className="panel-line note warning">
          The clocks skip this time, so this is about {clockText(zone.wallAt(atMs), hour12)}.
        </p>
      )}
      {value?.active && obstacle && <p className="panel-line note warning">{obstacle}</p>}
      {value ? (
        <>
          <ul className="rows" aria-label="Clauses">
            {value.rows.map((row) => (
              <li key={`${row.from} ${row.depth}`} ref={row.isDeciding ? scrollToRow : undefined}>
                <button
                  type="button"
                  className={`clause ${row.holds ? "holds" : "fails"}${row.isDeciding ? " deciding" : ""}`}
                  style={{ paddingLeft: 14 + Math.min(row.depth, 6) * 18 }}
                  onClick={() => select(row)}
                >
                  <Icon
                    name={row.holds ? "check" : "cross"}
                    label={`${row.holds}${row.isDeciding ? ", and decides" : ""}`}
                  />
                  <code className="clipped">{row.text}</code> <span className="met">{row.met}</span>
                </button>
              </li>
            ))}
          </ul>
          {value.hidden > 0 && <p className="panel-line note">And {countText(value.hidden, "more clause")}.</p>}
          <p className="panel-line note">{value.raw}</p>
        </>
      ) : (
        <Unavailable failure={failure} />
      )}
    </>
  );
}
