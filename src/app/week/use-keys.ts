import { type KeyboardEvent, useState } from "react";
import { weekdaysText } from "../../english/day-words.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { timeSpanText } from "../../time/display.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/units.ts";
import { elapsedMs, type LocalDay } from "../../timetable/local-days.ts";
import { announce } from "../state/notices.ts";
import { preferences } from "../state/preferences.ts";
import { pick, shownWeek, view } from "../state/view.ts";
import { type Draft, rectangle } from "./geometry.ts";
import { applyDraft } from "./painting.ts";

interface Cell {
  day: number;
  hour: number;
}

interface Options {
  /** Undefined while painting is off. */
  days?: LocalDay[];
  setDraft(draft?: Draft): void;
  onEnter(cell: Cell): void;
}

const MOVES: Record<string, [days: number, hours: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  Home: [-6, 0],
  End: [6, 0],
};

/** Arrows move, Shift and arrows select, Space paints, Escape lets go, Enter types exact times. */
export function useKeys({ days, setDraft, onEnter }: Options): {
  onKeyDown(event: KeyboardEvent): void;
  letGo(): void;
} {
  const [anchor, setAnchor] = useState<Cell>();

  function selection(from: Cell, to: Cell): Draft {
    const day = days?.find(({ epochDay }) => epochDay === from.day);
    const turnsOn = !day || elapsedMs(day, day.shown, from.hour) < Math.max(1, elapsedMs(day, undefined, from.hour));
    return rectangle(
      from.day,
      to.day,
      Math.min(from.hour, to.hour) * MS_PER_HOUR,
      (Math.max(from.hour, to.hour) + 1) * MS_PER_HOUR,
      turnsOn,
    );
  }

  function letGo(): void {
    if (anchor) setDraft(undefined);
    setAnchor(undefined);
  }

  function extend(from: Cell, to: Cell): void {
    const draft = selection(from, to);
    const marks = [...draft.on, ...draft.off];
    setAnchor(from);
    setDraft(draft);
    const times = timeSpanText(marks[0].fromMs, marks[0].toMs, preferences.get().hour12);
    announce(
      `Selected ${weekdaysText(marks.map(({ day }) => weekdayOf(day)))} ${times}. Space turns it ${draft.on.length > 0 ? "on" : "off"}.`,
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || (event.target as Element).role !== "gridcell") return;
    const here = { day: view.get().day, hour: Math.floor(view.get().msOfDay / MS_PER_HOUR) };
    const week = shownWeek();
    const move = MOVES[event.key];
    if (move) {
      const next = {
        day: Math.min(Math.max(here.day + move[0], week.fromDay), week.toDay - 1),
        hour: Math.min(Math.max(here.hour + move[1], 0), 23),
      };
      pick(next.day * MS_PER_DAY + next.hour * MS_PER_HOUR);
      if (event.shiftKey && days) extend(anchor ?? here, next);
      else letGo();
    } else if (event.key === "PageUp" || event.key === "PageDown") {
      letGo();
      pick((here.day + (event.key === "PageUp" ? -7 : 7)) * MS_PER_DAY + here.hour * MS_PER_HOUR);
    } else if (event.key === " ") {
      applyDraft(selection(anchor ?? here, here));
      letGo();
    } else if (event.key === "Enter" && days) onEnter(here);
    else if (event.key === "Escape") letGo();
    else return;
    event.preventDefault();
  }

  return { onKeyDown, letGo };
}
