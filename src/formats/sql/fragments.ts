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

/** Long chains are halved, because SQLite refuses an expression more than 1,000 deep. */
export function joined(fragments: Fragment[], word: "AND" | "OR"): Fragment {
  if (fragments.length < 2) return fragments[0] ?? FALSE;
  const half = fragments.length >> 1;
  const parts =
    fragments.length > 50 ? [joined(fragments.slice(0, half), word), joined(fragments.slice(half), word)] : fragments;
  return ["(", ...parts.flatMap((part, index) => (index > 0 ? [` ${word} `, ...part] : part)), ")"];
}
