import { type ReactElement, useState } from "react";
import type { ExportKind } from "../../queries/file-queries.ts";
import { addYears } from "../../time/calendar.ts";
import { isoDate } from "../../time/iso.ts";
import { dayOf } from "../../time/units.ts";
import { DateField } from "../../ui/fields.tsx";
import { download } from "../browser/download.ts";
import { closeDialog, Dialog } from "../overlays/Dialog.tsx";
import { wallNow } from "../state/view.ts";
import { useDocument } from "../state/workspace.ts";
import { useTask } from "../tasks/use-task.ts";

const FORMATS: Record<ExportKind, { title: string; about: string; extension: string; type: string; years: number }> = {
  playlists: {
    title: "Export Screenly playlists",
    about:
      "Each rule becomes a playlist with a portable predicate. The dates matter only for rules that repeat by the calendar or use holidays or the sun.",
    extension: "playlists.json",
    type: "application/json",
    years: 2,
  },
  csv: {
    title: "Export a spreadsheet",
    about: "A row for each time that an enabled rule is on, even while one of higher priority shows instead.",
    extension: "csv",
    type: "text/csv",
    years: 1,
  },
  calendar: {
    title: "Export a calendar",
    about: "An event for each time that an enabled rule is on, even while one of higher priority shows instead.",
    extension: "ics",
    type: "text/calendar",
    years: 1,
  },
};

export function ExportDialog({ kind }: { kind: ExportKind }): ReactElement {
  const { title, about, extension, type, years } = FORMATS[kind];
  const document = useDocument();
  const today = dayOf(wallNow());
  const [fromDay, setFromDay] = useState<number | undefined>(today);
  const [lastDay, setLastDay] = useState<number | undefined>(addYears(today, years));
  const isRange = fromDay !== undefined && lastDay !== undefined && fromDay <= lastDay;
  const range = isRange ? { from: isoDate(fromDay), to: isoDate(lastDay) } : { from: "", to: "" };
  const { value, failure, isPending } = useTask("writeExport", isRange ? document : undefined, { kind, ...range });
  const refusal = isRange
    ? failure && `This cannot be exported yet. ${failure.message}`
    : "Choose a first and a last day, in that order.";
  const save = (): void => {
    if (value) download(`${document.name}.${extension}`, value.text, type);
    closeDialog();
  };
  return (
    <Dialog title={title} isWide isBusy={isPending}>
      <p>{about}</p>
      <div className="row">
        <DateField name="From" day={fromDay} onChange={setFromDay} />
        <DateField name="Until" day={lastDay} onChange={setLastDay} />
      </div>
      {(refusal ? [refusal] : (value?.warnings ?? [])).slice(0, 10).map((message) => (
        <p key={message} className="note warning" role="alert">
          {message}
        </p>
      ))}
      <div className="dialog-actions">
        <button type="button" className="button primary" disabled={!value || isPending} onClick={save}>
          Download
        </button>
      </div>
    </Dialog>
  );
}
