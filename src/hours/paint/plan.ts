import { type Node, operandsOf, textOf, ungroup } from "../../language/ast.ts";
import { allOf, bracketed, FALSE, multiline, type Phrase, phraseOf } from "../../language/phrase.ts";
import type { Knowledge } from "../../timetable/knowledge.ts";
import { LONGEST_EXCEPTION_DAYS } from "../../timetable/outline.ts";
import { type Clause, isGuard, type Line, readGuard, readTerm } from "./clause.ts";

/**
 * A rule in three layers: `(terms, ORed) AND guards OR extras`.
 * Guards and extras are the exceptions. A stroke that repeats changes the terms, so both stay in force.
 */
export interface Plan<Item extends Line = Clause> {
  header: string[];
  terms: Item[];
  guards: Item[];
  extras: Item[];
  footer: string[];
}

/** A clause about a few dates here and there, as against a season. */
export function isOneOff({ dated }: Clause): boolean {
  if (!dated) return false;
  let run = 0;
  return [...dated.keys()].every((day) => {
    run = dated.has(day - 1) ? run + 1 : 1;
    return run <= LONGEST_EXCEPTION_DAYS;
  });
}

/** A clause about one day of every year. */
export function isAnniversary({ factors }: Clause): boolean {
  return factors
    .map(ungroup)
    .some(
      (node) =>
        node.kind === "compare" &&
        node.operator === "=" &&
        node.right.kind === "literal" &&
        node.right.type === "monthDay",
    );
}

function alternativesIn(knowledge: Knowledge, node: Node): Clause[] {
  const isPlaceholder = (operand: Node): boolean =>
    operand.kind === "literal" && (operand.value === false || operand.text === "");
  return operandsOf(node, "or")
    .filter((operand) => !isPlaceholder(ungroup(operand)))
    .map((operand) => readTerm(knowledge, [operand], [operand], phraseOf(knowledge.source, operand)));
}

/** What is left of an AND without its guards. */
function bodyOf(knowledge: Knowledge, factors: readonly Node[], body: readonly Node[]): Clause[] {
  if (body.length === 1) return alternativesIn(knowledge, body[0]);
  const whole = body.length > 0 && { from: body[0].from, to: body[body.length - 1].to };
  const text = whole && textOf(knowledge.source, whole);
  // The author's own line breaks are kept where the factors stand side by side, with no bracket between them.
  const isUnbroken = (factor: Node, index: number): boolean =>
    index === 0 ||
    (factors[factors.indexOf(factor) - 1] === body[index - 1] &&
      !/[()]/.test(knowledge.source.slice(body[index - 1].to, factor.from)));
  if (whole && text && body.every(isUnbroken)) return [readTerm(knowledge, body, [whole], { text, kind: "and" })];
  return [readTerm(knowledge, body, [...body], allOf(body.map((factor) => phraseOf(knowledge.source, factor))))];
}

export function readPlan(knowledge: Knowledge): Plan {
  const clauses = alternativesIn(knowledge, knowledge.tabulator.program.root);
  const undated = clauses.filter(({ dated }) => !dated);
  const [main] =
    undated.length === 1
      ? undated
      : clauses
          .filter((clause) => !isOneOff(clause) || clause.factors.some((factor) => isGuard(knowledge, factor)))
          .slice(0, undated.length === 0 ? 1 : 0);
  const guardNodes = new Set(main?.factors.filter((factor) => isGuard(knowledge, factor)));
  const plan: Plan = {
    header: [],
    footer: [],
    guards: [...guardNodes].map((factor) => readGuard(knowledge, factor)),
    terms: [],
    extras: [],
  };
  if (guardNodes.size > 0) {
    plan.terms = bodyOf(
      knowledge,
      main.factors,
      main.factors.filter((factor) => !guardNodes.has(factor)),
    );
    plan.extras = clauses.filter((clause) => clause !== main);
  } else {
    plan.terms = clauses.filter((clause) => !isOneOff(clause));
    plan.extras = clauses.filter(isOneOff);
  }
  attachComments(knowledge, plan);
  return plan;
}

function attachComments(knowledge: Knowledge, plan: Plan): void {
  const { source, comments, root } = knowledge.tabulator.program;
  const places = [...plan.terms, ...plan.guards, ...plan.extras].flatMap((clause) =>
    clause.spans.map((span) => ({ ...span, clause })),
  );
  places.sort((a, b) => a.from - b.from);
  let next = 0;
  for (const comment of comments) {
    while (places[next]?.to <= comment.from) next++;
    const [previous, following] = [places[next - 1], places[next]];
    const text = textOf(source, comment).trimEnd();
    if (comment.from < root.from) plan.header.push(text);
    else if (following?.from < comment.from) following.clause.inner.push(text);
    else if (previous && !previous.clause.after && !source.slice(previous.to, comment.from).includes("\n"))
      previous.clause.after = text;
    else (following?.clause.before ?? plan.footer).push(text);
  }
}

/** A clause a line. The ANDs come before the last ORs, so a device that reads left to right gets the same. */
export function writePlan({ header, terms, guards, extras, footer }: Plan<Line>): string {
  const lines = [...header];
  const write = (
    items: readonly Line[],
    lead: (index: number) => string,
    spell: (phrase: Phrase) => string,
    indent = "",
  ): void => {
    items.forEach(({ phrase, before, after }, index) => {
      lines.push(
        ...before.map((comment) => indent + comment),
        `${indent}${lead(index)}${spell({ ...phrase, text: multiline(phrase, `${indent}  `) })}${after ? ` ${after}` : ""}`,
      );
    });
  };
  const or = (index: number): string => (index > 0 ? "OR " : "");
  const inAnd = (phrase: Phrase): string => (phrase.kind === "or" ? bracketed(phrase) : phrase.text);

  if (guards.length === 0) {
    const all = [...terms, ...extras];
    write(all.length > 0 ? all : [{ phrase: FALSE, before: [] }], or, all.length > 1 ? bracketed : ({ text }) => text);
  } else {
    if (terms.length > 1) {
      lines.push("(");
      write(terms, or, bracketed, "  ");
      lines.push(")");
    } else write(terms.length > 0 ? terms : [{ phrase: FALSE, before: [] }], or, inAnd);
    write(guards, () => "AND ", inAnd);
    write(extras, () => "OR ", bracketed);
  }
  return [...lines, ...footer].join("\n");
}
