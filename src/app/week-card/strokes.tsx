import { repeatText } from "../../english/repeat-words.ts";
import type { Mark, Spot } from "../../hours/edit/blocks.ts";
import type { Repeat } from "../../hours/edit/scope.ts";
import type { Stroke } from "../../hours/edit/strokes.ts";
import type { Offer } from "../../queries/stroke-notes.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { shortDateText, WEEKDAY_NAMES } from "../../time/display.ts";
import { CopyDayForm, TimesForm } from "../../week/DayForms.tsx";
import { closeDialog, Dialog, openDialog } from "../overlays/Dialog.tsx";
import { editText, toastAboutText } from "../rule-text/edit-text.ts";
import { toast } from "../state/notices.ts";
import { preferences } from "../state/preferences.ts";
import { goToDay, shownWeek, view } from "../state/view.ts";
import { currentSubject } from "../state/workspace.ts";
import { run } from "../tasks/run.ts";

/** The choices that decide what a stroke does and how that is told. */
function strokeOptions(): { repeat: Repeat; hour12: boolean } {
  const { repeat } = view.get();
  return {
    repeat: repeat.kind === "fortnightly" ? { ...repeat, weekStartDay: shownWeek().fromDay } : repeat,
    hour12: preferences.get().hour12,
  };
}

/** Makes a gesture one undoable edit of the text, and says what came of it. */
export async function makeStroke(stroke: Stroke, options = strokeOptions()): Promise<void> {
  const subject = currentSubject();
  const { value, failure } = await run("paint", subject, { stroke, ...options });
  if (failure) return toast(`Painting is off. ${failure.message}`);
  const { source, summary, note } = value;
  const accept = (taken: Offer): unknown => ("day" in taken ? goToDay(taken.day) : makeStroke(taken.stroke, options));
  const offers = (note?.offer ? [note.offer] : []).map((offer) => ({ label: offer.label, run: () => accept(offer) }));
  if (note && source === subject.source) return toastAboutText(note.message, ...offers);
  return void editText(subject.source, source, `${summary} ${note?.message ?? ""}`.trim(), ...offers);
}

function finish(stroke: Stroke): void {
  closeDialog();
  makeStroke(stroke);
}

function openTimes(mark: Mark, reach: string, at?: Spot): void {
  const { hour12 } = preferences.get();
  openDialog(
    <Dialog title={`${at ? "Change" : "Add"} times on ${shortDateText(mark.day)}`}>
      <TimesForm mark={mark} at={at} reach={reach} week={shownWeek()} hour12={hour12} onDone={finish} />
    </Dialog>,
  );
}

export function addTimes(mark: Mark): void {
  openTimes(mark, repeatText(view.get().repeat));
}

export async function editBlock(at: Spot): Promise<void> {
  const { value, failure } = await run("blockToEdit", currentSubject(), { at, ...strokeOptions() });
  if (failure) toast(`Painting is off. ${failure.message}`);
  else if (value) openTimes(value, value.reach, at);
}

export async function copyDay(day: number): Promise<void> {
  const { value, failure } = await run("dayToCopy", currentSubject(), { day, ...strokeOptions() });
  if (failure) return toast(`Painting is off. ${failure.message}`);
  return openDialog(
    <Dialog title={`Copy ${WEEKDAY_NAMES[weekdayOf(day)]}`}>
      <CopyDayForm day={day} week={shownWeek()} {...value} onDone={finish} />
    </Dialog>,
  );
}
