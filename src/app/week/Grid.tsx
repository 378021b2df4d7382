// biome-ignore-all lint/a11y/useSemanticElements: blocks are drawn over the cells, which a table's layout would not line up with
// biome-ignore-all lint/a11y/useFocusableInteractive: in a grid only the cells take the focus
import { type ReactElement, type SyntheticEvent, useEffect, useRef, useState } from "react";
import { listText } from "../../base/prose.ts";
import type { Slot } from "../../schedule/lineup.ts";
import { shortDateText, timeText } from "../../time/display.ts";
import { isoDate } from "../../time/iso.ts";
import { dayOf, MS_PER_DAY, MS_PER_HOUR } from "../../time/units.ts";
import { elapsedMs, type LocalDay } from "../../timetable/local-days.ts";
import type { DayDifference } from "../engine/compare.ts";
import { useNow } from "../state/clock.ts";
import { usePreference } from "../state/preferences.ts";
import { useStore } from "../state/store.ts";
import { pick, view } from "../state/view.ts";
import { useRuleFaces, useZone } from "../state/workspace.ts";
import { Cell, cellText } from "./Cell.tsx";
import { Column } from "./Column.tsx";
import { DayHeader } from "./DayHeader.tsx";
import { blockAt, type Draft } from "./geometry.ts";
import { openTimes } from "./painting.ts";
import { useKeys } from "./use-keys.ts";
import { usePointer } from "./use-pointer.ts";

interface Props {
  days: (LocalDay & { slots?: Slot[] })[];
  /** The days of the rule that strokes edit. Undefined while painting is off. */
  paintable?: LocalDay[];
  differences?: DayDifference[];
}

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

function cellOf({ target }: SyntheticEvent): { column: number; hour: number } | undefined {
  const cell = (target as Element).closest<HTMLElement>("[role=gridcell]");
  return cell?.parentElement
    ? { column: [...cell.parentElement.children].indexOf(cell) - 1, hour: Number(cell.dataset.hour) }
    : undefined;
}

export function Grid({ days, paintable, differences }: Props): ReactElement {
  const hour12 = usePreference("hour12");
  const rules = useRuleFaces();
  const nowWallMs = useZone().wallAt(useNow());
  const { day: pickedDay, msOfDay, isPicked, lit } = useStore(view, (state) => state);
  const pickedHour = Math.floor(msOfDay / MS_PER_HOUR);
  const grid = useRef<HTMLDivElement>(null);
  const surface = useRef<HTMLDivElement>(null);
  const [draft, setDraft] = useState<Draft>();
  const [pointed, setPointed] = useState<{ column: number; hour: number }>();

  const editAt = (day: number, hour: number): void => {
    const own = paintable?.find(({ epochDay }) => epochDay === day);
    const fromMs = hour * MS_PER_HOUR;
    const block =
      own &&
      blockAt(
        own,
        own.shown.find((edge, index) => index % 2 === 0 && edge > fromMs && edge < fromMs + MS_PER_HOUR) ?? fromMs,
      );
    if (own) openTimes(block ?? { day, fromMs, toMs: fromMs + MS_PER_HOUR }, block !== undefined);
  };
  const pointer = usePointer({ surface, days: paintable, setDraft });
  const { onKeyDown, letGo } = useKeys({ days: paintable, setDraft, onEnter: ({ day, hour }) => editAt(day, hour) });
  const pickCell = (event: SyntheticEvent): void => {
    const cell = cellOf(event);
    if (!cell) return;
    const isNew =
      days[cell.column].epochDay !== view.get().day || cell.hour !== Math.floor(view.get().msOfDay / MS_PER_HOUR);
    if (isNew) pick(days[cell.column].epochDay * MS_PER_DAY + cell.hour * MS_PER_HOUR);
    else view.set({ isPicked: true });
    if ((event.target as Element).matches(":focus-visible")) setPointed(cell);
  };

  const pickedColumn = (((pickedDay - days[0].epochDay) % 7) + 7) % 7;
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
    return `${dates[column].text}, ${timeText(hour * MS_PER_HOUR, hour12)}: ${cellText(day, hour, hour12)}${showing}`;
  }

  return (
    <div className="week">
      <div
        ref={grid}
        role="grid"
        aria-label="Week"
        aria-describedby="paint-help"
        {...pointer}
        onKeyDown={onKeyDown}
        onFocus={pickCell}
        onBlur={({ relatedTarget }) => {
          if (relatedTarget?.role === "gridcell") return;
          letGo();
          setPointed(undefined);
        }}
        onDoubleClick={(event) => {
          const cell = cellOf(event);
          if (cell) editAt(days[cell.column].epochDay, cell.hour);
        }}
        onPointerOver={(event) => setPointed(event.pointerType === "touch" ? undefined : cellOf(event))}
        onPointerLeave={() => setPointed(undefined)}
      >
        <div role="row" className="day-headers">
          <div role="columnheader">
            <span className="unseen">Time</span>
          </div>
          {days.map((day) => (
            <DayHeader
              key={day.epochDay}
              day={day}
              canPaint={paintable !== undefined}
              isToday={day.epochDay === dayOf(nowWallMs)}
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
              draft={draft}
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
