import type { Change, Span } from "../base/changes.ts";
import { applyChanges, replace } from "../base/changes.ts";
import type { Parsed } from "./ast.ts";

/** The comments that lie within a part of a rule. Two slashes in a string, as in 'https://x', are none. */
export function commentsIn({ comments }: Parsed, { from, to }: Span): Span[] {
  let first = 0;
  let end = comments.length;
  while (first < end) {
    const middle = (first + end) >> 1;
    if (comments[middle].from < from) first = middle + 1;
    else end = middle;
  }
  while (end < comments.length && comments[end].from < to) end++;
  return comments.slice(first, end);
}

export function hasComments(parsed: Parsed, span: Span): boolean {
  return commentsIn(parsed, span).length > 0;
}

/** The comment that follows an offset on the same line, with only spaces between. */
export function commentBeside(parsed: Parsed, offset: number): Span | undefined {
  const { source } = parsed;
  let from = offset;
  while (source[from] === " " || source[from] === "\t") from++;
  return commentsIn(parsed, { from, to: from + 1 })[0];
}

/** Changes that take the comments out of a part of a rule, each with the line break that ends it. */
export function commentRemovals(parsed: Parsed, span: Span): Change[] {
  const { source } = parsed;
  return commentsIn(parsed, span).map(({ from, to }) => {
    let end = to;
    while (end < span.to && source[end].trim() === "") end++;
    return replace({ from, to: end }, source[from - 1]?.trim() === "" ? "" : " ");
  });
}

export function textWithoutComments(parsed: Parsed, span: Span): string {
  return applyChanges(parsed.source, commentRemovals(parsed, span), span);
}
