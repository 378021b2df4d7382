import { RuleError } from "../../base/errors.ts";
import { ANY_CHARACTER, ANY_RUN, type LikePart } from "../../evaluate/like.ts";
import { isCalendarValue, isNil, numberOf, readTimeValue, TimeValue, type Value } from "../../evaluate/values.ts";
import type { CompareOperator } from "../../language/ast.ts";
import { dayOf, MS_PER_DAY } from "../../time/units.ts";

const COLUMN_TYPES = ["number", "text", "boolean", "date", "datetime"] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

/** The fields that a rule may use: their names, or each with its column. Without a type, PostgreSQL rejects a mismatch. */
export type SqlColumns = readonly string[] | Readonly<Record<string, string | { column?: string; type?: ColumnType }>>;

type Parameter = string | number | boolean;
/** SQL text and the values within it, kept apart until the end so that a value can never become text. */
export type Fragment = readonly (string | { value: Parameter })[];

export interface Column {
  /** Quoted. */
  name: string;
  type?: ColumnType;
}

export interface Dialect {
  parameter(value: Parameter, values: Parameter[]): string;
  /** False for NULL. SQLite converts between types, so there it also checks what the cell holds. */
  holds(column: string, type: ColumnType): string;
  /** A column of the type "text". PostgreSQL compares a uuid or an enum with text only after a cast. */
  text(column: string): string;
  /** Orders text by code point. */
  collation: string;
  epochMs(column: string): string;
  like(column: string, parts: LikePart[]): Fragment;
}

export function sql(texts: TemplateStringsArray, ...parts: (string | Fragment | { value: Parameter })[]): Fragment {
  return texts.flatMap((text, index) => (index < parts.length ? [text, parts[index]].flat() : [text]));
}

export const TRUE: Fragment = ["(1 = 1)"];
export const FALSE: Fragment = ["(1 = 0)"];

/** Long chains are halved, because SQLite refuses an expression more than 1,000 deep. */
export function joined(fragments: Fragment[], word: "AND" | "OR"): Fragment {
  if (fragments.length < 2) return fragments[0] ?? FALSE;
  const half = fragments.length >> 1;
  const parts =
    fragments.length > 50 ? [joined(fragments.slice(0, half), word), joined(fragments.slice(half), word)] : fragments;
  return ["(", ...parts.flatMap((part, index) => (index > 0 ? [` ${word} `, ...part] : part)), ")"];
}

function patternText(
  parts: LikePart[],
  anyRun: string,
  anyCharacter: string,
  literal: (character: string) => string,
): string {
  return parts
    .map((part) => (part === ANY_RUN ? anyRun : part === ANY_CHARACTER ? anyCharacter : literal(part)))
    .join("");
}

const POSTGRES: Dialect = {
  parameter: (value, values) =>
    `$${values.push(value)}::${{ number: "float8", string: "text", boolean: "boolean" }[typeof value as string]}`,
  holds: (column) => `${column} IS NOT NULL`,
  text: (column) => `${column}::text`,
  collation: ' COLLATE "C"',
  epochMs: (column) => `floor(extract(epoch from ${column}) * 1000)`,
  like: (column, parts) =>
    sql`${column} LIKE ${{ value: patternText(parts, "%", "_", (character) => character.replace(/[\\%_]/, "\\$&")) }}`,
};

const SQLITE: Dialect = {
  parameter(value, values) {
    values.push(typeof value === "boolean" ? Number(value) : value);
    return "?";
  },
  holds(column, type) {
    if (type === "date" || type === "datetime") return `julianday(${column}) IS NOT NULL`;
    return type === "text" ? `typeof(${column}) = 'text'` : `typeof(${column}) IN ('integer', 'real')`;
  },
  text: (column) => column,
  collation: " COLLATE BINARY",
  epochMs: (column) => `round((julianday(${column}) - 2440587.5) * 86400000)`,
  // SQLite's LIKE ignores case, and GLOB does not.
  like: (column, parts) =>
    sql`${column} GLOB ${{ value: patternText(parts, "*", "?", (character) => character.replace(/[*?[]/, "[$&]")) }}`,
};

export function dialectOf(name: string): Dialect | undefined {
  if (name === "postgres" || name === "postgresql") return POSTGRES;
  return name === "sqlite" ? SQLITE : undefined;
}

