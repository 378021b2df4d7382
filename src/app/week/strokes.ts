import { listText } from "../../base/prose.ts";
import { hoursText, weekdaysText } from "../../english/day-words.ts";
import type { Mark, Repeat } from "../../hours/paint/paint.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { dateText, timeSpanText, WEEKDAY_NAMES } from "../../time/display.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { both, leftOnly, mergeEdges } from "../../timetable/edges.ts";
import { run } from "../engine/run.ts";
import type { Subject } from "../engine/session.ts";
import { isShowing, replaceText } from "../rule/editor-state.ts";
import { announce, toast } from "../state/notices.ts";
import { preferences } from "../state/preferences.ts";
import { goToDay, shownWeek, view } from "../state/view.ts";
import { currentSubject } from "../state/workspace.ts";
import type { Draft } from "./geometry.ts";
import { wholeDays, wholeNight } from "./nights.ts";
import { repeatText } from "./RepeatChoice.tsx";

/** A mark that starts after midnight, on the day on which it is seen. */
function onItsOwnDay(mark: Mark): Mark {
  const { day, fromMs, toMs } = mark;
  return fromMs < MS_PER_DAY ? mark : { day: day + 1, fromMs: fromMs - MS_PER_DAY, toMs: toMs - MS_PER_DAY };
}

function marksText(marks: Mark[], state: string): string {
  if (marks.length === 0) return "";
  const times = new Set(marks.map(({ fromMs, toMs }) => hoursText([fromMs, toMs], preferences.get().hour12)));
  return `${weekdaysText([...new Set(marks.map(({ day }) => weekdayOf(day)))])} ${listText([...times])} ${state}. `;
}

/** A stroke changes only what it covers, so closing a Friday leaves the small hours of its night. */
async function offerMorning(before: Subject, erased: Mark[], repeat: Repeat): Promise<void> {
  const last = erased.findLast(({ toMs }) => toMs === MS_PER_DAY);
  const [whole] = last ? await wholeDays(before, { fromDay: last.day, toDay: last.day + 1 }) : [];
  if (!whole || whole.extent.toMs === MS_PER_DAY) return;
  const morning = { ...whole.extent, fromMs: MS_PER_DAY };
  const { day, toMs } = onItsOwnDay(morning);
  const when = repeat.kind === "dates" ? dateText(day) : WEEKDAY_NAMES[weekdayOf(day)];
  toast(`The night runs on into ${when}, where ${timeSpanText(0, toMs, preferences.get().hour12)} is still on.`, {
    label: "Turn it off",
    run: () => applyDraft({ on: [], off: [morning] }, repeat),
  });
}

/** A drag holds one half of a night, and the other half goes with it. */
async function withWholeNight(subject: Subject, draft: Draft): Promise<Draft> {
  const [[half], [moved]] = [draft.off, draft.on];
  const night = await wholeNight(subject, half);
  const shiftMs = moved.fromMs - half.fromMs;
  const on = [{ day: night.day + moved.day - half.day, fromMs: night.fromMs + shiftMs, toMs: night.toMs + shiftMs }];
  return { held: [night], off: [night], on };
}

/** Says why a stroke does not show on a day. */
function explainUnchanged(day: number, repeat: Repeat): void {
  const season = repeat.kind === "weekly" ? repeat.season : undefined;
  if (season && (day < season.fromDay || day >= season.toDay))
    toast(`Painted within the season. ${dateText(day)} is outside the season, so it stays as it is.`, {
      label: "Show the season",
      run: () => goToDay(day < season.fromDay ? season.fromDay : season.toDay - 1),
    });
  else if (repeat.kind === "when")
    toast(`The block keeps its own conditions, and ${dateText(day)} does not meet them.`);
  else
    toast(
      `${dateText(day)} has an exception, which stays in force. Change it with “These dates”, or under Exceptions.`,
    );
}

/** Makes a gesture one undoable edit of the text, and says what came of it. */
export async function applyDraft(draft: Draft, chosen = view.get().repeat): Promise<void> {
  const subject = currentSubject();
  const week = shownWeek();
  if (chosen.kind === "weekly" && chosen.season && chosen.season.toDay <= chosen.season.fromDay)
    return toast("The season ends before it starts. Change its dates under Repeat.");
  const { value, failure } = await run("paint", subject, {
    ...(draft.isMove ? await withWholeNight(subject, draft) : draft),
    repeat: chosen.kind === "fortnightly" ? { ...chosen, weekStartDay: week.fromDay } : chosen,
  });
  if (failure) return toast(`Painting is off. ${failure.message}`);
  const { source, repeat } = value;
  const [on, off] = [value.on, value.off].map((marks) => marks.map(onItsOwnDay));
  const { value: days } = await run("draw", { ...subject, source }, week);
  const isLeftAsItWas = ({ day, fromMs, toMs }: Mark, turnsOn: boolean): boolean => {
    const [marked, shown] = [[fromMs, Math.min(toMs, MS_PER_DAY)], days?.[day - week.fromDay]?.shown];
    return shown !== undefined && mergeEdges(marked, shown, turnsOn ? leftOnly : both).length > 0;
  };
  const unchanged =
    on.length > 0 ? on.find((mark) => isLeftAsItWas(mark, true)) : off.find((mark) => isLeftAsItWas(mark, false));
  // The block would leave its day and land nowhere.
  if (draft.isMove && unchanged && repeat.kind === "when")
    return toast(
      `The block stays: its own conditions leave out ${dateText(unchanged.day)}. “These dates” moves it once.`,
    );
  if (!isShowing(subject.source)) return toast("The text changed meanwhile, so nothing was painted.");

  replaceText(source);
  announce(`${marksText(off, "off")}${marksText(on, "on")}${repeatText(repeat)}.`);
  if (unchanged) explainUnchanged(unchanged.day, repeat);
  else if (on.length === 0) await offerMorning(subject, off, repeat);
}
