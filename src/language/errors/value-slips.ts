import { fix, guess, replace } from "../../base/changes.ts";
import { excerpt } from "../../base/prose.ts";
import { indexOfName, MONTH_NAMES } from "../../time/display.ts";
import { readTimeOfDay } from "../../time/iso.ts";
import { quote } from "../literals.ts";
import { didYouMean, respellings } from "../suggest.ts";
import { isCloser, isJoiner } from "../tokens.ts";
import { across, type Slip, slip } from "./scene.ts";

/** A way in which people write a value elsewhere. */
interface Habit {
  pattern: RegExp;
  code: string;
  expected: string;
  /** Our spelling, where there is only one thing that it can mean. */
  respell?(...groups: string[]): string;
}

const MONTH = `(${MONTH_NAMES.flatMap((name) => [name, name.slice(0, 3)]).join("|")})\\b`;
const DAY = "(\\d\\d?)(?:st|nd|rd|th)?\\b";
const A_DATE = "a date such as 2026-12-24, or a day of every year such as DEC 24";
const A_TIME = "a time such as 09:30 or 9:30am";
/** The most tokens of a value that the parser takes before it stops, as in `24.12.`. */
const LOOK_BACK = 3;

function dateOf(month: string, day: string, year?: string): string {
  if (!year) return `${month} ${day}`;
  return [year, indexOfName(MONTH_NAMES, month) + 1, day].map((part) => String(part).padStart(2, "0")).join("-");
}

