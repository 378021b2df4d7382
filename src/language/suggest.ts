import { distance } from "fastest-levenshtein";
import type { Fix, Span } from "../base/changes.ts";
import { fix, replace } from "../base/changes.ts";
import { listText } from "../base/prose.ts";

const LONGEST_WORD = 64;

/** The candidates that a word is most likely a slip for, if any is close enough to offer. More than one is a tie. */
export function nearest(word: string, candidates: Iterable<string>): string[] {
  if (word.length > LONGEST_WORD) return [];
  const lower = word.toLowerCase();
  const letters = (text: string): string => [...text].sort().join("");
  let best: string[] = [];
  let bestDistance = Math.min(word.length <= 4 ? 1 : 2, word.length - 1);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > bestDistance) continue;
    const other = candidate.toLowerCase();
    let apart = distance(lower, other);
    // Two letters in each other's place are one slip of the fingers.
    if (apart === 2 && letters(lower) === letters(other)) apart = 1;
    if (apart < bestDistance) [best, bestDistance] = [[], apart];
    if (apart === bestDistance && !best.includes(candidate)) best.push(candidate);
  }
  return best;
}

export function closest(word: string, candidates: Iterable<string>): string | undefined {
  return nearest(word, candidates)[0];
}

/** A fix for each word that may have been meant. */
export function respellings(word: Span, meant: readonly string[]): Fix[] {
  return meant.slice(0, 3).map((text) => fix(`Change to ${text}`, replace(word, text)));
}

/** ` Did you mean A or B?`, or nothing. */
export function didYouMean(meant: readonly string[]): string {
  return meant.length > 0 ? ` Did you mean ${listText(meant.slice(0, 3), "or")}?` : "";
}
