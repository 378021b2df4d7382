// biome-ignore-all lint/a11y/useSemanticElements: blocks are drawn over the cells, which a table's layout would not line up with
// biome-ignore-all lint/a11y/useFocusableInteractive: in a grid only the cells take the focus
import { type PointerEvent, type ReactElement, type SyntheticEvent, useEffect, useRef, useState } from "react";
import { listText } from "../base/prose.ts";
import type { DayDifference } from "../queries/compare.ts";
import type { PlaceMarks } from "../queries/place-marks.ts";
import { shortDateText, timeText } from "../time/display.ts";
import { isoDate } from "../time/iso.ts";
import { dayOf, floorMod, MS_PER_DAY, MS_PER_HOUR } from "../time/units.ts";
import { overlap, spansOf } from "../timetable/edges.ts";
import { elapsedMs, type LocalDay } from "../timetable/local-days.ts";
import { Cell, cellText } from "./Cell.tsx";
import { Column } from "./Column.tsx";
import { DayHeader } from "./DayHeader.tsx";
import { type Draft, spanAt } from "./geometry.ts";
import { useKeys } from "./use-keys.ts";
import type { PointerHandlers } from "./use-mouse.ts";
import { useMouse } from "./use-mouse.ts";
import { useTouch } from "./use-touch.ts";
import type { Hour, RuleFace, ShownDay, WeekActions } from "./week-props.ts";

interface Props {
  /** Seven of them. */
  days: ShownDay[];
  /** The days of the rule that strokes edit. Undefined while painting is off. */
  paintable?: LocalDay[];
  ruleId: string;
  rules: readonly RuleFace[];
  differences?: DayDifference[];
  marks?: PlaceMarks[];
  /** Labels leave out seconds, which for the sun's times are only clutter. A cell still tells them. */
  isToTheMinute: boolean;
  /** Hours to light up, such as those of the clause under the pointer. */
  lit?: LocalDay[];
  /** The hour that takes the focus, and whether someone chose it. */
  current: Hour;
  isPicked: boolean;
  nowWallMs: number;
  hour12: boolean;
  snapMs: number;
  actions: WeekActions;
}

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

function cellOf({ target }: SyntheticEvent): { column: number; hour: number } | undefined {
  const cell = (target as Element).closest<HTMLElement>("[role=gridcell]");
  return cell?.parentElement
    ? { column: [...cell.parentElement.children].indexOf(cell) - 1, hour: Number(cell.dataset.hour) }
    : undefined;
}

