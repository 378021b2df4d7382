import { memo, type ReactElement } from "react";
import { abbreviate, dateSpanText } from "../../time/display.ts";
import { redoEdit, undoEdit, undoState } from "../rule/editor-state.ts";
import { useStore } from "../state/store.ts";
import { goToDay, goToNow, useView, useWeek } from "../state/view.ts";
import { DateField } from "../ui/fields.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { RepeatChoice } from "./RepeatChoice.tsx";

export const Toolbar = memo(function Toolbar(): ReactElement {
  const day = useView("day");
  const { fromDay, toDay } = useWeek();
  const title = dateSpanText(fromDay, toDay - 1);
  const shortTitle = title.replace(/[A-Z]\w+/g, abbreviate).replace(/( \d+)? to /, " – ");
  const canUndo = useStore(undoState, (state) => state.canUndo);
  const canRedo = useStore(undoState, (state) => state.canRedo);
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
          <IconButton icon="undo" name="Undo" disabled={!canUndo} onClick={undoEdit} />
          <IconButton icon="redo" name="Redo" disabled={!canRedo} onClick={redoEdit} />
        </div>
        <RepeatChoice />
      </div>
    </div>
  );
});
