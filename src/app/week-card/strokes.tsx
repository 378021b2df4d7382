import { repeatText } from "../../english/repeat-words.ts";
import type { Mark, Spot } from "../../hours/edit/blocks.ts";
import type { Repeat } from "../../hours/edit/scope.ts";
import type { Stroke } from "../../hours/edit/strokes.ts";
import type { Offer } from "../../queries/stroke-notes.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { shortDateText, WEEKDAY_NAMES } from "../../time/display.ts";
import { CopyDayForm, TimesForm } from "../../week/DayForms.tsx";
import { closeDialog, Dialog, openDialog } from "../overlays/Dialog.tsx";
import { isShowing, replaceText } from "../rule-text/editor.ts";
import { announce, notices, toast } from "../state/notices.ts";
import { preferences } from "../state/preferences.ts";
import { goToDay, shownWeek, view } from "../state/view.ts";
import { currentRule, currentSubject, workspace } from "../state/workspace.ts";
import { run } from "../tasks/run.ts";

/** The choices that decide what a stroke does and how that is told. */
function strokeOptions(): { repeat: Repeat; hour12: boolean } {
  const { repeat } = view.get();
  return {
    repeat: repeat.kind === "fortnightly" ? { ...repeat, weekStartDay: shownWeek().fromDay } : repeat,
    hour12: preferences.get().hour12,
  };
}

/** A note, and what it offers, is about one text. After Undo or any other edit it would mislead. */
function dropToastOnEdit(): void {
  const [{ toast: shown }, { source }] = [notices.get(), currentRule()];
  const stop = workspace.subscribe(() => {
    if (currentRule().source === source) return;
    stop();
    if (notices.get().toast === shown) notices.set({ toast: undefined });
  });
}

/** Makes a gesture one undoable edit of the text, and says what came of it. */
export async function makeStroke(stroke: Stroke, options = strokeOptions()): Promise<void> {
  const subject = currentSubject();
  const { value, failure } = await run("paint", subject, { stroke, ...options });
  if (failure) return toast(`Painting is off. ${failure.message}`);
  if (!isShowing(subject.source)) return toast("The text changed meanwhile, so nothing was painted.");
  replaceText(value.source);
  announce(value.summary);
  if (!value.note) return notices.set({ toast: undefined });
  const { message, offer } = value.note;
  const accept = (taken: Offer): unknown => ("day" in taken ? goToDay(taken.day) : makeStroke(taken.stroke, options));
  toast(message, offer && { label: offer.label, run: () => accept(offer) });
  return dropToastOnEdit();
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
