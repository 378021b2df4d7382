import type { FormEvent, ReactElement } from "react";
import { useState } from "react";
import type { Season } from "../../queries/exceptions.ts";
import type { DayRange } from "../../time/calendar.ts";
import { sameDays } from "../../time/calendar.ts";
import { ALL_DAYS } from "../../timetable/timetable.ts";
import { SeasonFields } from "../../ui/SeasonFields.tsx";
import { closeDialog, Dialog } from "../overlays/Dialog.tsx";

function faultIn({ fromDay, toDay }: DayRange): string | undefined {
  if (sameDays({ fromDay, toDay }, ALL_DAYS)) return "Give a first day, a last day, or both.";
  return toDay <= fromDay ? "The season ends before it starts." : undefined;
}

export function SeasonDialog({ season, onSave }: { season: Season; onSave(season: Season): void }): ReactElement {
  const [name, setName] = useState(season.name ?? "");
  const [days, setDays] = useState(season.days);
  const fault = faultIn(days);
  const save = (event: FormEvent): void => {
    event.preventDefault();
    closeDialog();
    onSave({ ...season, name, days });
  };
  return (
    <Dialog title="Edit the season">
      <form className="form" onSubmit={save}>
        <label className="field stacked">
          <span>Name</span>
          <input value={name} placeholder="Summer" onChange={({ target }) => setName(target.value)} data-first />
        </label>
        <div className="row">
          <SeasonFields days={days} onChange={setDays} />
        </div>
        <p className={fault ? "note warning" : "note"} role="status">
          {fault ?? "Its hours stay as they are. To change those, edit its blocks on the week."}
        </p>
        <div className="dialog-actions">
          <button type="submit" className="button primary" disabled={fault !== undefined}>
            Save
          </button>
        </div>
      </form>
    </Dialog>
  );
}
