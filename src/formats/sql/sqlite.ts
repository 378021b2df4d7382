/** Any SQLite column can hold any kind of value, so every test first asks what the cell holds. */
import { isCalendarValue, readTimeValue, TimeValue } from "../../evaluate/values.ts";
import { dayOf, MS_PER_DAY } from "../../time/units.ts";
import type { Column } from "./columns.ts";
import { type Dialect, type Meeting, type Operator, patternText } from "./dialect.ts";
import { type Parameter, sql } from "./fragments.ts";
import { checkGlob } from "./limits.ts";
import { epochMsIn, isDate, isDateOrDatetime, isDatetime, midnightMsIn } from "./sqlite-dates.ts";

const isText = (cell: string): string => `typeof(${cell}) = 'text'`;
const isBlob = (cell: string): string => `typeof(${cell}) = 'blob'`;
const isNumeric = (cell: string): string => `typeof(${cell}) IN ('integer', 'real')`;
const isNumericButNotBoolean = (cell: string): string => `${isNumeric(cell)} AND ${cell} NOT IN (0, 1)`;
const isInstant = (cell: string): string => `(${isNumeric(cell)} OR ${isDatetime(cell)})`;

/** SQLite compares whole numbers exactly, where a rule's numbers are doubles. */
const asDouble = (cell: string): string => `CAST(${cell} AS REAL)`;
const byCodePoint = (cell: string): string => `${cell} COLLATE BINARY`;
/** Without the `+`, a column of numeric affinity would turn the text "2028" that it meets into a number. */
const asPlainText = (cell: string): string => byCodePoint(`+${cell}`);
/** Beside a date or a datetime, a number counts as epoch milliseconds. */
const numberOr = (cell: string, readText: (cell: string) => string): string =>
  `CASE WHEN ${isText(cell)} THEN ${readText(cell)} ELSE ${asDouble(cell)} END`;
const instantIn = (cell: string): string => numberOr(cell, epochMsIn);

function meetNumber({ name, type }: Column, value: number): Meeting {
  const guard = type === "boolean" ? isNumericButNotBoolean(name) : isNumeric(name);
  // Only a bare column can use its index.
  return { guard, left: Math.abs(value) > Number.MAX_SAFE_INTEGER ? asDouble(name) : name, right: { value } };
}

function meetText({ name }: Column, operator: Operator, value: string): Meeting {
  // Equality is safe from affinity, because a column that would convert the value holds no such text.
  const canUseIndex = operator === "=" || Number.isNaN(Number(value));
  return { guard: isText(name), left: canUseIndex ? byCodePoint(name) : asPlainText(name), right: { value } };
}

function meetTime(column: Column, { kind, ms }: TimeValue): Meeting[] {
  const { name } = column;
  if (kind === "date") {
    const guard = `(${isNumeric(name)} OR ${isDateOrDatetime(name)})`;
    return [{ guard, left: numberOr(name, midnightMsIn), right: { value: ms } }];
  }
  if (kind !== "datetime") return [meetNumber(column, ms)];
  return [
    { guard: isInstant(name), left: instantIn(name), right: { value: ms } },
    { guard: isDate(name), left: epochMsIn(name), right: { value: dayOf(ms) * MS_PER_DAY } },
  ];
}

/** A datetime in a "datetime" column meets the text of a date or a datetime as a `Date` would. */
function meetTextAsDatetime(column: Column, operator: Operator, text: string): Meeting[] {
  const asText = meetText(column, operator, text);
  const time = readTimeValue(text);
  if (!isCalendarValue(time)) return [asText];
  const guard = isDatetime(column.name);
  const read = time.kind === "date" ? midnightMsIn : epochMsIn;
  return [
    { guard, left: read(column.name), right: { value: time.ms } },
    { ...asText, guard: `${asText.guard} AND NOT ${guard}` },
  ];
}

function meetValue(column: Column, operator: Operator, value: Parameter | TimeValue): Meeting[] {
  const { name, type } = column;
  if (value instanceof TimeValue) return meetTime(column, value);
  if (typeof value === "boolean")
    return !type || type === "boolean" ? [{ guard: isNumeric(name), left: name, right: { value } }] : [];
  if (typeof value === "string")
    return type === "datetime" ? meetTextAsDatetime(column, operator, value) : [meetText(column, operator, value)];
  if (type === "datetime") return [{ guard: isInstant(name), left: instantIn(name), right: { value } }];
  return [meetNumber(column, value)];
}

function meetColumn({ name: left, type }: Column, operator: Operator, { name: right }: Column): Meeting[] {
  const both = (guard: (cell: string) => string, read: (cell: string) => string): Meeting => ({
    guard: `${guard(left)} AND ${guard(right)}`,
    left: read(left),
    right: read(right),
  });
  const asTexts = both(isText, asPlainText);
  const asBytes = operator === "=" ? [both(isBlob, (cell) => cell)] : [];
  const isNumber = type === "boolean" && operator !== "=" ? isNumericButNotBoolean : isNumeric;
  if (type !== "datetime") return [asTexts, both(isNumber, asDouble), ...asBytes];
  const asDays = both(isDateOrDatetime, midnightMsIn);
  return [
    both(isInstant, instantIn),
    { ...asDays, guard: `(${isDate(left)} OR ${isDate(right)}) AND ${asDays.guard}` },
    { ...asTexts, guard: `${asTexts.guard} AND NOT (${asDays.guard})` },
    ...asBytes,
  ];
}

export const SQLITE: Dialect = {
  name: "SQLite",
  // In double quotes, a name that matches no column would be taken as a string.
  quote: "`",
  placeholder: () => "?",
  bound: (value) => (typeof value === "boolean" ? Number(value) : value),
  meetValue,
  meetColumn,
  // SQLite's LIKE ignores case, and GLOB does not.
  like({ name }, parts) {
    const value = patternText(parts, "*", "?", (character) => character.replace(/[*?[]/, "[$&]"));
    checkGlob(value);
    return sql`(${isText(name)} AND ${name} GLOB ${{ value }})`;
  },
};
