/** Offsets into the text, from 0 and half-open. */
export interface Span {
  from: number;
  to: number;
}

export interface Change extends Span {
  insert: string;
}

export interface Fix {
  title: string;
  changes: Change[];
  /** Set where the author may well have meant something else, so that only a person should apply it. */
  isGuess?: true;
}

export function replace({ from, to }: Span, insert: string): Change {
  return { from, to, insert };
}

export function insertAt(offset: number, insert: string): Change {
  return { from: offset, to: offset, insert };
}

export function fix(title: string, ...changes: Change[]): Fix {
  return { title, changes };
}

export function asGuess(sure: Fix): Fix {
  return { ...sure, isGuess: true };
}

export function guess(title: string, ...changes: Change[]): Fix {
  return asGuess({ title, changes });
}

/** A fix is no surer for being the last one left. */
export function keepingOnly(fixes: readonly Fix[], isKept: (fix: Fix) => boolean): Fix[] {
  const kept = fixes.filter(isKept);
  return kept.length === fixes.length ? kept : kept.map(asGuess);
}

/** The fix that is the one reasonable reading of a mistake, if there is such a one. */
export function certainFix(fixes: readonly Fix[]): Fix | undefined {
  return fixes.length === 1 && !fixes[0].isGuess ? fixes[0] : undefined;
}

/** The text, or the part of it within a span, after changes that do not overlap. */
export function applyChanges(source: string, changes: readonly Change[], within?: Span): string {
  let text = "";
  let position = within?.from ?? 0;
  for (const { from, to, insert } of changes.toSorted((a, b) => a.from - b.from)) {
    text += source.slice(position, from) + insert;
    position = to;
  }
  return text + source.slice(position, within?.to);
}

/** The one smallest change that turns a text into another. */
export function changeBetween(before: string, after: string): Change {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
