import { RuleError } from "../../base/errors.ts";

const COLUMN_TYPES = ["number", "text", "boolean", "date", "datetime"] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

/** The fields that a rule may use: their names, or each with its column. Without a type, PostgreSQL rejects a mismatch. */
export type SqlColumns = readonly string[] | Readonly<Record<string, string | { column?: string; type?: ColumnType }>>;

export interface Column {
  /** Quoted. */
  name: string;
  type?: ColumnType;
}

export function isCalendarType(type: ColumnType | undefined): boolean {
  return type === "date" || type === "datetime";
}

export function readColumns(columns: SqlColumns, quote: string): Map<string, Column> {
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
      const parts = column.split(".").map((part) => quote + part.replaceAll(quote, quote + quote) + quote);
      return [field, { name: parts.join("."), type }];
    }),
  );
}
