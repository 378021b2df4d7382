import { isCalendarValue, readTimeValue, TimeValue } from "../../evaluate/values.ts";
import { dayOf, MS_PER_DAY } from "../../time/units.ts";
import { type Column, type ColumnType, isCalendarType } from "./columns.ts";
import { type Dialect, type Meeting, type Operator, patternText } from "./dialect.ts";
import { FALSE, type Parameter, sql } from "./fragments.ts";

const BY_CODE_POINT = 'COLLATE "C"';

const isPresent = ({ name }: Column): string => `${name} IS NOT NULL`;
/** PostgreSQL holds NaN equal to itself and above every number. In a rule it meets nothing. */
const isNumber = (column: Column): string => `${isPresent(column)} AND ${column.name} <> 'NaN'::float8`;
const canHold = (column: Column, type: ColumnType): boolean => !column.type || column.type === type;
/** A uuid or an enum meets text only after a cast. */
const textIn = ({ name, type }: Column): string => (type === "text" ? `${name}::text` : name);
const epochMsIn = ({ name }: Column): string => `floor(extract(epoch from ${name}) * 1000)`;

function meetCalendarColumn(column: Column, value: Parameter | TimeValue): Meeting[] {
  const met = typeof value === "string" ? readTimeValue(value) : value;
  const [guard, epochMs] = [isPresent(column), epochMsIn(column)];
  if (typeof met === "number") return [{ guard, left: epochMs, right: { value: met } }];
  if (!isCalendarValue(met)) return [];
  return met.kind === "date" || column.type === "date"
    ? [{ guard, left: `floor(${epochMs} / ${MS_PER_DAY})`, right: { value: dayOf(met.ms) } }]
    : [{ guard, left: epochMs, right: { value: met.ms } }];
}

function meetValue(column: Column, operator: Operator, given: Parameter | TimeValue): Meeting[] {
  if (isCalendarType(column.type)) return meetCalendarColumn(column, given);
  const value = given instanceof TimeValue ? given.ms : given;
  const meeting = { guard: isPresent(column), left: column.name, right: { value } };
  if (typeof value === "boolean") return canHold(column, "boolean") ? [meeting] : [];
  if (typeof value === "number") {
    const guard = operator === ">" || operator === ">=" ? isNumber(column) : meeting.guard;
    return canHold(column, "number") ? [{ ...meeting, guard }] : [];
  }
  // Equality needs no collation, and naming one would keep it from the column's index.
  const left = operator === "=" ? textIn(column) : `${textIn(column)} ${BY_CODE_POINT}`;
  return canHold(column, "text") ? [{ ...meeting, left }] : [];
}

function meetColumn(left: Column, operator: Operator, right: Column): Meeting[] {
  const both = (guard: typeof isPresent, read: (column: Column) => string): Meeting[] => [
    { guard: `${guard(left)} AND ${guard(right)}`, left: read(left), right: read(right) },
  ];
  // A rule's numbers are doubles, so digits beyond a double's must not tell two cells apart.
  if (left.type === "number") return both(isNumber, ({ name }) => `${name}::float8`);
  if (left.type === "text") return both(isPresent, (column) => `${textIn(column)} ${BY_CODE_POINT}`);
  if (left.type === "boolean") return operator === "=" ? both(isPresent, ({ name }) => name) : [];
  return both(isPresent, epochMsIn);
}

export const POSTGRES: Dialect = {
  name: "PostgreSQL",
  quote: '"',
  placeholder(value, place) {
    if (typeof value === "number") return `$${place}::float8`;
    return typeof value === "string" ? `$${place}::text` : `$${place}::boolean`;
  },
  bound: (value) => value,
  meetValue,
  meetColumn,
  like(column, parts) {
    const value = patternText(parts, "%", "_", (character) => character.replace(/[\\%_]/, "\\$&"));
    return canHold(column, "text") ? sql`(${isPresent(column)} AND ${textIn(column)} LIKE ${{ value }})` : FALSE;
  },
};
