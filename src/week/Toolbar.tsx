import type { ReactNode } from "react";
import { memo, type ReactElement } from "react";
import type { Repeat } from "../hours/edit/scope.ts";
import type { DayRange } from "../time/calendar.ts";
import { abbreviate, dateSpanText } from "../time/display.ts";
import { DateField } from "../ui/fields.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { RepeatChoice } from "./RepeatChoice.tsx";

interface Props {
  /** The chosen day, and the week that it is in. */
  day: number;
  week: DayRange;
  goToDay(day: number): void;
  goToNow(): void;
  /** Undefined while there is nothing to undo. */
  undo?(): void;
  redo?(): void;
  repeat: Repeat;
  chooseRepeat(repeat: Repeat): void;
  repeatOptions(): ReactNode;
}

export const Toolbar = memo(function Toolbar(props: Props): ReactElement {
  const {
    day,
    week: { fromDay, toDay },
    goToDay,
    goToNow,
    undo,
    redo,
    repeat,
    chooseRepeat,
    repeatOptions,
  } = props;
  const title = dateSpanText(fromDay, toDay - 1);
  const shortTitle = title.replace(/[A-Z]\w+/g, abbreviate).replace(/( \d+)? to /, " – ");
  return (
    <div className="card-head">
      <div className="week-nav">
        <IconButton icon="left" name="Previous week" onClick={() => goToDay(day - 7)} />
        <button type="button" className="button" onClick={goToNow}>
          Today
        </button>
        <IconButton icon="right" name="Next week" onClick={() => goToDay(day + 7)} />
        <h2>
          <Popover
            className="button quiet week-title"
            label={
              <>
                <span className="clipped long">{title.includes(" to ") ? shortTitle : title}</span>
                <span className="clipped short">{shortTitle}</span> <Icon name="down" />
              </>
            }
          >
            {() => (
              <div className="form">
                <DateField name="Go to date" day={day} onChange={(picked) => picked !== undefined && goToDay(picked)} />
              </div>
            )}
          </Popover>
        </h2>
      </div>
      <div className="paint-tools">
        <div className="joined">
          <IconButton icon="undo" name="Undo" disabled={!undo} onClick={() => undo?.()} />
          <IconButton icon="redo" name="Redo" disabled={!redo} onClick={() => redo?.()} />
        </div>
        <RepeatChoice repeat={repeat} onChange={chooseRepeat} options={repeatOptions} />
      </div>
    </div>
  );
});
