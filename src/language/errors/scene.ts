import type { Fix, Span } from "../../base/changes.ts";
import type { Finding } from "../../base/errors.ts";
import { excerpt } from "../../base/prose.ts";
import { isCloser, isJoiner, isOpener, isValue, type Token, tokenize } from "../tokens.ts";

/** Where the parser stopped. Lezer says no more than that, so the message comes from what surrounds the place. */
export interface Scene {
  source: string;
  tokens: readonly Token[];
  /** The token that did not fit; past the last one when the text ended too soon. */
  index: number;
  /** Indexes of the brackets still open there, outermost first. */
  open: readonly number[];
  /** The first token of the clause. */
  clauseStart: number;
}

/** Recognises one kind of mistake. */
export type Slip = (scene: Scene) => Finding | undefined;

export function sceneAt(source: string, offset: number): Scene {
  const tokens = tokenize(source)
    .filter((token) => token.name !== "Comment")
    // After a dot, a keyword is a field's name.
    .map((token, at, all) =>
      all[at - 1]?.name === "." && /^[a-z]/i.test(token.text) ? { ...token, name: "Name" } : token,
    );
  const open: number[] = [];
  let clauseStart = 0;
  let index = 0;
  for (; index < tokens.length && tokens[index].to <= offset; index++) {
    if (isOpener(tokens[index])) open.push(index);
    else if (isCloser(tokens[index])) open.pop();
    else if (isJoiner(tokens[index]) && open.every((at) => tokens[at].name === "(")) clauseStart = index + 1;
  }
  return { source, tokens, index, open, clauseStart };
}

/** The index of the token that closes a brace or square bracket, if one of its own kind does. */
export function closerOf(tokens: readonly Token[], opener: number): number | undefined {
  const { name } = tokens[opener];
  const closer = name === "{" ? "}" : "]";
  let depth = 0;
  for (let at = opener; at < tokens.length; at++) {
    if (tokens[at].name === name) depth++;
    else if (tokens[at].name === closer && --depth === 0) return at;
  }
  return undefined;
}

/** Whether a comparison begins at a token, as in `$TIME <` or `NOT $WEEKDAY IN`. */
export function startsTest(tokens: readonly Token[], index: number): boolean {
  const at = tokens[index]?.name === "NOT" ? index + 1 : index;
  if (tokens[at]?.name === "(") return true;
  return isValue(tokens[at]) && /^(CompareOperator|IN|BETWEEN|CONTAINS|LIKE|IS|NOT)$/.test(tokens[at + 1]?.name);
}

export function slip(code: string, { from, to }: Span, message: string, ...fixes: Fix[]): Finding {
  return { code, message, from, to, fixes };
}

export function shown(token: Token): string {
  return `“${excerpt(token.text)}”`;
}

export function across(first: Span, last: Span): Span {
  return { from: first.from, to: last.to };
}
