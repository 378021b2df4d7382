import { RuleError } from "../../base/errors.ts";
import { excerpt } from "../../base/prose.ts";
import { epochDayOf, existingDay } from "../../time/calendar.ts";
import { dateText, MONTH_NAMES, WEEKDAY_NAMES } from "../../time/display.ts";
import { readTimeOfDay } from "../../time/iso.ts";
import { MS_PER_DAY, MS_PER_SECOND } from "../../time/units.ts";
import { WEEKDAYS } from "../../timetable/timetable.ts";
import type { DateOrder } from "../files/types.ts";

const DAY_WORDS = new Map<string, readonly number[]>([
  ...["", "daily", "every day", "everyday", "all", "all days", "*"].map((word) => [word, WEEKDAYS] as const),
  ...["weekdays", "weekday", "workdays", "m-f"].map((word) => [word, [1, 2, 3, 4, 5]] as const),
  ...["weekends", "weekend"].map((word) => [word, [6, 0]] as const),
]);
const SPREADSHEET_DAY_ZERO = epochDayOf(1899, 12, 30);
/** No day, time or date is longer, and the patterns below stay quick within it. */
const LONGEST_CELL = 120;

function unreadable(text: string, expected: string): RuleError {
  return new RuleError("bad-row", `“${excerpt(text)}” is not ${expected}.`);
}

function tidy(cell: string): string {
  return cell
    .slice(0, LONGEST_CELL)
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/[‐-―−]/g, "-");
}

function indexOfStart(names: readonly string[], word: string, shortest: number): number {
  return word.length < shortest ? -1 : names.findIndex((name) => `${name.toLowerCase()}s`.startsWith(word));
}

/** `Mon-Fri`, `Fri, Sat`, `Saturday to Monday`, `weekdays`. */
export function readDays(cell: string): number[] {
  const text = tidy(cell);
  const items = DAY_WORDS.has(text)
    ? [text]
    : text
        .replace(/ ?(?:-|\.\.|\bto\b|\bthru\b|\bthrough\b) ?/g, "-")
        .split(/[ ,;/&+|.]+(?!-)/)
        .filter((item) => item && item !== "and");
  const weekdays = items.flatMap((item) => {
    const named = DAY_WORDS.get(item);
    if (named) return named;
    const ends = item
      .split("-")
      .map((word) => indexOfStart(WEEKDAY_NAMES, word.replace(/\.$/, "").replace(/^weds$/, "wed"), 2));
    if (ends.length > 2 || ends.includes(-1))
      throw unreadable(cell, "a set of days. Write them as Mon-Fri, or Sat, Sun");
    const [first, last = first] = ends;
    return WEEKDAYS.filter((weekday) => (weekday - first + 7) % 7 <= (last - first + 7) % 7);
  });
  if (weekdays.length === 0 || cell.length > LONGEST_CELL)
    throw unreadable(cell, "a set of days. Write them as Mon-Fri, or Sat, Sun");
  return [...new Set(weekdays)];
}

/** A row's start and end, which explain each other. */
export function readTimes(start: string, end: string): [startMs: number, endMs: number] {
  const texts = [tidy(start), tidy(end)];
  // 0.25 alone could be 00:25, but beside 0.75 it is a spreadsheet's fraction of a day.
  const areFractions = texts.some((text) => /^0[.,](\d|[6-9]\d|\d{3,})$/.test(text));
  const [startMs, endMs] = [start, end].map((cell, index) =>
    areFractions && /^(0[.,]\d+|1)$/.test(texts[index])
      ? Math.round((Number(texts[index].replace(",", ".")) * MS_PER_DAY) / MS_PER_SECOND) * MS_PER_SECOND
      : readTime(cell),
  );
  // A leading zero shows a 24-hour clock. Without one, and without AM or PM, an hour may be in the afternoon.
  const [startIsBare, endIsBare] = texts.map((text) => /^([1-9]|1[0-2])([:.]\d\d){0,2}$/.test(text));
  if (startIsBare && endIsBare && endMs < startMs)
    throw new RuleError(
      "bad-row",
      `From ${start} to ${end} could end that day or the next. Write 17:00 or 5:00 PM, or 05:00 for the morning.`,
    );
  if (startIsBare && /p\.? ?m?\.?$/.test(texts[1]) && startMs + MS_PER_DAY / 2 < endMs)
    throw new RuleError(
      "bad-row",
      `From ${start} to ${end} could start in the morning or the afternoon. Add AM or PM.`,
    );
  return [startMs, endMs];
}

