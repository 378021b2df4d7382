import type { FormEvent, ReactElement } from "react";
import { useState } from "react";
import { readTimeSpan } from "../../queries/typed-times.ts";
import { timeText } from "../../time/display.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { plus } from "../../timetable/edges.ts";
import type { DayPattern } from "../../timetable/timetable.ts";
import { usePreference } from "../state/preferences.ts";

export function OwnHours({ hours, onChange }: { hours: DayPattern; onChange(hours: DayPattern): void }): ReactElement {
  const hour12 = usePreference("hour12");
  const written = hours.map((ms) => timeText(ms > MS_PER_DAY ? ms - MS_PER_DAY : ms, hour12));
  const [typed, setTyped] = useState<{ over: string; texts: string[] }>();
  const texts = typed?.over === written.join() ? typed.texts : written;
  const firsts = [...texts.keys()].filter((index) => index % 2 === 0);
  const spans = firsts.map((index) => readTimeSpan(texts[index], texts[index + 1], hour12));
  const fault = spans.find((span) => span instanceof Error);
  const isChanged = texts.join() !== written.join();
  const save = (event: FormEvent): void => {
    event.preventDefault();
    if (fault || !isChanged) return;
    onChange(
      spans.flatMap((span) => (span instanceof Error ? [] : [[span.fromMs, span.toMs]])).reduce<DayPattern>(plus, []),
    );
    setTyped(undefined);
  };
  const field = (index: number, name: string): ReactElement => (
    <input
      aria-label={firsts.length > 1 ? `${name} ${Math.floor(index / 2) + 1}` : name}
      aria-invalid={spans[Math.floor(index / 2)] instanceof Error}
      size={hour12 ? 7 : 5}
      value={texts[index]}
      onChange={({ target }) => setTyped({ over: written.join(), texts: texts.with(index, target.value) })}
      onFocus={({ target }) => target.select()}
    />
  );
  return (
    <form className="panel-line row own-hours" onSubmit={save}>
      {firsts.map((index) => (
        <span key={index}>
          {field(index, "Holidays open at")} – {field(index + 1, "Holidays close at")}
        </span>
      ))}
      <button type="submit" className={isChanged ? "button primary" : "button"} disabled={!isChanged || !!fault}>
        Save
      </button>
      {fault && (
        <p className="note warning" role="status">
          {fault.message}
        </p>
      )}
    </form>
  );
}
