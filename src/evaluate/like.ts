import { spend } from "../base/budget.ts";

export const ANY_RUN = Symbol("%");
export const ANY_CHARACTER = Symbol("_");
export type LikePart = string | typeof ANY_RUN | typeof ANY_CHARACTER;

export function likeParts(pattern: string): LikePart[] {
  return Array.from(pattern.matchAll(/\\(.)|./gsu), ([whole, escaped]) => {
    if (whole === "%") return ANY_RUN;
    return whole === "_" ? ANY_CHARACTER : (escaped ?? whole);
  });
}

/** Only ever returns to the latest `%`, since an earlier one can match nothing that this one cannot. */
export function matchesLike(text: string, pattern: string): boolean {
  const parts = likeParts(pattern);
  const characters = [...text];
  let part = 0;
  let position = 0;
  let afterRun = -1;
  let runEnd = 0;
  spend(10 * parts.length + 2 * characters.length);
  while (position < characters.length) {
    if (parts[part] === ANY_RUN) {
      afterRun = ++part;
      runEnd = position;
    } else if (parts[part] === ANY_CHARACTER || parts[part] === characters[position]) {
      part++;
      position++;
    } else if (afterRun >= 0) {
      spend(part - afterRun);
      part = afterRun;
      position = ++runEnd;
    } else return false;
  }
  return parts.slice(part).every((rest) => rest === ANY_RUN);
}
