import { both, type Edges, leftOnly, mergeEdges, spansOf } from "../../schedule/edges.ts";
import type { Mark } from "../../schedule/paint/paint.ts";
import { weekdaysText } from "../../schedule/words/day-words.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { dateText, listText, timeSpanText } from "../../time/wording.ts";
import { run } from "../engine/run.ts";
import type { Subject } from "../engine/session.ts";
import { isShowing, replaceText } from "../rule/editor-state.ts";
import { announce, toast } from "../state/notices.ts";
import { preferences } from "../state/preferences.ts";
import { shownWeek, view } from "../state/view.ts";
import { currentSubject } from "../state/workspace.ts";
import type { Draft } from "./geometry.ts";
import { repeatText } from "./RepeatChoice.tsx";

function withoutOverlap(marks: Mark[], others: Mark[]): Mark[] {
  return marks.flatMap((mark) => {
    const left = others
      .filter(({ day }) => day === mark.day)
      .reduce<Edges>(
        (edges, { fromMs, toMs }) => mergeEdges(edges, [fromMs, toMs], leftOnly),
        [mark.fromMs, mark.toMs],
      );
    // An overnight mark keeps its start, since its morning repeats with its evening.
    return mark.toMs > MS_PER_DAY ? [mark] : spansOf(left).map(([fromMs, toMs]) => ({ day: mark.day, fromMs, toMs }));
  });
}

function marksText(marks: Mark[], state: string): string {
  if (marks.length === 0) return "";
  const times = new Set(marks.map(({ fromMs, toMs }) => timeSpanText(fromMs, toMs, preferences.get().hour12)));
  return `${weekdaysText([...new Set(marks.map(({ day }) => weekdayOf(day)))])} ${listText([...times])} ${state}. `;
}

/** A stroke changes only what it covers, so closing a Friday leaves the small hours of its night. */
async function offerMorning(before: Subject, erased: Mark[]): Promise<void> {
  const last = erased.findLast(({ toMs }) => toMs === MS_PER_DAY);
  if (!last) return;
  const day = last.day + 1;
  const { value: [evening, morning] = [] } = await run("draw", before, { fromDay: last.day, toDay: day + 1 });
  const [fromMs, toMs] = morning?.shown ?? [];
  if (evening?.shown.at(-1) !== MS_PER_DAY || fromMs !== 0 || toMs > MS_PER_DAY / 2) return;
  const times = timeSpanText(fromMs, toMs, preferences.get().hour12);
  toast(`The night runs on into ${dateText(day)}, where ${times} is still on.`, {
    label: "Turn it off",
    run: () => applyDraft({ on: [], off: [{ day, fromMs, toMs }] }, { kind: "dates" }),
  });
}

/** Makes a gesture one undoable edit of the text, and says what came of it. */
export async function applyDraft({ on, off }: Draft, chosen = view.get().repeat): Promise<void> {
  const subject = currentSubject();
  const week = shownWeek();
  const repeat = chosen.kind === "fortnightly" ? { ...chosen, weekStartDay: week.fromDay } : chosen;
  const season = repeat.kind === "weekly" ? repeat.season : undefined;
  if (season && season.toDay <= season.fromDay)
    return toast("The season ends before it starts. Change its dates under Repeat.");
  // Time that stays on is not erased first, since erasing reaches further than painting puts back.
  const erased = withoutOverlap(off, on);
  const { value: source, failure } = await run("paint", subject, { repeat, on, off: erased });
  if (failure) return toast(`Painting is off. ${failure.message}`);
  if (!isShowing(subject.source)) return toast("The text changed meanwhile, so nothing was painted.");
  replaceText(source);
  announce(`${marksText(erased, "off")}${marksText(on, "on")}${repeatText(repeat)}.`);

  const { value: days } = await run("draw", { ...subject, source }, week);
  const isLeftAsItWas = ({ day, fromMs, toMs }: Mark, turnsOn: boolean): boolean => {
    const [marked, shown] = [[fromMs, Math.min(toMs, MS_PER_DAY)], days?.[day - week.fromDay]?.shown];
    return shown !== undefined && mergeEdges(marked, shown, turnsOn ? leftOnly : both).length > 0;
  };
  const unchanged =
    on.find((mark) => isLeftAsItWas(mark, true)) ??
    (on.length === 0 ? erased.find((mark) => isLeftAsItWas(mark, false)) : undefined);
  if (!unchanged) return repeat.kind === "dates" && on.length === 0 ? offerMorning(subject, erased) : undefined;
  const isOutOfSeason = season && (unchanged.day < season.fromDay || unchanged.day >= season.toDay);
  return toast(
    `${dateText(unchanged.day)} ${isOutOfSeason ? "is outside the season, so it stays as it is." : "has an exception, which stays in force. Change it with “These dates”, or under Exceptions."}`,
  );
}
