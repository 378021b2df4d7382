import { excerpt } from "../base/prose.ts";
import { daysInMonth } from "../time/calendar.ts";
import { indexOfName, MONTH_NAMES } from "../time/display.ts";
import { readIsoDate, readIsoDatetime, readTimeOfDay } from "../time/iso.ts";
import { DURATION_UNITS, MS_PER_DAY } from "../time/units.ts";
import type { LiteralValue } from "./ast.ts";

/** A literal's value, or why its text has none. */
export type Reading = LiteralValue | { type: "invalid"; code: string; message: string };

const ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t", "\\": "\\", "'": "'", '"': '"' }));
const A_LEAP_YEAR = 2000;

function invalid(code: string, message: string): Reading {
  return { type: "invalid", code, message };
}

/** Any other backslash stays, so that `'50\%'` reaches LIKE with its escape. */
export function unquote(text: string): string {
  return text.slice(1, -1).replace(/\\(.)/gs, (whole, letter: string) => ESCAPES.get(letter) ?? whole);
}

export function quote(value: string): string {
  return `'${value.replace(/[\\']/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r").replaceAll("\t", "\\t")}'`;
}

/** In whichever quotes spare a name such as New Year's Day its backslash. */
export function quoteName(name: string): string {
  return name.includes("'") && !/["\\\n]/.test(name) ? `"${name}"` : quote(name);
}

function finite(type: "number" | "duration", value: number, text: string): Reading {
  return Number.isFinite(value)
    ? { type, value }
    : invalid("invalid-number", `${excerpt(text)} is too large a number.`);
}

function readTime(text: string): Reading {
  const value = readTimeOfDay(text);
  const isFinerThanMs = /\.\d{4}/.test(text);
  if (value !== undefined && !isFinerThanMs) return { type: "time", value };
  let expected = "Times run from 00:00 to 24:00, with two digits for minutes and seconds, each up to 59.";
  if (/m$/i.test(text)) expected = "With am or pm, hours run from 1 to 12 and minutes from 00 to 59.";
  if (isFinerThanMs) expected = "Times are exact to the millisecond: three digits after the point.";
  return invalid("invalid-time", `${excerpt(text)} is not a time of day. ${expected}`);
}

function readDuration(text: string): Reading {
  let ms = 0;
  for (const [, amount, unit] of text.matchAll(/(\d+)([a-z]+)/g))
    ms += Number(amount) * (DURATION_UNITS.get(unit) ?? 0);
  return finite("duration", ms, text);
}

/** A date or datetime, whichever the text holds. */
export function readMoment(text: string): Reading {
  const epochDay = readIsoDate(text);
  if (epochDay !== undefined) return { type: "date", value: epochDay * MS_PER_DAY };
  const epochMs = readIsoDatetime(text);
  if (epochMs !== undefined) return { type: "datetime", value: epochMs };

  const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)/.exec(text)?.slice(1).map(Number) ?? [];
  let expected = "Write 2026-12-01 for a day, or 2026-12-01T10:30 for a moment.";
  if (year === 0) expected = "Years run from 0001 to 9999.";
  else if (month < 1 || month > 12) expected = "The order is year, month, day, and months run from 01 to 12.";
  else if (day < 1 || day > daysInMonth(year, month)) {
    expected = `${MONTH_NAMES[month - 1]} ${year} has ${daysInMonth(year, month)} days.`;
  }
  return invalid("invalid-date", `${excerpt(text) || "This"} is not a date. ${expected}`);
}

export function readMonthDay(monthText: string, dayText: string): Reading {
  const month = indexOfName(MONTH_NAMES, monthText) + 1;
  const day = Number(dayText);
  const lastDay = daysInMonth(A_LEAP_YEAR, month);
  if (/^\d+$/.test(dayText) && day >= 1 && day <= lastDay) return { type: "monthDay", value: month * 100 + day };
  return invalid(
    "invalid-date",
    `${MONTH_NAMES[month - 1]} has no day ${excerpt(dayText)}. Its days run from 1 to ${lastDay}.`,
  );
}

/** The value of one literal token, by the grammar's name for it. */
export function readLiteral(token: string, text: string): Reading {
  switch (token) {
    case "Number":
      return finite("number", Number(text), text);
    case "String":
      return { type: "string", value: unquote(text) };
    case "Boolean":
      return { type: "boolean", value: text.toLowerCase() === "true" };
    case "Time":
      return readTime(text);
    case "Duration":
      return readDuration(text);
    case "Date":
      return readMoment(text);
    case "HashDate":
      return readMoment(text.slice(1, -1));
    default:
      return { type: "nil", value: null };
  }
}
