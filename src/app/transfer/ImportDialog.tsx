import { type ReactElement, useEffect, useMemo, useState } from "react";
import { RuleError } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { countText, excerpt } from "../../base/prose.ts";
import type { DateOrder, Imported } from "../../formats/files/types.ts";
import type { Preview } from "../../queries/file-queries.ts";
import { placeOf } from "../../schedule/document-place.ts";
import { addYears } from "../../time/calendar.ts";
import { isoDate } from "../../time/iso.ts";
import { dayOf } from "../../time/units.ts";
import { DateField, Segmented } from "../../ui/fields.tsx";
import { closeDialog, Dialog } from "../overlays/Dialog.tsx";
import { usePreference } from "../state/preferences.ts";
import { wallNow } from "../state/view.ts";
import { currentRule, useDocument, useZone } from "../state/workspace.ts";
import { useTask } from "../tasks/use-task.ts";
import { addAsExceptions, addToSchedule, openAsNew } from "./adopt.ts";
import "./transfer.css";

const FORMAT_NAMES: Record<Imported["format"], string> = {
  document: "a Daypart file",
  link: "a link",
  playlists: "Screenly playlists",
  csv: "a spreadsheet",
  icalendar: "a calendar",
  text: "plain text",
};
const MOST_PREVIEWED = 20;

function Contents({ preview: { document, problems, format, sentences } }: { preview: Preview }): ReactElement {
  const rest = (count: number): ReactElement | false =>
    count > MOST_PREVIEWED && <li className="note">And {count - MOST_PREVIEWED} more.</li>;
  return (
    <>
      <p role="status">
        <b>{countText(document.rules.length, "rule")}</b> from {FORMAT_NAMES[format]}
        {problems.length > 0 && `, with ${countText(problems.length, "problem")}`}. Nothing has changed yet.
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <ul className="preview" aria-label="Preview" tabIndex={0}>
        {problems.slice(0, MOST_PREVIEWED).map(({ message }) => (
          <li key={message} className="note warning">
            {message}
          </li>
        ))}
        {rest(problems.length)}
        {document.rules.slice(0, MOST_PREVIEWED).map(({ id, name, enabled, priority }, index) => (
          <li key={id}>
            <b>{name}</b> {priority !== 0 && `· priority ${priority}`} {!enabled && "· disabled"}{" "}
            <small>{sentences[index]}</small>
          </li>
        ))}
        {rest(document.rules.length)}
      </ul>
    </>
  );
}

export function ImportDialog({ given }: { given?: File | string }): ReactElement {
  const timeZone = useZone().name;
  const place = placeOf(useDocument());
  const [file, setFile] = useState(given instanceof File ? given : undefined);
  const [bytes, setBytes] = useState<Uint8Array | RuleError>();
  const [text, setText] = useState(typeof given === "string" ? given : "");
  const [dateOrder, setDateOrder] = useState<DateOrder>();
  const [fromDay, setFromDay] = useState<number | undefined>(dayOf(wallNow()));
  const [lastDay, setLastDay] = useState<number | undefined>(addYears(dayOf(wallNow()), 2));
  useEffect(() => {
    setBytes(undefined);
    // One byte past the limit is enough for the importer to refuse it.
    file
      ?.slice(0, LIMITS.fileBytes + 1)
      .arrayBuffer()
      .then(
        (buffer) => setBytes(new Uint8Array(buffer)),
        () => setBytes(new RuleError("unreadable", "The browser could not read this file.")),
      );
  }, [file]);

  const hour12 = usePreference("hour12");
  const content = file ? bytes : text.trim() ? text : undefined;
  const input = useMemo(
    () => (content === undefined || content instanceof RuleError ? undefined : { content }),
    [content],
  );
  const [from, to] = [fromDay, lastDay].map((day) => (day === undefined ? undefined : isoDate(day)));
  const {
    value: imported,
    isPending,
    ...job
  } = useTask("previewImport", input, { timeZone, place, dateOrder, from, to, hour12 });
  const failure = content instanceof RuleError ? content : job.failure;
  const ambiguity = imported?.problems.find(({ code }) => code === "ambiguous-date");
  const isAsking = ambiguity !== undefined;
  const isReady = imported !== undefined && imported.document.rules.length > 0 && !isAsking && !isPending;

  const finish = (adopt: (result: Imported, message: string) => void) => (): void => {
    if (!imported) return;
    closeDialog();
    adopt(imported, `Imported from ${FORMAT_NAMES[imported.format]}.`);
  };
  const nameFor = ({ document, format }: Imported): string =>
    file && format !== "document" && format !== "link" ? file.name.replace(/(\.playlists)?\.\w+$/, "") : document.name;
  const change = (nextFile: File | undefined, nextText: string): void => {
    setFile(nextFile);
    setText(nextText);
    setDateOrder(undefined);
  };

  return (
    <Dialog title="Import" isWide isBusy={isPending}>
      <label className="drop">
        <input type="file" className="unseen" data-first onChange={({ target }) => change(target.files?.[0], "")} />
        <b className="clipped">{file?.name ?? "Choose a file, or drop one here"}</b>
        <small>A Daypart file, Screenly playlists, CSV, iCalendar or a rule as text</small>
      </label>
      <textarea
        className="code"
        rows={file ? 1 : 3}
        aria-label="Text to import"
        placeholder="Or paste it here"
        spellCheck={false}
        value={text}
        onChange={({ target }) => change(undefined, target.value)}
      />
      {(imported?.format === "icalendar" || failure?.code === "invalid-window") && (
        <div className="row">
          <DateField name="Repeating events from" day={fromDay} onChange={setFromDay} />
          <DateField name="Until" day={lastDay} onChange={setLastDay} />
        </div>
      )}
      {imported?.repeatsUntil && (
        <p className="note">Events that repeat are written out as dates, and stop after that last day.</p>
      )}
      {(isAsking || dateOrder) && (
        <div className="row">
          <span>In these dates, which comes first?</span>
          <Segmented<DateOrder | undefined>
            name="Order of dates"
            value={dateOrder}
            options={[
              ["dmy", "Day first"],
              ["mdy", "Month first"],
            ]}
            onChange={setDateOrder}
          />
        </div>
      )}
      {ambiguity && <p role="status">{ambiguity.message}</p>}
      {failure && (
        <p className="note warning" role="alert">
          {failure.message}
        </p>
      )}
      {imported && !isAsking && <Contents preview={imported} />}
      {imported && imported.document.timeZone !== timeZone && (
        <p className="note">
          It is set in {imported.document.timeZone}. Added to this schedule, its clock times would be read in {timeZone}
          .
        </p>
      )}
      <div className="dialog-actions">
        {imported?.format === "icalendar" && imported.document.rules.length === 1 && (
          <button
            type="button"
            className="button"
            disabled={!isReady}
            onClick={finish(({ document }, message) => addAsExceptions(document.rules[0].source, message))}
          >
            Add as exceptions to “{excerpt(currentRule().name, 18)}”
          </button>
        )}
        <button
          type="button"
          className="button"
          disabled={!isReady}
          onClick={finish(({ document }, message) => addToSchedule(document, message))}
        >
          Add to this schedule
        </button>
        <button
          type="button"
          className="button primary"
          disabled={!isReady}
          onClick={finish((each, message) => openAsNew({ ...each.document, name: nameFor(each) }, message))}
        >
          Open as a new schedule
        </button>
      </div>
    </Dialog>
  );
}
