import { spend } from "../../base/budget.ts";
import type { Span } from "../../base/changes.ts";
import type { Program } from "../../evaluate/program.ts";
import type { Node } from "../../language/ast.ts";
import { childrenOf, findAll, isLogic, textOf } from "../../language/ast.ts";
import { hasComments } from "../../language/comments.ts";
import type { Phrase } from "../../language/phrase.ts";
import { allOf, phraseOf } from "../../language/phrase.ts";
import { isCloser, isOpener, tokenize } from "../../language/tokens.ts";
import type { Knowledge } from "../../timetable/knowledge.ts";
import type { Week } from "../../timetable/timetable.ts";
import { sameWeek } from "../../timetable/timetable.ts";
import type { Clause, Entry } from "../hours.ts";
import type { CommentSorter } from "./comment-sorter.ts";
import { weekOfNode } from "./factors.ts";

/** The text of some factors of one AND, with the author's line breaks where nothing else stands between them. */
function spansOfFactors({ source }: Program, factors: readonly Node[], all: readonly Node[]): Span[] {
  const first = all.indexOf(factors[0]);
  const followsOn = (factor: Node, index: number): boolean => {
    if (index === 0) return true;
    if (all[first + index] !== factor) return false;
    const between = tokenize(source.slice(factors[index - 1].to, factor.from));
    return !between.some((token) => isOpener(token) || isCloser(token));
  };
  return factors.every(followsOn) ? [{ from: factors[0].from, to: factors[factors.length - 1].to }] : [...factors];
}

/** How far the line on which some text starts is indented. Undefined where a string in it spans lines, and must not move. */
function indentOf({ source }: Program, nodes: readonly Node[]): string | undefined {
  const [{ from }] = nodes;
  if (!textOf(source, { from, to: nodes[nodes.length - 1].to }).includes("\n")) return undefined;
  const spansLines = (node: Node): boolean => node.kind === "literal" && node.text.includes("\n");
  if (nodes.some((node) => findAll(node, spansLines).length > 0)) return undefined;
  const line = source.slice(source.lastIndexOf("\n", from) + 1, from);
  return line.slice(0, line.length - line.trimStart().length);
}

function wordsIn(knowledge: Knowledge, nodes: readonly Node[], wanted: Week): Phrase | undefined {
  const { program } = knowledge.tabulator;
  for (const node of nodes) {
    spend(30);
    const week = weekOfNode(knowledge, node);
    const fits =
      week && sameWeek(week, wanted) && node.kind !== "literal" && node.kind !== "group" && !hasComments(program, node);
    if (fits) return phraseOf(program.source, node);
    const found = isLogic(node) ? wordsIn(knowledge, childrenOf(node), wanted) : undefined;
    if (found) return found;
  }
  return undefined;
}

/** Marks entries as read from some factors of an AND, which may be just one node. `all` are the AND's factors. */
export function withClause(
  { knowledge, sorter }: { knowledge: Knowledge; sorter: CommentSorter },
  entries: readonly Entry[],
  factors: readonly Node[],
  all = factors,
): Entry[] {
  const { program } = knowledge.tabulator;
  const spans = spansOfFactors(program, factors, all);
  const isOneStretch = spans.length < factors.length;
  const clause: Clause = {
    phrase: isOneStretch
      ? { text: textOf(program.source, spans[0]), kind: "and" }
      : allOf(factors.map((factor) => phraseOf(program.source, factor))),
    position: spans[0].from,
    indent: indentOf(program, factors),
    meaning: entries,
    inner: spans.flatMap((span) => sorter.within(span)),
    wordsFor: (week) => wordsIn(knowledge, factors, week),
  };
  return entries.map((entry) => ({ ...entry, clause }));
}
