import { remember } from "../base/maps.ts";
import type { Program } from "../evaluate/program.ts";
import { styleOf } from "../hours/write/style.ts";
import { writeTimetable } from "../hours/write/write-hours.ts";
import { isChain, isEmptyRule, type Node, operandsOf, textOf, ungroup } from "../language/ast.ts";
import { allOf, anyOf, multiline, noneOf, type Phrase, shortest, test } from "../language/phrase.ts";
import { print } from "../language/print.ts";
import { joinBounds, Knowledge } from "../timetable/knowledge.ts";
import { invert, type Timetable } from "../timetable/timetable.ts";

/** The shortest text found that means the same, comments on top; the source itself if nothing is shorter. */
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

  if (isEmptyRule(program)) return source;
  const phrase = simplify(root);
  const heading = comments.map((comment) => `${textOf(source, comment)}\n`).join("");
  const isShorter = (text: string): boolean => text.length < source.trim().length;
  const candidates = [heading + multiline(phrase), heading + phrase.text];
  const sameWords = (text: string): boolean => text.replace(/\s+/g, " ") === source.trim().replace(/\s+/g, " ");
  return candidates.find((text) => isShorter(text) && !sameWords(text)) ?? source;
}
