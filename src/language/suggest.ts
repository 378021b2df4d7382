import { distance } from "fastest-levenshtein";

const LONGEST_WORD = 64;

/** The candidate that a word is most likely a slip for, if any is close enough to offer. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const lower = word.toLowerCase();
  const letters = (text: string): string => [...text].sort().join("");
  let best: string | undefined;
  let bestDistance = word.length <= 4 ? 2 : 3;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const other = candidate.toLowerCase();
    let apart = distance(lower, other);
    // Two letters in each other's place are one slip of the fingers.
    if (apart === 2 && letters(lower) === letters(other)) apart = 1;
    if (apart < bestDistance && apart < word.length) [best, bestDistance] = [candidate, apart];
  }
  return best;
}