export function WeekGrid(props: Props): ReactElement {
  const {
    days,
    paintable,
    ruleId,
    rules,
    differences,
    marks,
    lit,
    current,
    isPicked,
    nowWallMs,
    hour12,
    snapMs,
    actions,
  } = props;
  const { day: pickedDay, hour: pickedHour } = current;
  const grid = useRef<HTMLDivElement>(null);
  const surface = useRef<HTMLDivElement>(null);
  const [draft, setDraft] = useState<Draft>();
  const [pointed, setPointed] = useState<{ column: number; hour: number }>();

  const editAt = ({ day, hour }: Hour): void => {
    const own = paintable?.find(({ epochDay }) => epochDay === day);
    if (!own) return;
    const [fromMs, toMs] = [hour * MS_PER_HOUR, (hour + 1) * MS_PER_HOUR];
    // A block that starts within the hour is meant before one that only ends in it.
    const startMs = spansOf(own.shown).find(([start]) => start > fromMs && start < toMs)?.[0];
    if (startMs !== undefined || spanAt(own, fromMs)) actions.editBlock({ day, ms: startMs ?? fromMs });
    else actions.addTimes({ day, fromMs, toMs });
  };
  const week = { fromDay: days[0].epochDay, toDay: days[0].epochDay + 7 };
  const pointerOptions = { surface, days: paintable, snapMs, ruleId, actions, setDraft };
  const mouse = useMouse(pointerOptions);
  const { onTouch, selected } = useTouch(pointerOptions);
  const byDevice = (name: keyof PointerHandlers) => (event: PointerEvent<HTMLElement>) =>
    event.pointerType === "mouse" ? mouse[name](event) : onTouch(name, event);
  const { onKeyDown, letGo } = useKeys({
    week,
    here: current,
    days: paintable,
    hour12,
    actions,
    setDraft,
    onEnter: editAt,
  });
  const pickCell = (event: SyntheticEvent): void => {
    const cell = cellOf(event);
    if (!cell) return;
    actions.pick({ day: days[cell.column].epochDay, hour: cell.hour });
    if ((event.target as Element).matches(":focus-visible")) setPointed(cell);
  };

  const pickedColumn = floorMod(pickedDay - week.fromDay, 7);
  useEffect(() => {
    if (document.activeElement?.role === "gridcell")
      grid.current?.querySelectorAll<HTMLElement>("[role=gridcell]")[pickedHour * 7 + pickedColumn]?.focus();
  }, [pickedColumn, pickedHour]);

  const dates = days.map(({ epochDay }) => ({ iso: isoDate(epochDay), text: shortDateText(epochDay) }));
  function describeCell(column: number, hour: number): string {
    const day = days[column];
    const ids = new Set(
      day.slots
        ?.filter(({ start, end }) => start < (hour + 1) * MS_PER_HOUR && end > hour * MS_PER_HOUR)
        .flatMap(({ ruleIds }) => ruleIds),
    );
    const names = [...ids].slice(0, 4).map((id) => rules.find((rule) => rule.id === id)?.name ?? "");
    const showing =
      ids.size > 0 ? `, showing ${listText(ids.size > 4 ? [...names, `${ids.size - 4} more`] : names)}` : "";
    const { holiday, taken = [] } = marks?.[column] ?? {};
    const cause = overlap(taken, [hour * MS_PER_HOUR, (hour + 1) * MS_PER_HOUR]) ? ", closed for a public holiday" : "";
    return `${dates[column].text}${holiday ? ` (${holiday})` : ""}, ${timeText(hour * MS_PER_HOUR, hour12)}: ${cellText(day, hour, hour12)}${showing}${cause}`;
  }

  return (
    <div className="week">
      <div
        ref={grid}
        role="grid"
        aria-label="Week"
        aria-describedby="paint-help"
        onPointerDown={byDevice("onPointerDown")}
        onPointerMove={byDevice("onPointerMove")}
        onPointerUp={byDevice("onPointerUp")}
        onPointerCancel={byDevice("onPointerCancel")}
        onKeyDown={onKeyDown}
        onFocus={pickCell}
        onBlur={({ relatedTarget }) => {
          if (relatedTarget?.role === "gridcell") return;
          letGo();
          setPointed(undefined);
        }}
        onDoubleClick={(event) => {
          const cell = cellOf(event);
          // A second tap on a selected block has opened its times already.
          if (cell && selected.length === 0) editAt({ day: days[cell.column].epochDay, hour: cell.hour });
        }}
        onPointerOver={(event) => setPointed(event.pointerType === "touch" ? undefined : cellOf(event))}
        onPointerLeave={() => setPointed(undefined)}
      >
        <div role="row" className="day-headers">
          <div role="columnheader">
            <span className="unseen">Time</span>
          </div>
          {days.map((day, column) => (
            <DayHeader
              isToTheMinute={props.isToTheMinute}
              holiday={marks?.[column].holiday}
              key={day.epochDay}
              day={day}
              canPaint={paintable !== undefined}
              isToday={day.epochDay === dayOf(nowWallMs)}
              actions={actions}
            />
          ))}
        </div>
        {HOURS.map((hour) => (
          <div key={hour} role="row">
            <div role="rowheader">
              <span className={hour % 2 === 1 ? "unseen" : undefined}>{timeText(hour * MS_PER_HOUR, hour12)}</span>
            </div>
            {days.map((day, column) => {
              const isCurrent = column === pickedColumn && hour === pickedHour;
              const share = day.slots ? 0 : elapsedMs(day, day.shown, hour) / (elapsedMs(day, undefined, hour) || 1);
              // Keyed by column, so that the focus stays put when the week turns.
              return (
                <Cell
                  key={column}
                  date={dates[column].iso}
                  hour={hour}
                  label={describeCell(column, hour)}
                  activeMs={elapsedMs(day, day.exact, hour)}
                  share={share}
                  isCurrent={isCurrent}
                  isPicked={isCurrent && isPicked && day.epochDay === pickedDay}
                />
              );
            })}
          </div>
        ))}
        <div ref={surface} className="surface" aria-hidden="true">
          {days.map((day, column) => (
            <Column
              key={day.epochDay}
              day={day}
              rules={rules}
              hour12={hour12}
              nowMs={day.epochDay === dayOf(nowWallMs) ? nowWallMs - day.epochDay * MS_PER_DAY : undefined}
              lit={lit?.[column].shown}
              difference={differences?.[column]}
              marks={marks?.[column]}
              isToTheMinute={props.isToTheMinute}
              draft={draft}
              selected={selected.length > 0 ? selected : undefined}
            />
          ))}
        </div>
      </div>
      {pointed && !draft && (
        <div className="tip-layer">
          <div
            role="tooltip"
            className="tip"
            style={{
              left: `${((pointed.column + 0.5) / 7) * 100}%`,
              top: `${(pointed.hour / 24) * 100}%`,
              translate: `${(pointed.column / 6) * -70 - 15}% calc(-100% - 6px)`,
            }}
          >
            {describeCell(pointed.column, pointed.hour)}
          </div>
        </div>
      )}
    </div>
  );
}
