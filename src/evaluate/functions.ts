import { spend } from "../base/budget.ts";
import {
  civilDateOf,
  daysLeftInMonth,
  easterOf,
  isoWeekOf,
  nthInMonth,
  weekdayNumber,
  weekdayOf,
} from "../time/calendar.ts";
import { dayOf } from "../time/units.ts";
import { isWhole, numberResult, toMoment } from "./arithmetic.ts";
import { order } from "./comparison.ts";
import type { Environment } from "./environment.ts";
import { dateValue, Fault, isList, numberOf, readTimeValue, TimeValue, typeName, type Value } from "./values.ts";
import { holidayOn, isWorkday, turnOfWorkday } from "./whereabouts.ts";

export interface FunctionDefinition {
  name: string;
  group: "text" | "numbers" | "dates" | "repeats" | "holidays";
  /** Their names, for people. Their count is the arity. */
  parameters: string[];
  summary: string;
  example: string;
  /** Also callable as `Math.name` or `Date.name`. */
  namespace?: "Math" | "Date";
  /** The least and the most that it can give. Outside the group `holidays`, such a function repeats every 400 years. */
  range?: [number, number];
  /** No argument is missing or nil. */
  call(args: Value[], environment: Environment): Value;
}

type Documentation = Pick<FunctionDefinition, "name" | "summary" | "example" | "namespace" | "range">;

function wrongType(name: string, expected: string, value: Value): Fault {
  return new Fault("type-error", `${name} needs ${expected}, but got ${typeName(value)}.`);
}

function text(name: string, value: Value): string {
  if (typeof value !== "string") throw wrongType(name, "text", value);
  spend(value.length);
  return value;
}

function number(name: string, value: Value): number {
  const plain = numberOf(value);
  if (plain === undefined) throw wrongType(name, "a number", value);
  return plain;
}

function day(name: string, value: Value): number {
  return dayOf(toMoment(value, name).ms);
}

let graphemes: Intl.Segmenter | undefined;
/** Segmenting takes time in the square of a text's length, so long text goes in pieces. */
const SEGMENT_PIECE = 256;

function countCharacters(value: string): number {
  if (!/[^\n -~]/.test(value)) return value.length;
  spend(100 * value.length);
  graphemes ??= new Intl.Segmenter("en");
  let count = 0;
  for (let start = 0, size = SEGMENT_PIECE; ; ) {
    const starts = Array.from(graphemes.segment(value.slice(start, start + size)), (segment) => segment.index);
    if (start + size >= value.length) return count + starts.length;
    // The last two may be one character that the cut went through, so the next piece starts with them.
    const settled = Math.max(0, starts.length - 2);
    count += settled;
    start += starts[settled];
    size = settled === 0 ? size * 2 : SEGMENT_PIECE;
  }
}

function ofText(
  documentation: Documentation,
  parameters: string[],
  call: (...texts: string[]) => Value,
): FunctionDefinition {
  return {
    ...documentation,
    group: "text",
    parameters,
    call: (args) => call(...args.map((arg) => text(documentation.name, arg))),
  };
}

function rounding(documentation: Documentation, round: (value: number) => number): FunctionDefinition {
  return {
    ...documentation,
    group: "numbers",
    namespace: "Math",
    parameters: ["number"],
    call: ([value]) => numberResult(round(number(documentation.name, value)), true),
  };
}

function extreme(documentation: Documentation, direction: 1 | -1): FunctionDefinition {
  return {
    ...documentation,
    group: "numbers",
    namespace: "Math",
    parameters: ["a", "b"],
    call(args) {
      const meetsTime = args.some((arg) => arg instanceof TimeValue);
      const [a, b] = args.map((arg) => (meetsTime && typeof arg === "string" ? (readTimeValue(arg) ?? arg) : arg));
      const sign = typeof a === "string" ? undefined : order(a, b);
      if (sign === undefined) throw wrongType(documentation.name, "two numbers", numberOf(a) === undefined ? a : b);
      return sign * direction >= 0 ? a : b;
    },
  };
}

