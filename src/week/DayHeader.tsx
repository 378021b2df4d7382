import type { ReactElement } from "react";
import { civilDateOf, weekdayOf } from "../time/calendar.ts";
import { abbreviate, lengthText, WEEKDAY_NAMES } from "../time/display.ts";
import { MS_PER_DAY, MS_PER_HOUR, toTheMinute } from "../time/units.ts";
import { elapsedMs, type LocalDay } from "../timetable/local-days.ts";
import { Item, Popover } from "../ui/Popover.tsx";
import { rectangle } from "./geometry.ts";
import type { WeekActions } from "./week-props.ts";

interface Props {
  day: LocalDay;
  canPaint: boolean;
  isToday: boolean;
  isToTheMinute: boolean;
  holiday?: string;
  actions: WeekActions;
}

export function DayHeader({ day, canPaint, isToday, isToTheMinute, holiday, actions }: Props): ReactElement {
  const { epochDay } = day;
  const onMs = elapsedMs(day, day.shown);
  const label = (
    <>
      <b>
        <span>{abbreviate(WEEKDAY_NAMES[weekdayOf(epochDay)])}</span> <span>{civilDateOf(epochDay).day}</span>
      </b>{" "}
      <small>
        {onMs === 0 ? "off" : lengthText(isToTheMinute ? toTheMinute(onMs) : onMs).replace(/(h \d+) min$/, "$1")}
      </small>
    </>
  );
  return (
    // biome-ignore lint/a11y/useSemanticElements: part of a grid that is not a table
    <div
      role="columnheader"
      tabIndex={-1}
      aria-current={isToday ? "date" : undefined}
      className={holiday && "holiday"}
      title={holiday}
    >
      <Popover label={label} className="day-button" disabled={!canPaint}>
        {(close) => (
          <>
            <Item close={close} run={() => actions.stroke(rectangle(epochDay, epochDay, 0, MS_PER_DAY, true).stroke)}>
              All day
            </Item>
            <Item close={close} run={() => actions.stroke({ kind: "clear", day: epochDay })}>
              Clear
            </Item>
            <Item
              close={close}
              run={() => actions.addTimes({ day: epochDay, fromMs: 9 * MS_PER_HOUR, toMs: 17 * MS_PER_HOUR })}
            >
              Add times…
            </Item>
            <Item close={close} run={() => actions.copyDay(epochDay)}>
              Copy to other days…
            </Item>
          </>
        )}
      </Popover>
      {holiday && <span className="unseen">{holiday}</span>}
    </div>
  );
}
