import { type ReactElement, useState } from "react";
import { countText } from "../../base/prose.ts";
import type { Subject } from "../../queries/subject.ts";
import { addYears } from "../../time/calendar.ts";
import { dateText } from "../../time/display.ts";
import { isoDate } from "../../time/iso.ts";
import { dayOf } from "../../time/units.ts";
import { DateField } from "../../ui/fields.tsx";
import { copyText } from "../browser/download.ts";
import { closeDialog, Dialog } from "../overlays/Dialog.tsx";
import { toast } from "../state/notices.ts";
import { wallNow } from "../state/view.ts";
import { useTask } from "../tasks/use-task.ts";

interface Props {
  subject: Subject;
  needsRange: boolean;
  cautions: string[];
}

export function DeviceDialog({ subject, needsRange, cautions }: Props): ReactElement {
  const today = dayOf(wallNow());
  const [fromDay, setFromDay] = useState<number | undefined>(today);
  const [lastDay, setLastDay] = useState<number | undefined>(addYears(today, 2));
  const [isRefused, setRefused] = useState(!needsRange);
  const isRange = fromDay !== undefined && lastDay !== undefined && fromDay <= lastDay;
  const { value, failure, isPending } = useTask(
    "portable",
    isRange ? subject : undefined,
    isRange ? { from: isoDate(fromDay), to: isoDate(lastDay) } : {},
  );
  const copy = async (): Promise<void> => {
    if (!value || !(await copyText(value.text))) return setRefused(true);
    closeDialog();
    return toast(`Copied for the device.${needsRange && isRange ? ` It runs out after ${dateText(lastDay)}.` : ""}`);
  };
  return (
    <Dialog title="Copy for device" isWide>
      {needsRange && (
        <>
          <p>
            A device cannot follow {value?.sunNote ? "the sun" : "the calendar"} as this rule does, so it is written out
            as plain dates.
          </p>
          <div className="row">
            <DateField name="From" day={fromDay} onChange={setFromDay} />
            <DateField name="Until" day={lastDay} onChange={setLastDay} />
          </div>
          <p className="note warning" role="status">
            {isRange
              ? (failure?.message ??
                `The copy runs out after ${dateText(lastDay)}. From then on it is off, until you copy it again.`)
              : "Choose a first and a last day, in that order."}
          </p>
          {value?.sunNote && <p className="note">{value.sunNote}</p>}
        </>
      )}
      {cautions.length > 0 && <p className="note warning">{cautions.join(" ")}</p>}
      <textarea
        className="code"
        readOnly
        rows={6}
        aria-label="Device text"
        value={value?.text ?? ""}
        onFocus={({ target }) => target.select()}
      />
      <div className="dialog-actions">
        <span className="note">
          {isRefused
            ? "The browser did not allow copying. Try this button, or select the text and copy it."
            : value && countText(value.text.length, "character")}
        </span>
        <button type="button" className="button primary" disabled={!value || isPending} onClick={copy} data-first>
          Copy
        </button>
      </div>
    </Dialog>
  );
}
