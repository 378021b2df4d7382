import type { Program } from "../../evaluate/program.ts";
import { findAll, isNumeric, type Node, USES } from "../../language/ast.ts";
import { END_DAY, FIRST_DAY, type WeekdayZero, weekdayNumber } from "../../time/calendar.ts";
import { abbreviate, MONTH_NAMES, timeText, WEEKDAY_NAMES } from "../../time/display.ts";
import { isoDate } from "../../time/iso.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { monthAndDayOf } from "../../time/year-days.ts";

/** How new text is spelled. */
export interface Style {
  /** The portable dialect: plain numbers, and nothing that a device cannot read. */
  raw: boolean;
  weekdayZero: WeekdayZero;
  hour12?: boolean;
}

/** The style that an author uses in a node. With nothing to go by, it is readable. */
export function styleOf({ root, environment }: Program, node: Node = root): Style {
  const literals = findAll(node, isNumeric);
  const isPlain =
    literals.every(({ type }) => type === "number") && findAll(node, (part) => part.kind === "call").length === 0;
  const raw = isPlain && literals.length > 0 && node.uses !== 0 && !(node.uses & (USES.data | USES.sun));
  return {
    raw,
    weekdayZero: environment.weekdayZero,
    hour12: literals.some(({ type, text }) => type === "time" && /m$/i.test(text)),
  };
}

export function timeLiteral(msOfDay: number, { raw, hour12 }: Style): string {
  return raw ? String(msOfDay) : timeText(msOfDay, hour12 && msOfDay < MS_PER_DAY).replace(" ", "");
}

export function dateLiteral(epochDay: number, { raw }: Style): string {
  return raw || epochDay < FIRST_DAY || epochDay >= END_DAY ? String(epochDay * MS_PER_DAY) : isoDate(epochDay);
}

export function nameLiteral(name: string): string {
  return abbreviate(name).toUpperCase();
}

export function weekdayLiteral(weekday: number, { raw, weekdayZero }: Style): string {
  return raw ? String(weekdayNumber(weekday, weekdayZero)) : nameLiteral(WEEKDAY_NAMES[weekday]);
}

export function yearDayLiteral(yearDay: number): string {
  const { month, day } = monthAndDayOf(yearDay);
  return `${nameLiteral(MONTH_NAMES[month - 1])} ${day}`;
}

/** For text that is written from nothing. It names its weekdays, so their numbering does not matter. */
export const READABLE: Style = { raw: false, weekdayZero: "sunday" };
