import { groupBy, remember } from "../../base/maps.ts";
import type { Phrase } from "../../language/phrase.ts";
import { FALSE, TRUE } from "../../language/phrase.ts";
import type { Clause, Comment, Entry } from "../hours.ts";
import { commentsOf, daysKey } from "../hours.ts";
import { uniteWeeks, weekKey } from "../weeks.ts";
import { bundlesOf, writeBundle } from "./phrases.ts";
import type { Style } from "./style.ts";

/** One clause of the text that is being written. */
export interface Line {
  phrase: Phrase;
  comments: readonly Comment[];
  /** The comments that are already within the phrase. */
  inner: readonly Comment[];
  /** The indentation that a copied phrase had. */
  indent?: string;
}

/** Equal for lists of pieces that are known to mean the same. */
function meaningKey(pieces: readonly Entry[]): string {
  const keys = [...groupBy(pieces, daysKey)].map(
    ([key, alike]) => `${alike[0].isOn} ${key} ${weekKey(uniteWeeks(alike.map(({ week }) => week)))}`,
  );
  return keys.sort().join("\n");
}

function isAsWritten(clause: Clause, pieces: readonly Entry[]): boolean {
  const comments = commentsOf(pieces);
  // A comment within the text may be a name that has since been changed.
  const keepsComments = commentsOf(clause.meaning).every(
    (comment) => !clause.inner.includes(comment) || comments.includes(comment),
  );
  return keepsComments && meaningKey(pieces) === meaningKey(clause.meaning);
}

/** Pieces in their author's order. A new one follows the piece before it, and goes last if there is none. */
function inTextOrder(pieces: readonly Entry[]): Entry[] {
  let position = Number.MAX_SAFE_INTEGER;
  const placed = pieces.map((piece) => {
    position = piece.clause?.position ?? position;
    return { piece, position };
  });
  return placed.sort((a, b) => a.position - b.position).map(({ piece }) => piece);
}

/** A comment names its own clause, so only pieces with the same comments are written together. */
function bySharedComments(pieces: readonly Entry[]): Entry[][] {
  const numbers = new Map<Comment, number>();
  const keyOf = (piece: Entry): string =>
    commentsOf([piece])
      .map((comment) => remember(numbers, comment, () => numbers.size))
      .join();
  return [...groupBy(pieces, keyOf).values()];
}

/** The clauses of one step. Those that still mean what they did are copied, and the others are written anew. */
export function linesOf(step: readonly Entry[], style: Style): Line[] {
  const pieces = inTextOrder(step);
  const byClause = groupBy(pieces, ({ clause }) => clause);
  const untouched = new Set(
    [...byClause].flatMap(([clause, own]) => (clause && isAsWritten(clause, own) ? clause : [])),
  );
  const clausesIn = (some: readonly Entry[]): Set<Clause | undefined> => new Set(some.map(({ clause }) => clause));
  const isUntouched = ({ clause }: Entry): boolean => clause !== undefined && untouched.has(clause);

  // A new date joins the list that it belongs in, and that list is then written anew.
  const bundles = bySharedComments(pieces).flatMap(bundlesOf);
  for (const bundle of bundles.filter(({ pieces: own }) => !own.every(isUntouched)))
    for (const clause of clausesIn(bundle.pieces)) if (clause) untouched.delete(clause);

  const lineAt = new Map<Entry, Line>();
  for (const clause of untouched) {
    const own = byClause.get(clause) ?? [];
    lineAt.set(own[0], {
      phrase: clause.phrase,
      comments: commentsOf(own),
      inner: clause.inner,
      indent: clause.indent,
    });
  }
  for (const bundle of bySharedComments(pieces.filter((piece) => !isUntouched(piece))).flatMap(bundlesOf)) {
    const phrase = writeBundle(bundle, style);
    const doesNothing = phrase === (bundle.pieces[0].isOn ? FALSE : TRUE);
    if (!doesNothing) lineAt.set(bundle.pieces[0], { phrase, comments: commentsOf(bundle.pieces), inner: [] });
  }
  return pieces.flatMap((piece) => lineAt.get(piece) ?? []);
}
