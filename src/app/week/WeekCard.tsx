import { lazy, type ReactElement, Suspense, useMemo } from "react";
import { lengthText } from "../../time/display.ts";
import { elapsedMs } from "../../timetable/local-days.ts";
import { useStore } from "../state/store.ts";
import { useWeek, view } from "../state/view.ts";
import { useSubject, workspace } from "../state/workspace.ts";
import { Segmented } from "../ui/fields.tsx";
import { Grid } from "./Grid.tsx";
import { ShowingStatus, Status } from "./Status.tsx";
import { Toolbar } from "./Toolbar.tsx";
import { useDays, useShowsAll } from "./use-days.ts";
import "./week.css";
import "./grid.css";
import "./rule-key.css";
import "./bands.css";

const RuleKey = lazy(async () => ({ default: (await import("./RuleKey.tsx")).RuleKey }));

export function WeekCard(): ReactElement {
  const subject = useSubject();
  const { days, isBlank, own, failure, isPending, differences } = useDays(subject, useWeek(), true);
  const hasSeveral = useStore(workspace, ({ document }) => document.rules.length > 1);
  const showsAll = useShowsAll();
  // An empty rule is always true, but its first stroke is meant to turn time on.
  const isEmpty = subject.source.length < 4000 && subject.source.replace(/\/\/.*/g, "").trim() === "";
  const paintable = useMemo(() => (isEmpty ? own?.map((day) => ({ ...day, shown: [] })) : own), [own, isEmpty]);
  const [onMs, weekMs] = [days.map((day) => elapsedMs(day, day.shown)), days.map((day) => elapsedMs(day))].map(
    (parts) => parts.reduce((a, b) => a + b),
  );
  const reason = failure?.code === "not-drawable" ? "the rule cannot be drawn" : "the rule has an error";

  return (
    <section
      className={failure && !showsAll ? "card week-card stale" : "card week-card"}
      aria-label="Heatmap"
      aria-busy={isPending}
      data-blank={isBlank}
    >
      <Toolbar />
      <div className="card-line">
        {failure ? (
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
          {lengthText(onMs)} of this week's {lengthText(weekMs)}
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
      <Grid days={days} paintable={paintable} differences={differences} />
      {showsAll && (
        <Suspense>
          <RuleKey days={days} />
        </Suspense>
      )}
      <p id="paint-help" className="paint-help">
        <span className="for-mouse">
          Drag to paint or erase. Drag a block's edge or label to change it; double-click to type its times.
        </span>
        <span className="for-touch">Hold, then drag, to paint or erase. Tap a block's times to type them.</span>
        <span className="for-keys"> Shift and arrows select, Space paints, Enter types times, Escape cancels.</span>
      </p>
    </section>
  );
}
