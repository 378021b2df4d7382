import type { Span } from "../base/changes.ts";
import type { Node, Parsed } from "../language/ast.ts";
import { commentsIn, hasComments } from "../language/comments.ts";

/** The lines that a part of a rule is on, whole. */
function linesOf(source: string, { from, to }: Span): Span {
  const end = source.indexOf("\n", to);
  return { from: source.lastIndexOf("\n", from) + 1, to: end < 0 ? source.length : end };
}

/** Whether a comment ends a part's line, lies within the part, or has the line above it to itself. */
export function isNamed(parsed: Parsed, part: Span): boolean {
  const { source } = parsed;
  const lines = linesOf(source, part);
  if (hasComments(parsed, lines)) return true;
  if (lines.from === 0) return false;
  const above = linesOf(source, { from: lines.from - 2, to: lines.from - 1 });
  return commentsIn(parsed, above).some(({ from }) => source.slice(above.from, from).trim() === "");
}

/** A chain's operands in runs that can be rewritten as one without parting a comment from what it is about. */
export function runsBetweenComments(parsed: Parsed, operands: readonly Node[]): Node[][] {
  const runs: Node[][] = [];
  for (const [index, operand] of operands.entries()) {
    const previous = operands[index - 1];
    const both = previous && { from: previous.from, to: operand.to };
    const isOneLine = both && !parsed.source.slice(both.from, both.to).includes("\n");
    const joins =
      both && !hasComments(parsed, both) && (isOneLine || !(isNamed(parsed, previous) || isNamed(parsed, operand)));
    if (joins) runs[runs.length - 1].push(operand);
    else runs.push([operand]);
  }
  return runs;
}
