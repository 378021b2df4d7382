import type { ReactElement } from "react";
import { civilDateOf, weekdayOf } from "../../time/calendar.ts";
import { abbreviate, lengthText, WEEKDAY_NAMES } from "../../time/display.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/units.ts";
import { elapsedMs, type LocalDay } from "../../timetable/local-days.ts";
import { Item, Popover } from "../ui/Popover.tsx";
import { rectangle } from "./geometry.ts";
import { applyDraft, openCopyDay, openTimes } from "./painting.ts";

interface Props {
  day: LocalDay;
  canPaint: boolean;
  isToday: boolean;
}

export function DayHeader({ day, canPaint, isToday }: Props): ReactElement {
  const { epochDay } = day;
  const onMs = elapsedMs(day, day.shown);
  const setAllDay = (turnsOn: boolean): Promise<void> =>
    applyDraft(rectangle(epochDay, epochDay, 0, MS_PER_DAY, turnsOn));
  const label = (
    <>
      <b>
        <span>{abbreviate(WEEKDAY_NAMES[weekdayOf(epochDay)])}</span> <span>{civilDateOf(epochDay).day}</span>
      </b>{" "}
      <small>{onMs === 0 ? "off" : lengthText(onMs).replace(/(h \d+) min$/, "$1")}</small>
    </>
  );
  return (
    // biome-ignore lint/a11y/useSemanticElements: part of a grid that is not a table
    <div role="columnheader" tabIndex={-1} aria-current={isToday ? "date" : undefined}>
      <Popover label={label} className="day-button" disabled={!canPaint}>
        {(close) => (
          <>
            <Item close={close} run={() => setAllDay(true)}>
              All day
            </Item>
            <Item close={close} run={() => setAllDay(false)}>
              Clear
            </Item>
            <Item
              close={close}
              run={() => openTimes({ day: epochDay, fromMs: 9 * MS_PER_HOUR, toMs: 17 * MS_PER_HOUR }, false)}
            >
              Add times…
            </Item>
            <Item close={close} run={() => openCopyDay(epochDay)}>
              Copy to other days…
            </Item>
          </>
        )}
      </Popover>
    </div>
  );
}
