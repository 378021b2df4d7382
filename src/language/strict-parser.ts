import { type Tree, TreeFragment } from "@lezer/common";
import { parser } from "../../grammar/index.ts";
import { changeBetween } from "../base/changes.ts";
import { wellFormed } from "./tokens.ts";

/** The last text that parsed. A caller that reads one edit after another keeps one, and pays only for the edit. */
export interface ParseMemory {
  last?: { source: string; tree: Tree };
}

const strictParser = parser.configure({ strict: true });

function reusable(source: string, { last }: ParseMemory): readonly TreeFragment[] {
  if (!last) return [];
  const { from, to, insert } = changeBetween(last.source, source);
  return TreeFragment.applyChanges(TreeFragment.addTree(last.tree), [
    { fromA: from, toA: to, fromB: from, toB: from + insert.length },
  ]);
}

/** The tree, or the offset at which the text stops fitting the grammar. */
export function parseStrictly(source: string, memory: ParseMemory = {}): Tree | number {
  try {
    const tree = strictParser.parse(wellFormed(source), reusable(source, memory));
    memory.last = { source, tree };
    return tree;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return Number(/\d+/.exec(error.message)?.[0] ?? 0);
  }
}
