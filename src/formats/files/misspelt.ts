import { excerpt } from "../../base/prose.ts";
import { isFields } from "../../evaluate/values.ts";
import { closest } from "../../language/suggest.ts";

/** Unknown fields are kept, so a slip in a name would silently give the default. Says which, if there is one. */
export function misspeltField(holder: unknown, names: readonly string[]): string | undefined {
  if (!isFields(holder)) return undefined;
  const absent = names.filter((name) => !Object.hasOwn(holder, name));
  for (const key of absent.length > 0 ? Object.keys(holder) : []) {
    const meant = closest(key, absent);
    if (meant) return `“${excerpt(key)}” is not read. Did you mean “${meant}”?`;
  }
  return undefined;
}
