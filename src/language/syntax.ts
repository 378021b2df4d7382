import type { TreeCursor } from "@lezer/common";
import type { Span } from "../base/changes.ts";

/** A node of the Lezer tree, copied once so that its children can be picked by position. */
export interface Syntax extends Span {
  name: string;
  children: readonly Syntax[];
}

const NO_CHILDREN: readonly Syntax[] = [];

/** Comments can stand anywhere and would shift the positions, so they go to a list of their own. */
export function copySyntax(cursor: TreeCursor, comments: Span[]): Syntax {
  const { name, from, to } = cursor;
  if (!cursor.firstChild()) return { name, from, to, children: NO_CHILDREN };
  const children: Syntax[] = [];
  do {
    if (cursor.name === "Comment") comments.push({ from: cursor.from, to: cursor.to });
    else children.push(copySyntax(cursor, comments));
  } while (cursor.nextSibling());
  cursor.parent();
  return { name, from, to, children };
}

/** The items between brackets, without the commas. */
export function itemsOf(syntax: Syntax): Syntax[] {
  return syntax.children.slice(1, -1).filter((_, index) => index % 2 === 0);
}
