import { lazy, type ReactElement, Suspense, useMemo } from "react";
import type { DayDifference } from "../../queries/compare.ts";
import type { PlaceMarks } from "../../queries/place-marks.ts";
import type { Subject } from "../../queries/subject.ts";
import { lengthText } from "../../time/display.ts";
import { MS_PER_HOUR, MS_PER_MINUTE, toTheMinute } from "../../time/units.ts";
import type { LocalDay } from "../../timetable/local-days.ts";
import { elapsedMs } from "../../timetable/local-days.ts";
import { isAllDay } from "../../timetable/timetable.ts";
import { Segmented } from "../../ui/fields.tsx";
import { preloaded } from "../../ui/preloaded.tsx";
import { Toolbar } from "../../week/Toolbar.tsx";
import { WeekGrid } from "../../week/WeekGrid.tsx";
import type { ShownDay } from "../../week/week-props.ts";
import { redoEdit, undoEdit, undoState } from "../rule-text/editor.ts";
import { useNow } from "../state/clock.ts";
import { journal } from "../state/journal.ts";
import { usePreference } from "../state/preferences.ts";
import { useStore } from "../state/store.ts";
import { chooseRepeat, goToDay, goToNow, useView, useWeek, view } from "../state/view.ts";
import { currentRule, useRuleFaces, useSubject, useZone, workspace } from "../state/workspace.ts";
import { holidayLoads } from "../tasks/holidays.ts";
import { useDays, useShowsAll, useShowsSun } from "../tasks/use-days.ts";
import { useTask } from "../tasks/use-task.ts";
import { WEEK_ACTIONS } from "./actions.ts";
import { ShowingStatus, Status } from "./Status.tsx";
import { usePlaceMarks } from "./use-place-marks.ts";
import "../../week/week.css";
import "../../week/grid.css";
import "../../week/rule-key.css";
import "../../week/bands.css";

const AllRulesKey = lazy(async () => ({ default: (await import("./AllRulesKey.tsx")).AllRulesKey }));

const RepeatMenu = preloaded(async () => (await import("./RepeatMenu.tsx")).RepeatMenu);

function repeatMenu(): ReactElement {
  return <RepeatMenu />;
}

function WeekToolbar(): ReactElement {
  const text = useStore(undoState, (state) => state);
  const { done, undone } = useStore(journal, (state) => state);
  const [canUndo, canRedo] = [text.canUndo || done.length > 0, text.canRedo || undone.length > 0];
  return (
    <Toolbar
      day={useView("day")}
      week={useWeek()}
      goToDay={goToDay}
      goToNow={goToNow}
      undo={canUndo ? undoEdit : undefined}
      redo={canRedo ? redoEdit : undefined}
      repeat={useView("repeat")}
      chooseRepeat={chooseRepeat}
      repeatOptions={repeatMenu}
    />
  );
}

/** An empty rule is always true, but its first stroke is meant to turn time on. */
function usePaintable(subject: Subject, own: LocalDay[] | undefined): LocalDay[] | undefined {
  const isAlwaysOn = own?.every(({ shown }) => isAllDay(shown));
  const isEmpty = useTask("isEmpty", isAlwaysOn ? subject : undefined, {}).value;
  return useMemo(() => (isEmpty ? own?.map((day) => ({ ...day, shown: [] })) : own), [own, isEmpty]);
}

function Grid(props: {
  days: ShownDay[];
  paintable?: LocalDay[];
  differences?: DayDifference[];
  marks?: PlaceMarks[];
}): ReactElement {
  const { day, msOfDay, isPicked, lit } = useStore(view, (state) => state);
  return (
    <WeekGrid
      {...props}
      ruleId={useStore(workspace, (state) => currentRule(state).id)}
      rules={useRuleFaces()}
      lit={lit}
      isToTheMinute={useShowsSun()}
      current={{ day, hour: Math.floor(msOfDay / MS_PER_HOUR) }}
      isPicked={isPicked}
      nowWallMs={useZone().wallAt(useNow())}
      hour12={usePreference("hour12")}
      snapMs={usePreference("snapMinutes") * MS_PER_MINUTE}
      actions={WEEK_ACTIONS}
    />
  );
}

export function WeekCard(): ReactElement {
  const subject = useSubject();
  const { days, isBlank, own, failure, isPending, differences } = useDays(subject, useWeek(), true);
  const hasSeveral = useStore(workspace, ({ document }) => document.rules.length > 1);
  const showsAll = useShowsAll();
  const showsSun = useShowsSun();
  const paintable = usePaintable(subject, own);
  const marks = usePlaceMarks(subject, failure !== undefined);
  const { region } = subject.environment.place;
  const isLoading = useStore(holidayLoads, (loads) => region !== undefined && !Object.hasOwn(loads, region));
  const onMs = days.reduce((sum, day) => sum + elapsedMs(day, day.shown), 0);
  const weekMs = days.reduce((sum, day) => sum + elapsedMs(day), 0);
  const reason = failure?.code === "not-drawable" ? "the rule cannot be drawn" : "the rule has an error";

  return (
    <section
      className={failure && !showsAll ? "card week-card stale" : "card week-card"}
      aria-label="Heatmap"
      aria-busy={isPending}
      data-blank={isBlank}
    >
      <WeekToolbar />
      <div className="card-line">
        {isLoading ? (
          <p className="status" role="status">
            <progress aria-label="Loading public holidays" /> Loading public holidays…
          </p>
        ) : failure ? (
          <p className="status" role="status">
            <span className="pill warning">{showsAll ? "Left out" : "Out of date"}</span> Painting is off while {reason}
            .
          </p>
        ) : showsAll ? (
          <ShowingStatus />
        ) : (
          <Status />
        )}
        <p className="total">
          {lengthText(showsSun ? toTheMinute(onMs) : onMs)} of this week's {lengthText(weekMs)}
        </p>
        {hasSeveral && (
          <Segmented
            name="Show"
            value={showsAll}
            options={[
              [false, "This rule"],
              [true, "All rules"],
            ]}
            onChange={(showsAllRules) => view.set({ showsAllRules })}
          />
        )}
      </div>
      <Grid days={days} paintable={paintable} differences={differences} marks={marks} />
      {showsAll && (
        <Suspense>
          <AllRulesKey days={days} />
        </Suspense>
      )}
      <p id="paint-help" className="paint-help">
        <span className="for-mouse">
          Drag to paint or erase. Drag a block's edge or label to change it; double-click to type its times.
        </span>
        <span className="for-touch">
          Tap a block to resize it. Hold, then drag, to paint or erase. Swipe to turn the week.
        </span>
        {showsSun && <span> Night is shaded.</span>}
        <span className="for-keys"> Shift and arrows select, Space paints, Enter types times, Escape cancels.</span>
      </p>
    </section>
  );
}
