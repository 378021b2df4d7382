import { type FormEvent, type ReactElement, useState } from "react";
import { capitalised } from "../base/prose.ts";
import type { Mark, Spot } from "../hours/edit/blocks.ts";
import type { Stroke } from "../hours/edit/strokes.ts";
import { readTimeSpan } from "../queries/typed-times.ts";
import type { DayRange } from "../time/calendar.ts";
import { weekdayOf } from "../time/calendar.ts";
import { abbreviate, lengthText, timeSpanText, timeText, WEEKDAY_NAMES } from "../time/display.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { WEEKDAYS } from "../timetable/timetable.ts";

interface DayChoiceProps {
  legend: string;
  week: DayRange;
  days: number[];
  without?: number;
  onChange(days: number[]): void;
}

function DayChoice({ legend, week: { fromDay }, days, without, onChange }: DayChoiceProps): ReactElement {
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

interface FormProps {
  week: DayRange;
  /** Which days the change is for, in words. */
  reach: string;
  onDone(stroke: Stroke): void;
}

interface TimesProps extends FormProps {
  mark: Mark;
  /** Where the block is, if there is one already. */
  at?: Spot;
  hour12: boolean;
}

export function TimesForm({ mark, at, week, reach, hour12, onDone }: TimesProps): ReactElement {
  const [start, setStart] = useState(timeText(mark.fromMs, hour12));
  const [end, setEnd] = useState(timeText(mark.toMs > MS_PER_DAY ? mark.toMs - MS_PER_DAY : mark.toMs, hour12));
  const [days, setDays] = useState([mark.day]);
  const times = readTimeSpan(start, end, hour12);
  const isValid = !(times instanceof Error);
  const save = (event: FormEvent): void => {
    event.preventDefault();
    if (!isValid) return;
    onDone(at ? { kind: "retype", at, days, times } : { kind: "paint", marks: days.map((day) => ({ day, ...times })) });
  };
  return (
    <form className="form" onSubmit={save}>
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
      <DayChoice legend="Starts on" week={week} days={days} onChange={setDays} />
      <p className={isValid ? "note" : "note warning"} role="status">
        {isValid
          ? `${capitalised(timeSpanText(times.fromMs, times.toMs, hour12))} is ${lengthText(times.toMs - times.fromMs)}${times.toMs > MS_PER_DAY ? ", ending the next day" : ""}. ${reach}.`
          : times.message}
      </p>
      <div className="dialog-actions">
        {at && (
          <button type="button" className="button" onClick={() => onDone({ kind: "retype", at, days })}>
            Remove
          </button>
        )}
        <button type="submit" className="button primary" disabled={!isValid || days.length === 0}>
          Save
        </button>
      </div>
    </form>
  );
}

export function CopyDayForm({
  day,
  hours,
  week,
  reach,
  onDone,
}: FormProps & { day: number; hours: string }): ReactElement {
  const [days, setDays] = useState<number[]>([]);
  const copy = (event: FormEvent): void => {
    event.preventDefault();
    onDone({ kind: "copy", day, toDays: days });
  };
  return (
    <form className="form" onSubmit={copy}>
      <DayChoice legend="To" week={week} days={days} without={day} onChange={setDays} />
      <p className="note">
        Their hours become {hours}. {reach}.
      </p>
      <div className="dialog-actions">
        <button type="submit" className="button primary" disabled={days.length === 0}>
          Copy
        </button>
      </div>
    </form>
  );
}
