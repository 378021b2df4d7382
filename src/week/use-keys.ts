import { type KeyboardEvent, useState } from "react";
import { weekdaysText } from "../english/day-words.ts";
import type { DayRange } from "../time/calendar.ts";
import { weekdayOf } from "../time/calendar.ts";
import { timeSpanText } from "../time/display.ts";
import { MS_PER_HOUR } from "../time/units.ts";
import { elapsedMs, type LocalDay } from "../timetable/local-days.ts";
import { type Draft, rectangle } from "./geometry.ts";
import type { Hour, WeekActions } from "./week-props.ts";

interface Options {
  week: DayRange;
  /** The hour that has the focus. */
  here: Hour;
  /** Undefined while painting is off. */
  days?: LocalDay[];
  hour12: boolean;
  actions: WeekActions;
  setDraft(draft?: Draft): void;
  onEnter(hour: Hour): void;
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
export function useKeys({ week, here, days, hour12, actions, setDraft, onEnter }: Options): {
  onKeyDown(event: KeyboardEvent): void;
  letGo(): void;
} {
  const [anchor, setAnchor] = useState<Hour>();

  function selection(from: Hour, to: Hour): Draft {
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

  function extend(from: Hour, to: Hour): void {
    const draft = selection(from, to);
    const marks = [...draft.on, ...draft.off];
    setAnchor(from);
    setDraft(draft);
    const times = timeSpanText(marks[0].fromMs, marks[0].toMs, hour12);
    actions.announce(
      `Selected ${weekdaysText(marks.map(({ day }) => weekdayOf(day)))} ${times}. Space turns it ${draft.on.length > 0 ? "on" : "off"}.`,
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || (event.target as Element).role !== "gridcell") return;
    const move = MOVES[event.key];
    if (move) {
      const next = {
        day: Math.min(Math.max(here.day + move[0], week.fromDay), week.toDay - 1),
        hour: Math.min(Math.max(here.hour + move[1], 0), 23),
      };
      actions.pick(next);
      if (event.shiftKey && days) extend(anchor ?? here, next);
      else letGo();
    } else if (event.key === "PageUp" || event.key === "PageDown") {
      letGo();
      actions.pick({ ...here, day: here.day + (event.key === "PageUp" ? -7 : 7) });
    } else if (event.key === " ") {
      actions.stroke(selection(anchor ?? here, here).stroke);
      letGo();
    } else if (event.key === "Enter" && days) onEnter(here);
    else if (event.key === "Escape") letGo();
    else return;
    event.preventDefault();
  }

  return { onKeyDown, letGo };
}