/** `09:00`, `9:00 AM`, `9.30`, `9 h 30`, `0930` or `9`. */
export function readTime(cell: string): number {
  const text = tidy(cell);
  const usual = text
    .replace(/^(?:1899-12-3[01]|1900-01-01|0?1[/.]0?1[/.]1900)[t ]/, "")
    .replace(/ ?(?:uhr|hrs)$/, "")
    .replace(/ ?h ?/, "h")
    .replace(/^(\d\d?)\.(\d\d)\.(\d\d)$/, "$1:$2:$3")
    .replace(/^(?:12 )?noon$/, "12:00")
    .replace(/^(?:12 )?midnight$/, "00:00")
    .replace(/([ap])(?:\.? ?m\.?)?$/, "$1m")
    .replace(/^(\d\d?)[.h]?(\d\d)(?= ?(?:[ap]m)?$)/, "$1:$2")
    .replace(/^(\d\d?)h?$/, "$1:00");
  const msOfDay = readTimeOfDay(usual);
  if (msOfDay === undefined) throw unreadable(cell, "a time. Write it as 17:30 or 5:30 PM");
  return msOfDay;
}

/** The days that a cell could mean, by the order of day and month. They are the same where it leaves no doubt. */
function dateReadings(cell: string): Partial<Record<DateOrder, number>> {
  const text = tidy(cell)
    .replace(/[t ](?:0?0:00(?::00(?:\.0+)?)?z?|12:00(?::00)? ?am)$/, "")
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /, "");
  const sure = (epochDay: number | undefined): Partial<Record<DateOrder, number>> => ({ dmy: epochDay, mdy: epochDay });
  if (/^[2-7]\d{4}$/.test(text)) return sure(SPREADSHEET_DAY_ZERO + Number(text));
  const parts =
    /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ??
    text
      .replace(/(\d)(?:st|nd|rd|th)\b/, "$1")
      .split(/[-/., 年月日]+/)
      .filter(Boolean);
  if (parts.length !== 3 || cell.length > LONGEST_CELL) return {};
  const named = parts.findIndex((part) => indexOfStart(MONTH_NAMES, part, 3) >= 0);
  const [a, b, c] = parts.map((part, index) =>
    index === named ? indexOfStart(MONTH_NAMES, part, 3) + 1 : /^\d+$/.test(part) ? Number(part) : Number.NaN,
  );
  if (/^\d{4}$/.test(parts[0])) return sure(existingDay(a, b, c));
  if (!/^(\d\d){1,2}$/.test(parts[2])) return {};
  const year = parts[2].length === 2 ? 2000 + c : c;
  const [dmy, mdy] = [existingDay(year, b, a), existingDay(year, a, b)];
  return named < 0 ? { dmy, mdy } : sure(named === 0 ? mdy : dmy);
}

/** The order that a file's own dates prove, such as 15/12/2025. */
export function provenOrder(cells: readonly string[]): DateOrder | undefined {
  const readings = cells.filter(Boolean).map(dateReadings);
  const proves = (order: DateOrder, other: DateOrder): boolean =>
    readings.some((reading) => reading[order] !== undefined && reading[other] === undefined);
  const [dmy, mdy] = [proves("dmy", "mdy"), proves("mdy", "dmy")];
  if (dmy === mdy) return undefined;
  return dmy ? "dmy" : "mdy";
}

export function readDate(cell: string, order: DateOrder | undefined): number {
  const readings = dateReadings(cell);
  const { dmy, mdy } = readings;
  if (!order && dmy !== undefined && mdy !== undefined && dmy !== mdy) {
    throw new RuleError(
      "ambiguous-date",
      `“${cell}” could be ${dateText(dmy)} or ${dateText(mdy)}. Say whether the day or the month comes first.`,
    );
  }
  const epochDay = order ? readings[order] : (dmy ?? mdy);
  if (epochDay === undefined)
    throw unreadable(
      cell,
      `a date${order && (dmy ?? mdy) !== undefined ? ` with the ${order === "dmy" ? "day" : "month"} first` : ""}. Write it as 2026-03-04`,
    );
  return epochDay;
}
