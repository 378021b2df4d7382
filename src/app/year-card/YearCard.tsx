import {
  type CSSProperties,
  type KeyboardEvent,
  memo,
  type ReactElement,
  useDeferredValue,
  useEffect,
  useMemo,
  useRef,
} from "react";
import type { Subject } from "../../queries/subject.ts";
import { addYears, civilDateOf, epochDayOf, startOfWeek } from "../../time/calendar.ts";
import { abbreviate, lengthText, MONTH_NAMES } from "../../time/display.ts";
import { IconButton } from "../../ui/Icon.tsx";
import { inkOn } from "../../ui/ink.ts";
import { usePreference } from "../state/preferences.ts";
import { goToDay, useView, view } from "../state/view.ts";
import { useRuleFaces, useSubject } from "../state/workspace.ts";
import { useDays, useShowsAll, useShowsSun } from "../tasks/use-days.ts";
import { useTask } from "../tasks/use-task.ts";
import { type DayLook, looksOf } from "./day-look.ts";
import "./year.css";

const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, ArrowLeft: -7, ArrowRight: 7 };
const MOST_IN_LEGEND = 6;

const DayButton = memo(function DayButton({
  day,
  offset,
  isCurrent,
  label,
  className,
  share,
  color,
  text,
}: DayLook & { day: number; offset: number; isCurrent: boolean }): ReactElement {
  const style = {
    gridArea: `${(offset % 7) + 2} / ${Math.floor(offset / 7) + 1}`,
    "--share": share,
    backgroundColor: color,
    color: color && inkOn(color),
  };
  return (
    <button
      type="button"
      className={text && text.length > 2 ? `${className} small` : className}
      style={style as CSSProperties}
      tabIndex={isCurrent ? 0 : -1}
      aria-current={isCurrent ? "date" : undefined}
      aria-label={label}
      title={label}
      data-text={text}
      onClick={() => goToDay(day)}
    />
  );
});

function onKeyDown(event: KeyboardEvent): void {
  const { day } = view.get();
  if (STEPS[event.key]) goToDay(day + STEPS[event.key]);
  else if (event.key === "PageUp" || event.key === "PageDown") goToDay(addYears(day, event.key === "PageUp" ? -1 : 1));
  else return;
  event.preventDefault();
}

const Year = memo(function Year({ subject }: { subject: Subject }): ReactElement {
  const current = useView("day");
  const firstWeekday = usePreference("firstWeekday");
  const showsAll = useShowsAll();
  const faces = useRuleFaces();
  const rules = showsAll ? faces : undefined;
  const { year } = civilDateOf(current);
  const range = useMemo(() => ({ fromDay: epochDayOf(year, 1, 1), toDay: epochDayOf(year + 1, 1, 1) }), [year]);
  const { days, failure, isPending, differences } = useDays(subject, range, false);
  const showsSun = useShowsSun();
  const { value: steady } = useTask("hoursUnderSteadySun", showsSun && !showsAll ? subject : undefined, range);
  const { looks, mostMs } = useMemo(
    () => looksOf(days, rules ?? [], differences, showsSun ? (steady ?? []) : undefined),
    [days, rules, differences, showsSun, steady],
  );
  const numbers = new Set(looks.map(({ text }) => Number(text) - 1));
  const keyed = (rules ?? [])
    .map((rule, position) => ({ ...rule, position }))
    .filter(({ position }) => numbers.has(position));
  const origin = startOfWeek(range.fromDay, firstWeekday);
  const columnOf = (day: number): number => Math.floor((day - origin) / 7) + 1;

  const scroller = useRef<HTMLFieldSetElement>(null);
  const index = current - range.fromDay;
  useEffect(() => {
    const [element, button] = [scroller.current, scroller.current?.querySelectorAll("button")[index]];
    if (!element || !button) return;
    element.scrollLeft = button.offsetLeft - element.clientWidth / 2;
    if (element.contains(document.activeElement)) button.focus({ preventScroll: true });
  }, [index]);

  const key = (className: string, text: string): ReactElement => (
    <li>
      <span className={`day ${className}`} /> {text}
    </li>
  );
  return (
    <section
      className={failure && !showsAll ? "card year-card stale" : "card year-card"}
      aria-label="Year"
      aria-busy={isPending}
    >
      <div className="card-head">
        <div className="year-nav">
          <IconButton icon="left" name="Previous year" onClick={() => goToDay(addYears(current, -1))} />
          <h2>{year}</h2>
          <IconButton icon="right" name="Next year" onClick={() => goToDay(addYears(current, 1))} />
        </div>
        <ul className="legend" aria-label="Legend">
          {failure && !showsAll && <li>Out of date</li>}
          {rules && <li>Shows longest:</li>}
          {rules ? (
            keyed.slice(0, MOST_IN_LEGEND).map(({ id, name, color, position }) => (
              <li key={id}>
                <span className="day" style={{ background: color, color: inkOn(color) }} data-text={position + 1} />{" "}
                <span className="clipped">{name}</span>
              </li>
            ))
          ) : (
            <li>
              Hours on per day: 0 <span className="scale" /> {lengthText(mostMs)}
            </li>
          )}
          {keyed.length > MOST_IN_LEGEND && <li>and {keyed.length - MOST_IN_LEGEND} more</li>}
          {rules && key("gap key", "Gap")}
          {differences ? key("gained", "Gains") : key("unusual", "Unusual")}
          {differences ? key("lost", "Loses") : key("clock-change", "Clock change")}
        </ul>
      </div>
      <fieldset ref={scroller} className="year" aria-label={`Days of ${year}`} onKeyDown={onKeyDown}>
        <div className="year-days" style={{ "--columns": columnOf(range.toDay - 1) } as CSSProperties}>
          {MONTH_NAMES.map((name, month) => (
            <span
              key={name}
              className="month"
              style={{ gridColumn: `${columnOf(epochDayOf(year, month + 1, 4))} / span 3` }}
              aria-hidden="true"
            >
              {abbreviate(name)}
            </span>
          ))}
          {looks.map((look, at) => (
            // Keyed by place, so that the focus stays put when the year turns
            <DayButton
              key={at}
              {...look}
              day={range.fromDay + at}
              offset={range.fromDay + at - origin}
              isCurrent={at === index}
            />
          ))}
          <span className="shown-week" style={{ gridColumn: columnOf(current) }} />
        </div>
      </fieldset>
    </section>
  );
});

/** Deferred, so that a keystroke reaches the week first. */
export function YearCard(): ReactElement {
  return <Year subject={useDeferredValue(useSubject())} />;
}
