import { ANY_CHARACTER, ANY_RUN, type LikePart } from "../../evaluate/like.ts";
import type { TimeValue } from "../../evaluate/values.ts";
import type { CompareOperator } from "../../language/ast.ts";
import type { Column } from "./columns.ts";
import type { Fragment, Parameter, Piece } from "./fragments.ts";

/** `!=` is written as NOT around `=`, so that it holds where the two sides cannot meet. */
export type Operator = Exclude<CompareOperator, "!=">;

/** One way in which two sides can meet. A comparison holds if it holds in any of its meetings. */
export interface Meeting {
  /** Picks the rows that meet in this way. It is never NULL, and where it holds neither side is. */
  guard: string;
  left: string;
  right: Piece;
}

export interface Dialect {
  name: "PostgreSQL" | "SQLite";
  /** Goes on both sides of a name. */
  quote: string;
  /** The place counts from 1. */
  placeholder(value: Parameter, place: number): string;
  /** A value as the engine's drivers take it. */
  bound(value: Parameter): Parameter;
  meetValue(column: Column, operator: Operator, value: Parameter | TimeValue): Meeting[];
  /** The columns have the same type. */
  meetColumn(left: Column, operator: Operator, right: Column): Meeting[];
  like(column: Column, parts: LikePart[]): Fragment;
}

export function patternText(
  parts: LikePart[],
  anyRun: string,
  anyCharacter: string,
  literal: (character: string) => string,
): string {
  return parts
    .map((part) => (part === ANY_RUN ? anyRun : part === ANY_CHARACTER ? anyCharacter : literal(part)))
    .join("");
}
