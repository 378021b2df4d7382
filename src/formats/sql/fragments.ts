export type Parameter = string | number | boolean;
export type Piece = string | { value: Parameter };
/** SQL text and the values within it, kept apart until the end so that a value can never become text. */
export type Fragment = readonly Piece[];

export const TRUE: Fragment = ["(1 = 1)"];
export const FALSE: Fragment = ["(1 = 0)"];

export function sql(texts: TemplateStringsArray, ...parts: (Piece | Fragment)[]): Fragment {
  return parts.reduce<Fragment>((pieces, part, index) => pieces.concat(part, texts[index + 1]), [texts[0]]);
}

export function parametersOf(fragment: Fragment): Parameter[] {
  return fragment.filter((piece) => typeof piece !== "string").map(({ value }) => value);
}

/**
 * SQLite refuses an expression more than 1,000 deep, and each AND or OR in a row is a level. Chains are halved by
 * size and not by count, so that a large operand stays near the top. The deepest rule then needs under 900 levels.
 */
export function joined(fragments: Fragment[], word: "AND" | "OR"): Fragment {
  return fragments.length < 2 ? (fragments[0] ?? FALSE) : sql`(${chained(fragments, word)})`;
}

/** The first half needs no brackets, because SQL groups from the left. */
function chained(fragments: Fragment[], word: "AND" | "OR"): Fragment {
  if (fragments.length === 1) return fragments[0];
  const middle = middleBySize(fragments);
  return sql`${chained(fragments.slice(0, middle), word)} ${word} ${joined(fragments.slice(middle), word)}`;
}

/** Just after the fragment that reaches halfway, or just before it if it is the last. */
function middleBySize(fragments: Fragment[]): number {
  const half = fragments.reduce((size, { length }) => size + length, 0) / 2;
  let middle = 1;
  let sizeBefore = fragments[0].length;
  while (middle < fragments.length - 1 && sizeBefore < half) {
    sizeBefore += fragments[middle].length;
    middle++;
  }
  return middle;
}