const HABITS: Habit[] = [
  {
    pattern: /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d[\d:.]*(?:Z|[+-][\d:]+)?)/,
    code: "invalid-date",
    expected: "# signs around a date with a time, as in #2026-12-01T10:30#",
    respell: (date, time) => `#${date}T${time}#`,
  },
  {
    pattern: new RegExp(`^${DAY} *${MONTH}(?:,? +(\\d{4}))?`, "i"),
    code: "invalid-date",
    expected: A_DATE,
    respell: (day, month, year) => dateOf(month, day, year),
  },
  {
    pattern: new RegExp(`^${MONTH} +${DAY}(?:,? +(\\d{4}))?`, "i"),
    code: "invalid-date",
    expected: A_DATE,
    respell: dateOf,
  },
  { pattern: /^\d+\.\d+\.\d+/, code: "invalid-date", expected: A_DATE },
  {
    pattern: /^([\d:]+) *([ap])\.m\b\.?/i,
    code: "invalid-time",
    expected: A_TIME,
    respell: (time, half) => `${time}${half}m`,
  },
  {
    pattern: /^(\d\d?)(?:h|\.(?=\d\d *[ap]m)| +: *|: +)(\d\d)( *[ap]m)?\b/i,
    code: "invalid-time",
    expected: A_TIME,
    respell: (hour, minute, meridiem = "") => `${hour}:${minute}${meridiem}`,
  },
  { pattern: /^(\d\d?) *o['’]clock/i, code: "invalid-time", expected: A_TIME, respell: (hour) => `${hour}:00` },
  {
    pattern: /^(\d+) *(weeks?|days?|hours?|hrs?|minutes?|mins?|seconds?|secs?|[wdhms])\b/i,
    code: "invalid-number",
    expected: "a length of time such as 30s, 15m, 2h, 7d or 2w",
    respell: (amount, unit) => amount + unit[0].toLowerCase(),
  },
  {
    pattern: /^(\d{1,3}(?:[,_]\d{3})+|\d{1,3}(?: \d{3}){2,})\b/,
    code: "invalid-number",
    expected: "a number with nothing between its digits",
    respell: (digits) => digits.replace(/\D/g, ""),
  },
];

/** `24 Dec`, `9 a.m.`, `15 minutes`, `32,400,000`. */
export const valueInOtherWords: Slip = ({ source, tokens, index, open, clauseStart }) => {
  const stop = tokens[index] ?? tokens[index - 1];
  // Between braces a comma separates values, whatever follows it.
  const isInSet = tokens[open.at(-1) ?? -1]?.name === "{";
  for (const { from } of tokens.slice(Math.max(clauseStart, index - LOOK_BACK), index)) {
    for (const { pattern, code, expected, respell } of HABITS) {
      const [text, ...groups] = pattern.exec(source.slice(from, from + 100)) ?? [""];
      const span = { from, to: from + text.length };
      // The parser takes `15min` for `15m IN`, and stops only at what follows.
      const isToBlame = span.to > stop.from || (span.to === tokens[index - 1].to && tokens[index - 1].name === "IN");
      if (!text || !isToBlame || (isInSet && text.includes(","))) continue;
      const meant = respell?.(...groups);
      // A capital M is a month in many notations.
      const fixes = meant ? [(/\d *M$/.test(text) ? guess : fix)(`Change to ${meant}`, replace(span, meant))] : [];
      return slip(code, span, `Expected ${expected}, but found “${text}”.`, ...fixes);
    }
  }
  return undefined;
};

const DIGIT = "[\\dOoIl]";
const NEARLY_TIME = new RegExp(`^(${DIGIT}{1,2})(::|;;?|:;|;:|:\\.|\\.:|[:,])(${DIGIT}{2})(?![\\d:]|[^\\WaApP])`);
const NEARLY_DATE = new RegExp(`^${DIGIT}{4}-${DIGIT}{2}-${DIGIT}{2}\\b`);

/** `09::00`, `17;00`, `O9:00` or `2O26-12-01`: a key that was missed, or a letter that looks like a digit. */
export const mistypedDigits: Slip = ({ source, tokens, index, open, clauseStart }) => {
  const clause = tokens.slice(Math.max(clauseStart, index - 4 * LOOK_BACK), index + 1);
  const isInBrackets = open.some((at) => tokens[at].name !== "(" || tokens[at - 1]?.name === "Name");
  const isAboutTime = tokens
    .slice(clauseStart, index)
    .some(({ name, text }) => name === "Time" || /^\$time$/i.test(text));
  for (const { name, from } of clause) {
    if (!/^(Number|Name|Time)$/.test(name) || /[\w:]/.test(source[from - 1] ?? "")) continue;
    const rest = source.slice(from, from + 20);
    const [date] = NEARLY_DATE.exec(rest) ?? [];
    const [time, hour, sign, minute] = NEARLY_TIME.exec(rest) ?? [];
    // Between numbers these two may be meant to part a list.
    const isList = (sign === "," && (isInBrackets || !isAboutTime)) || (sign === ";" && isInBrackets && !isAboutTime);
    const text = date ?? (isList ? undefined : time);
    const meant = (date ?? `${hour}:${minute}`).replace(/o/gi, "0").replace(/[Il]/g, "1");
    if (!text || text === meant || !/\d/.test(text) || (!date && readTimeOfDay(meant) === undefined)) continue;
    const span = { from, to: from + text.length };
    const cause = /[a-z]/i.test(text) ? "has a letter in place of a digit" : "is not a time, which has one colon in it";
    return slip(
      date ? "invalid-date" : "invalid-time",
      span,
      `“${text}” ${cause}.${didYouMean([meant])}`,
      ...respellings(span, [meant]),
    );
  }
  return undefined;
};

/** Digits that run into something else, in no way that `valueInOtherWords` knows. */
export const runOnLiteral: Slip = ({ source, tokens, index }) => {
  const [before, found] = [tokens[index - 1], tokens[index]];
  if (!before || !found || before.to !== found.from || !/^\d/.test(before.text) || !/^[\w:]/.test(found.text))
    return undefined;
  const text = /^[\w:.+-]+/.exec(source.slice(before.from, before.from + 100))?.[0] ?? before.text;
  const expected =
    "Write a time as 09:30 or 9:30am, a date as 2026-12-01, and a length in whole w, d, h, m, s or ms, as in 1h30m.";
  const span = { from: before.from, to: before.from + text.length };
  return slip("invalid-number", span, `“${excerpt(text)}” is not a value. ${expected}`);
};

/** `city = New York` */
export const textWithoutQuotes: Slip = ({ source, tokens, index }) => {
  if (tokens[index - 2]?.name !== "CompareOperator" || tokens[index - 3]?.name !== "Name") return undefined;
  let end = index - 1;
  while (tokens[end]?.name === "Name") end++;
  if (end <= index || (tokens[end] && !isJoiner(tokens[end]) && !isCloser(tokens[end]))) return undefined;
  const span = across(tokens[index - 1], tokens[end - 1]);
  const text = source.slice(span.from, span.to);
  const message = `Found “${excerpt(text)}”, but text goes in quotes: ${excerpt(quote(text))}.`;
  return slip("missing-quotes", span, message, fix("Add quotes", replace(span, quote(text))));
};
