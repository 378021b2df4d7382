import { isChain, type Node, textOf } from "./ast.ts";

/** Rule text that knows how tightly it holds together, so that joining it brackets just where levels meet. */
export interface Phrase {
  text: string;
  kind: "test" | "and" | "or";
  /** A chain's operands, for laying it out over several lines. */
  parts?: readonly Phrase[];
}

export const TRUE: Phrase = { text: "TRUE", kind: "test" };
export const FALSE: Phrase = { text: "FALSE", kind: "test" };

export function test(text: string): Phrase {
  return { text, kind: "test" };
}

/** A node as its author wrote it. */
export function phraseOf(source: string, node: Node): Phrase {
  return { text: textOf(source, node), kind: isChain(node) ? node.kind : "test" };
}

export function bracketed(phrase: Phrase): string {
  return phrase.kind === "test" ? phrase.text : `(${phrase.text})`;
}

function join(kind: "and" | "or", phrases: readonly Phrase[], neutral: Phrase, decisive: Phrase): Phrase {
  if (phrases.includes(decisive)) return decisive;
  const parts: Phrase[] = [];
  for (const phrase of phrases) {
    if (phrase.kind === kind && phrase.parts) for (const part of phrase.parts) parts.push(part);
    else if (phrase !== neutral) parts.push(phrase);
  }
  if (parts.length <= 1) return parts[0] ?? neutral;
  return {
    kind,
    parts,
    text: parts.map((part) => (part.kind === kind ? part.text : bracketed(part))).join(` ${kind.toUpperCase()} `),
  };
}

export function allOf(phrases: readonly Phrase[]): Phrase {
  return join("and", phrases, TRUE, FALSE);
}

export function anyOf(phrases: readonly Phrase[]): Phrase {
  return join("or", phrases, FALSE, TRUE);
}

export function noneOf(phrase: Phrase): Phrase {
  if (phrase === TRUE || phrase === FALSE) return phrase === TRUE ? FALSE : TRUE;
  return test(`NOT ${bracketed(phrase)}`);
}

export function shortest(phrases: readonly Phrase[]): Phrase {
  return phrases.reduce((best, phrase) => (phrase.text.length < best.text.length ? phrase : best));
}

const LINE_WIDTH = 72;

/** A clause a line, once the whole no longer fits on one. */
export function multiline(phrase: Phrase, indent = ""): string {
  const { parts, kind, text } = phrase;
  const isOneClause = kind === "and" && parts?.every((part) => part.kind === "test") && parts.length <= 3;
  if (!parts || text.length <= LINE_WIDTH || isOneClause) return text;
  const lines = parts.map((part) =>
    part.kind === "test" || part.kind === kind ? part.text : `(${multiline(part, `${indent}  `)})`,
  );
  return lines.join(`\n${indent}${kind.toUpperCase()} `);
}
