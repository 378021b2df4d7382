import { type FormEvent, type ReactElement, useState } from "react";
import { orError } from "../../base/errors.ts";
import { hoursText } from "../../english/day-words.ts";
import { readTime } from "../../formats/tables/cells.ts";
import type { Mark } from "../../hours/paint/paint.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { abbreviate, lengthText, shortDateText, timeText, WEEKDAY_NAMES } from "../../time/display.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { WEEKDAYS } from "../../timetable/timetable.ts";
import { usePreference } from "../state/preferences.ts";
import { shownWeek, useView, useWeek } from "../state/view.ts";
import { currentSubject } from "../state/workspace.ts";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog.tsx";
import type { Draft } from "./geometry.ts";
import { type WholeDay, wholeDays, wholeNight } from "./nights.ts";
import { repeatText } from "./RepeatChoice.tsx";
import { applyDraft } from "./strokes.ts";

function finish(draft: Draft, event?: FormEvent): void {
  event?.preventDefault();
  closeDialog();
  applyDraft(draft);
}

function DayChoice({
  legend,
  days,
  without,
  onChange,
}: {
  legend: string;
  days: number[];
  without?: number;
  onChange(days: number[]): void;
}): ReactElement {
  const { fromDay } = useWeek();
  return (
    <fieldset className="day-choice">
      <legend>{legend}</legend>
      {WEEKDAYS.map((step) => fromDay + step).map((day) => (
        <label key={day} className="check">
          <input
            type="checkbox"
            disabled={day === without}
            checked={days.includes(day)}
            onChange={({ target }) => onChange(target.checked ? [...days, day] : days.filter((other) => other !== day))}
          />
          {abbreviate(WEEKDAY_NAMES[weekdayOf(day)])}
        </label>
      ))}
    </fieldset>
  );
}

/** Under the plain "Every week", a block that exists keeps its own dates and conditions. */
function useRepeatText(holdsBlock: boolean): string {
  const repeat = useView("repeat");
  return holdsBlock && repeat.kind === "weekly" && !repeat.season ? "Repeats as it does now" : repeatText(repeat);
}

function TimesDialog({ mark, exists }: { mark: Mark; exists: boolean }): ReactElement {
  const hour12 = usePreference("hour12");
  const [start, setStart] = useState(timeText(mark.fromMs, hour12));
  const [end, setEnd] = useState(timeText(mark.toMs > MS_PER_DAY ? mark.toMs - MS_PER_DAY : mark.toMs, hour12));
  const [days, setDays] = useState([mark.day]);
  const times = orError(() => {
    const [fromMs, endMs] = [readTime(start.trim()) % MS_PER_DAY, readTime(end.trim())];
    return { fromMs, toMs: endMs > fromMs ? endMs : endMs + MS_PER_DAY };
  });
  const isValid = !(times instanceof Error);
  // The old times go on every ticked day, so that one dialog can shorten a whole week.
  const off = exists ? [...new Set([mark.day, ...days])].map((day) => ({ ...mark, day })) : [];
  const held = exists ? [mark] : [];
  const repeat = useRepeatText(exists);
  return (
    <Dialog title={`${exists ? "Change" : "Add"} times on ${shortDateText(mark.day)}`}>
      <form
        className="form"
        onSubmit={(event) => isValid && finish({ held, off, on: days.map((day) => ({ day, ...times })) }, event)}
      >
        <div className="row">
          <label className="field stacked">
            <span>Start</span>
            <input
              value={start}
              size={9}
              onChange={({ target }) => setStart(target.value)}
              onFocus={({ target }) => target.select()}
              data-first
            />
          </label>
          <label className="field stacked">
            <span>End</span>
            <input
              value={end}
              size={9}
              onChange={({ target }) => setEnd(target.value)}
              onFocus={({ target }) => target.select()}
            />
          </label>
        </div>
        <DayChoice legend="Starts on" days={days} onChange={setDays} />
        <p className={isValid ? "note" : "note warning"} role="status">
          {isValid
            ? `${lengthText(times.toMs - times.fromMs)}${times.toMs > MS_PER_DAY ? ", ending the next day" : ""}. ${repeat}.`
            : times.message}
        </p>
        <div className="dialog-actions">
          {exists && (
            <button type="button" className="button" onClick={() => finish({ held, off, on: [] })}>
              Remove
            </button>
          )}
          <button type="submit" className="button primary" disabled={!isValid || days.length === 0}>
            Save
          </button>
        </div>
      </form>
    </Dialog>
  );
}

function CopyDayDialog({ week, epochDay }: { week: WholeDay[]; epochDay: number }): ReactElement {
  const [days, setDays] = useState<number[]>([]);
  const hour12 = usePreference("hour12");
  const held = week.find(({ extent }) => extent.day === epochDay)?.blocks ?? [];
  const hours = held.flatMap(({ fromMs, toMs }) => [fromMs, toMs]);
  const draft = {
    held,
    off: week.map(({ extent }) => extent).filter(({ day }) => days.includes(day)),
    on: days.flatMap((day) => held.map((block) => ({ ...block, day }))),
  };
  const repeat = useRepeatText(held.length > 0);
  return (
    <Dialog title={`Copy ${WEEKDAY_NAMES[weekdayOf(epochDay)]}`}>
      <form className="form" onSubmit={(event) => finish(draft, event)}>
        <DayChoice legend="To" days={days} without={epochDay} onChange={setDays} />
        <p className="note">
          Their hours become {hours.length > 0 ? hoursText(hours, hour12) : "none"}. {repeat}.
        </p>
        <div className="dialog-actions">
          <button type="submit" className="button primary" disabled={days.length === 0}>
            Copy
          </button>
        </div>
      </form>
    </Dialog>
  );
}

export async function openTimes(mark: Mark, exists: boolean): Promise<void> {
  openDialog(<TimesDialog mark={exists ? await wholeNight(currentSubject(), mark) : mark} exists={exists} />);
}

export async function openCopyDay(epochDay: number): Promise<void> {
  openDialog(<CopyDayDialog week={await wholeDays(currentSubject(), shownWeek())} epochDay={epochDay} />);
}
