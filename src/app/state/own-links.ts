import type { Link } from "../../formats/links/link.ts";
import { type Saved, shelf } from "./shelf.ts";
import { blankDocument, editable } from "./workspace.ts";

/** The saved schedule that a link was made from, as far as can be told, and whether the two are still the same. */
export function savedBehind(
  { document, savedAs }: Link,
  isPlain: boolean,
): { saved: Saved; isSame: boolean } | undefined {
  const all = shelf.saved().sort((a, b) => Number(b.id === savedAs) - Number(a.id === savedAs));
  const text = JSON.stringify(editable(document));
  const same = all.find((saved) => JSON.stringify(editable(saved.document)) === text);
  if (same) return { saved: same, isSame: true };
  // A link made before its schedule was saved has only its name to go by.
  const hasOwnName = !isPlain && document.name !== blankDocument().name;
  const saved = all.find(({ id, document: { name } }) => id === savedAs || (hasOwnName && name === document.name));
  return saved && { saved, isSame: false };
}