export function readColumns(columns: SqlColumns): Map<string, Column> {
  if (typeof columns !== "object" || columns === null)
    throw new RuleError("invalid-argument", "`columns` must list the fields that the rule may use.");
  const entries = Array.isArray(columns)
    ? columns.map((field: string) => [field, field] as const)
    : Object.entries(columns);
  return new Map(
    entries.map(([field, given]) => {
      const { column = field, type } = typeof given === "string" ? { column: given, type: undefined } : (given ?? {});
      if (typeof column !== "string" || column === "" || (type && !COLUMN_TYPES.includes(type))) {
        throw new RuleError(
          "invalid-argument",
          `The column for ${field} must be a name, or { column, type } with a type among ${COLUMN_TYPES.join(", ")}.`,
        );
      }
      return [
        field,
        {
          name: column
            .split(".")
            .map((part) => `"${part.replaceAll('"', '""')}"`)
            .join("."),
          type,
        },
      ];
    }),
  );
}

/** A test that is false, never NULL, for a cell that is empty or of another type. */
export function typed(dialect: Dialect, column: Column, type: ColumnType, test: Fragment): Fragment {
  return column.type && column.type !== type ? FALSE : sql`(${dialect.holds(column.name, type)} AND ${test})`;
}

function compareMoment(
  dialect: Dialect,
  column: Column & { type: ColumnType },
  operator: CompareOperator,
  value: Value,
): Fragment | undefined {
  const met = typeof value === "string" ? readTimeValue(value) : value;
  const ms = isCalendarValue(met) ? met.ms : numberOf(met);
  if (ms === undefined) return met instanceof TimeValue && met.kind === "monthDay" ? undefined : FALSE;
  const cell = dialect.epochMs(column.name);
  const isByDay = isCalendarValue(met) && (met.kind === "date" || column.type === "date");
  if (!isByDay) return typed(dialect, column, column.type, sql`${cell} ${operator} ${{ value: ms }}`);
  const [start, end] = [{ value: dayOf(ms) * MS_PER_DAY }, { value: (dayOf(ms) + 1) * MS_PER_DAY }];
  const tests = {
    "<": sql`${cell} < ${start}`,
    "<=": sql`${cell} < ${end}`,
    ">": sql`${cell} >= ${end}`,
    ">=": sql`${cell} >= ${start}`,
  };
  return typed(
    dialect,
    column,
    column.type,
    operator in tests ? tests[operator as "<"] : sql`${tests[">="]} AND ${tests["<="]}`,
  );
}

/** Undefined where SQL has no such comparison. */
export function compareWithValue(
  dialect: Dialect,
  column: Column,
  operator: CompareOperator,
  value: Value,
): Fragment | undefined {
  if (isNil(value)) return FALSE;
  const { name, type } = column;
  if (type === "date" || type === "datetime") return compareMoment(dialect, { name, type }, operator, value);
  if (typeof value === "boolean")
    return operator === "=" ? typed(dialect, column, "boolean", sql`${name} = ${{ value }}`) : FALSE;
  if (typeof value === "string")
    return typed(
      dialect,
      column,
      "text",
      sql`${name} ${operator} ${{ value }}${operator === "=" && dialect === POSTGRES ? "" : dialect.collation}`,
    );
  const isTime = value instanceof TimeValue && value.kind !== "monthDay";
  const number = isTime && type === "number" ? value.ms : numberOf(value);
  return number === undefined
    ? undefined
    : typed(dialect, column, "number", sql`${name} ${operator} ${{ value: number }}`);
}

export function compareColumns(
  dialect: Dialect,
  left: Column,
  operator: CompareOperator,
  right: Column,
): Fragment | undefined {
  const { type } = left;
  if (!type || type !== right.type) return undefined;
  if (type === "boolean" && operator !== "=") return FALSE;
  const [a, b] = [left, right].map(({ name }) =>
    type === "date" || type === "datetime" ? dialect.epochMs(name) : name,
  );
  return typed(
    dialect,
    left,
    type,
    typed(dialect, right, type, sql`${a} ${operator} ${b}${type === "text" ? dialect.collation : ""}`),
  );
}