function ofDay(
  group: "dates" | "repeats" | "holidays",
  documentation: Documentation,
  read: (epochDay: number, environment: Environment) => Value,
): FunctionDefinition {
  return {
    ...documentation,
    group,
    parameters: ["date"],
    call: ([date], environment) => read(day(documentation.name, date), environment),
  };
}

function since(documentation: Documentation, days: number): FunctionDefinition {
  const { name } = documentation;
  return {
    ...documentation,
    group: "repeats",
    parameters: ["date", "start"],
    call: ([date, start]) => Math.floor((day(name, date) - day(name, start)) / days),
  };
}

/** Each function is defined here once. Closures, the machine, completion and the reference all read this list. */
export const FUNCTIONS: readonly FunctionDefinition[] = [
  ofDay(
    "repeats",
    {
      name: "nth",
      summary: "1 on the month's first such weekday, 2 on its second",
      example: "$WEEKDAY = MON AND nth($DATE) = 1",
      range: [1, 5],
    },
    nthInMonth,
  ),
  ofDay(
    "repeats",
    {
      name: "nth_last",
      summary: "1 on the month's last such weekday",
      example: "$WEEKDAY = FRI AND nth_last($DATE) = 1",
      range: [1, 5],
    },
    (epochDay) => Math.floor(daysLeftInMonth(epochDay) / 7) + 1,
  ),
  ofDay(
    "repeats",
    { name: "days_left", summary: "0 on the month's last day", example: "days_left($DATE) = 0", range: [0, 30] },
    daysLeftInMonth,
  ),
  since(
    { name: "days_since", summary: "Whole days since a start", example: "days_since($DATE, 2026-01-05) % 3 = 0" },
    1,
  ),
  since(
    {
      name: "weeks_since",
      summary: "Whole weeks since a start, rounded down",
      example: "weeks_since($DATE, 2026-01-05) % 2 = 0",
    },
    7,
  ),
  ofDay(
    "dates",
    { name: "year", namespace: "Date", summary: "The year", example: "year($DATE) = 2027" },
    (epochDay) => civilDateOf(epochDay).year,
  ),
  ofDay(
    "dates",
    {
      name: "month",
      namespace: "Date",
      summary: "The month, 1 to 12 or by name",
      example: "month($DATE) IN {NOV..FEB}",
      range: [1, 12],
    },
    (epochDay) => civilDateOf(epochDay).month,
  ),
  ofDay(
    "dates",
    { name: "day", namespace: "Date", summary: "The day of the month", example: "day($DATE) <= 7", range: [1, 31] },
    (epochDay) => civilDateOf(epochDay).day,
  ),
  ofDay(
    "dates",
    {
      name: "weekday",
      namespace: "Date",
      summary: "The weekday, counted like $WEEKDAY",
      example: "weekday($DATE + 1d) = SUN",
      range: [0, 6],
    },
    (epochDay, environment) => weekdayNumber(weekdayOf(epochDay), environment.weekdayZero),
  ),
  ofDay(
    "dates",
    { name: "week", namespace: "Date", summary: "The ISO week number", example: "week($DATE) = 1", range: [1, 53] },
    isoWeekOf,
  ),
  {
    name: "easter",
    group: "dates",
    parameters: ["year"],
    summary: "Easter Sunday in the Western churches",
    example: "$DATE = easter(year($DATE)) - 2d",
    call([value]) {
      const year = number("easter", value);
      // A local day can lie just outside the years 1 to 9999.
      if (Number.isInteger(year) && year >= 0 && year <= 10_000) return dateValue(easterOf(year));
      throw new Fault("type-error", `easter needs a year from 1 to 9999, but got ${year}.`);
    },
  },
  ofDay(
    "holidays",
    {
      name: "holiday",
      summary: "Whether it is a public holiday in the schedule's region",
      example: "NOT holiday($DATE)",
    },
    (epochDay, environment) => holidayOn(epochDay, environment) !== undefined,
  ),
  ofDay(
    "holidays",
    {
      name: "holiday_name",
      summary: "The holiday's English name, or nil",
      example: "holiday_name($DATE) != 'Christmas Day'",
    },
    (epochDay, environment) => holidayOn(epochDay, environment) ?? null,
  ),
  ofDay(
    "holidays",
    { name: "workday", summary: "Neither a holiday nor the region's weekend", example: "workday($DATE)" },
    isWorkday,
  ),
  ofDay(
    "holidays",
    {
      name: "nth_workday",
      summary: "1 on the month's first working day, and 0 on days off",
      example: "nth_workday($DATE) = 1",
      range: [0, 27],
    },
    (epochDay, environment) => turnOfWorkday(epochDay, "start", environment),
  ),
  ofDay(
    "holidays",
    {
      name: "nth_last_workday",
      summary: "1 on the month's last working day, and 0 on days off",
      example: "nth_last_workday($DATE) = 1",
      range: [0, 27],
    },
    (epochDay, environment) => turnOfWorkday(epochDay, "end", environment),
  ),
  {
    name: "len",
    group: "text",
    parameters: ["text"],
    summary: "The characters in a text, or the items in a list",
    example: "len(offers) > 0",
    call([value]) {
      if (isList(value)) return value.length;
      if (typeof value !== "string") throw wrongType("len", "text or a list", value);
      return countCharacters(text("len", value));
    },
  },
  ofText({ name: "upper", summary: "In capitals", example: "upper(store.country) = 'DE'" }, ["text"], (value) =>
    value.toUpperCase(),
  ),
  ofText({ name: "lower", summary: "In small letters", example: "lower(weather) = 'rain'" }, ["text"], (value) =>
    value.toLowerCase(),
  ),
  ofText({ name: "trim", summary: "Without spaces at either end", example: "trim(notice) != ''" }, ["text"], (value) =>
    value.trim(),
  ),
  ofText(
    { name: "starts_with", summary: "Whether a text begins with another", example: "starts_with(screen, 'lobby')" },
    ["text", "start"],
    (value, start) => value.startsWith(start),
  ),
  ofText(
    { name: "ends_with", summary: "Whether a text ends with another", example: "ends_with(screen, 'left')" },
    ["text", "end"],
    (value, end) => value.endsWith(end),
  ),
  {
    name: "abs",
    group: "numbers",
    namespace: "Math",
    parameters: ["number"],
    summary: "Without its sign",
    example: "abs(temperature - 20) < 3",
    call([value]) {
      if (value instanceof TimeValue && (value.kind === "duration" || value.kind === "clock"))
        return new TimeValue(value.kind, Math.abs(value.ms));
      return numberResult(Math.abs(number("abs", value)), isWhole(value));
    },
  },
  extreme({ name: "min", summary: "The smaller of two", example: "min(stock, shelf) > 0" }, -1),
  extreme({ name: "max", summary: "The larger of two", example: "max(inside, outside) > 25" }, 1),
  rounding({ name: "floor", summary: "Rounded down", example: "floor(rating) = 4" }, Math.floor),
  rounding({ name: "ceil", summary: "Rounded up", example: "ceil(rating) = 5" }, Math.ceil),
  rounding(
    { name: "round", summary: "To the nearest whole, halves away from zero", example: "round(rating) >= 4" },
    (value) => Math.sign(value) * Math.round(Math.abs(value)),
  ),
];

/** Whether a function of a date gives the same in all years of one sort, and so again after 400 years. */
export function repeatsYearly(name: string): boolean {
  const definition = FUNCTIONS_BY_NAME.get(name);
  return definition?.range !== undefined && definition.group !== "holidays";
}

export const FUNCTIONS_BY_NAME: ReadonlyMap<string, FunctionDefinition> = new Map(
  FUNCTIONS.flatMap((definition) => {
    const { name, namespace } = definition;
    return (namespace ? [name, `${namespace}.${name}`] : [name]).map((spelling) => [spelling, definition] as const);
  }),
);
