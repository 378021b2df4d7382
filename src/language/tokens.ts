import { parser } from "../../grammar/index.ts";
import type { Span } from "../base/changes.ts";

export interface Token extends Span {
  /** The grammar's name for it, such as `Number`, `AND` or `(`. */
  name: string;
  text: string;
}

const tokenParser = parser.configure({ top: "Tokens" });
const VALUES = new Set("Number String Boolean Nil Time Duration Date HashDate Variable Name MonthName".split(" "));

export const CLOSER_OF: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Lezer's tokens stop at half a surrogate pair, even in a comment or string. The stand-in keeps offsets true. */
export function wellFormed(source: string): string {
  return source.replace(/\p{Cs}/gu, "\ufffd");
}

/** Every token of any text, comments included. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const cursor = tokenParser.parse(wellFormed(source)).cursor();
  while (cursor.next()) {
    const { name, from, to } = cursor;
    if (to > from) tokens.push({ name, from, to, text: source.slice(from, to) });
  }
  return tokens;
}

export function isOpener(token?: Token): boolean {
  return token?.name === "(" || token?.name === "[" || token?.name === "{";
}

export function isCloser(token?: Token): boolean {
  return token?.name === ")" || token?.name === "]" || token?.name === "}";
}

export function isJoiner(token?: Token): boolean {
  return token?.name === "AND" || token?.name === "OR" || token?.name === "&&" || token?.name === "||";
}

export function isValue(token?: Token): boolean {
  return token !== undefined && VALUES.has(token.name);
}

export function endsValue(token?: Token): boolean {
  return isValue(token) || isCloser(token);
}
