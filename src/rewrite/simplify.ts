import type { Change, Span } from "../base/changes.ts";
import { applyChanges, replace } from "../base/changes.ts";
import { remember } from "../base/maps.ts";
import type { Program } from "../evaluate/program.ts";
import { styleOf } from "../hours/write/style.ts";
import { writeTimetable } from "../hours/write/write-hours.ts";
import { isChain, isEmptyRule, type Node, operandsOf, textOf, ungroup } from "../language/ast.ts";
import { commentBeside, hasComments } from "../language/comments.ts";
import { allOf, anyOf, bracketed, multiline, noneOf, type Phrase, shortest, test } from "../language/phrase.ts";
import { print } from "../language/print.ts";
import { tokenize } from "../language/tokens.ts";
import { joinBounds, Knowledge } from "../timetable/knowledge.ts";
import { invert, type Timetable } from "../timetable/timetable.ts";
import { isNamed, runsBetweenComments } from "./comment-runs.ts";

/** The shortest text found that means the same, each comment beside what it was about; the source itself if nothing is shorter. */
export function simplestText(program: Program): string {
  const { source, root, comments } = program;
  const knowledge = Knowledge.of(program);
  const style = styleOf(program);
  // A test that is written many times has one timetable.
  const written = new Map<Timetable, Phrase>();
  const fromMeaning = (table: Timetable): Phrase =>
    remember(written, table, () =>
      shortest([writeTimetable(table, style), noneOf(writeTimetable(invert(table), style))]),
    );

  function fromStructure(node: Node): Phrase {
    if (node.kind === "not") return noneOf(simplify(node.operand));
    if (!isChain(node)) return test(print(node));
    const join = node.kind === "and" ? allOf : anyOf;
    const operands = operandsOf(node, node.kind);
    const distinct = (phrases: Phrase[]): Phrase =>
      join([...new Map(phrases.map((phrase) => [phrase.text, phrase])).values()]);
    const simplified = operands.map(simplify);
    if (knowledge.table(node)) return distinct(simplified);

    // Only neighbours are joined, so that a condition stays behind whatever guards it.
    const runs: Phrase[] = [];
    for (let start = 0, end = 1; start < operands.length; start = end++) {
      while (end < operands.length && knowledge.table(operands[start]) && knowledge.table(operands[end])) end++;
      const asWritten = join(simplified.slice(start, end));
      const bounds = operands.slice(start, end).map((operand) => knowledge.bounds(operand));
      runs.push(end - start > 1 ? shortest([asWritten, fromMeaning(joinBounds(node.kind, bounds).must)]) : asWritten);
    }
    return distinct(runs);
  }

  function simplify(outer: Node): Phrase {
    const node = ungroup(outer);
    const table = knowledge.table(node);
    if (!table) return fromStructure(node);
    const [meaning, structure] = [fromMeaning(table), fromStructure(node)];
    return meaning.text === structure.text ? meaning : shortest([structure, meaning]);
  }

  /** A comment such as "Christmas, New Year" names dates by their order. */
  function keepsNamedDates(span: Span, text: string): boolean {
    const datesIn = (part: string): string =>
      tokenize(part)
        .flatMap(({ name, text }, index, all) => (name === "Date" || all[index - 1]?.name === "MonthName" ? text : []))
        .join();
    return !isNamed(program, span) || datesIn(text) === datesIn(textOf(source, span));
  }

  /** Only the operands between two comments are taken together. */
  function changesIn(outer: Node): Change[] {
    const node = outer.kind === "not" ? outer.operand : ungroup(outer);
    if (!isChain(node)) return node === outer ? [] : changesIn(node);
    return runsBetweenComments(program, node.operands).flatMap((run) => {
      const span = { from: run[0].from, to: run[run.length - 1].to };
      if (hasComments(program, span)) return changesIn(run[0]);
      const uses = run.reduce((all, operand) => all | operand.uses, 0);
      const phrase = simplify(run.length > 1 ? { ...span, kind: node.kind, uses, operands: run } : run[0]);
      const text = phrase.kind === node.kind ? phrase.text : bracketed(phrase);
      // The keyword before it may touch a bracket that is now gone.
      const gaps = [source[span.from - 1], source[span.to]].map((beside) => (/\w/.test(beside ?? "") ? " " : ""));
      const isBetter = text.length + gaps.join("").length < span.to - span.from && keepsNamedDates(span, text);
      return isBetter ? [replace(span, gaps.join(text))] : [];
    });
  }

  if (isEmptyRule(program)) return source;
  if (isNamed(program, root) && textOf(source, root).includes("\n")) return applyChanges(source, changesIn(root));
  const phrase = simplify(root);
  if (!keepsNamedDates(root, phrase.text)) return source;
  const [before, after] = comments.length > 0 ? [source.slice(0, root.from), source.slice(root.to)] : ["", ""];
  const layouts = commentBeside(program, root.to) ? [phrase.text] : [multiline(phrase), phrase.text];
  const isShorter = (text: string): boolean => text.trim().length < source.trim().length;
  const words = (text: string): string => text.trim().replace(/\s+/g, " ");
  return (
    layouts.map((text) => before + text + after).find((text) => isShorter(text) && words(text) !== words(source)) ??
    source
  );
}
