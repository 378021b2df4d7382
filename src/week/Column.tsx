import { lazy, memo, type ReactElement, Suspense } from "react";
import type { Mark } from "../hours/edit/blocks.ts";
import type { DayDifference } from "../queries/compare.ts";
import type { PlaceMarks } from "../queries/place-marks.ts";
import { timeText } from "../time/display.ts";
import { MS_PER_DAY, toTheMinute } from "../time/units.ts";
import { type Edges, leftOnly, mergeEdges, spansOf } from "../timetable/edges.ts";
import { ALL_DAY } from "../timetable/timetable.ts";
import { type Draft, labelStartMs, percent, place, SHORTEST_LABELLED_MS } from "./geometry.ts";
import { Handles } from "./Handles.tsx";
import type { RuleFace, ShownDay } from "./week-props.ts";

interface Props {
  day: ShownDay;
  rules: readonly RuleFace[];
  hour12: boolean;
  isToTheMinute: boolean;
  nowMs?: number;
  lit?: Edges;
  difference?: DayDifference;
  marks?: PlaceMarks;
  draft?: Draft;
  selected?: readonly Mark[];
}

/** More spans than a column has pixels for are left to the cells' shading. */
const MOST_SPANS = 150;

const HolidayName = lazy(async () => ({ default: (await import("./HolidayName.tsx")).HolidayName }));

const RuleBars = lazy(async () => ({ default: (await import("./RuleBars.tsx")).RuleBars }));

function bands(className: string, edges: Edges = [], label?: string): ReactElement[] {
  return spansOf(edges.length > 2 * MOST_SPANS ? [] : edges).map(([fromMs, toMs]) => (
    <div key={fromMs} className={`band ${className}`} style={place(fromMs, toMs)}>
      {label && toMs - fromMs >= SHORTEST_LABELLED_MS && <span>{label}</span>}
    </div>
  ));
}

function Times({ fromMs, toMs, hour12 }: { fromMs: number; toMs: number; hour12: boolean }): ReactElement {
  if (hour12 && toMs - fromMs === MS_PER_DAY) return <span>All day</span>;
  return (
    <>
      <span>{timeText(fromMs, hour12)}–</span>
      <span>{timeText(toMs, hour12)}</span>
    </>
  );
}

/** All that is drawn over one day's cells. The cells say the same to a screen reader. */
export const Column = memo(function Column(props: Props): ReactElement {
  const { day, rules, hour12, isToTheMinute, nowMs, lit, difference, marks, draft, selected } = props;
  const { epochDay, shown, slots, skipped, repeated } = day;
  const blocks = slots || shown.length > 2 * MOST_SPANS ? [] : spansOf(shown);
  const told = (ms: number): number => (isToTheMinute ? toTheMinute(ms) : ms);
  const own = (marks: Draft["on"] = []): Draft["on"] => marks.filter((mark) => mark.day === epochDay);
  return (
    <div className="column">
      {bands("night", marks?.night)}
      {bands("glow", lit)}
      {bands("block", blocks.flat())}
      <div className="rules" />
      {slots && bands("gap", mergeEdges(ALL_DAY, shown, leftOnly), "nothing")}
      {slots && (
        <Suspense>
          <RuleBars slots={slots.slice(0, MOST_SPANS)} rules={rules} hour12={hour12} isToTheMinute={isToTheMinute} />
        </Suspense>
      )}
      {bands("taken", marks?.taken)}
      {bands("gained", difference?.gained, "+")}
      {bands("lost", difference?.lost, "−")}
      {blocks
        .filter(([fromMs, toMs]) => toMs - fromMs >= SHORTEST_LABELLED_MS)
        .map(([fromMs, toMs]) => (
          <div key={fromMs} className="band label" style={place(labelStartMs(fromMs, toMs), toMs)}>
            <span className="grip">
              <Times fromMs={told(fromMs)} toMs={told(toMs)} hour12={hour12} />
            </span>
          </div>
        ))}
      {marks?.holiday && (
        <Suspense>
          <HolidayName name={marks.holiday} taken={marks.taken} shown={shown} />
        </Suspense>
      )}
      {bands("clock-change", skipped, "clocks skip")}
      {bands("clock-change repeated", repeated, "twice")}
      {bands("lit", lit)}
      {[
        ...own(draft?.off).map((mark) => ({ ...mark, state: "off" })),
        ...own(draft?.on).map((mark) => ({ ...mark, state: "on" })),
      ].map(({ fromMs, toMs, state }) => (
        <div key={state} className={`band draft ${state}`} style={place(fromMs, toMs)}>
          {(state === "on" || draft?.on.length === 0) && (
            <span>
              <Times fromMs={fromMs} toMs={toMs} hour12={hour12} />
            </span>
          )}
        </div>
      ))}
      {selected && <Handles halves={selected} day={epochDay} />}
      {nowMs !== undefined && <div className="now" style={{ top: percent(nowMs) }} />}
    </div>
  );
});
