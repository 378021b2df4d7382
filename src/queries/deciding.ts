import type { Explanation } from "../evaluate/trace.ts";
import { childrenOf, findAll, isNumeric, type Node, USES, ungroup } from "../language/ast.ts";
import { MS_PER_DAY } from "../time/units.ts";

/** A traced clause with the node that it was traced from. */
export interface Clause {
  explanation: Explanation;
  node: Node;
}

/** The wrong day is a wider miss than the data, and the data a wider one than any number of wrong hours. */
const MISS = { days: 10_000, data: 100, sun: 0.5 };

export function partsOf({ explanation, node }: Clause): Clause[] {
  return explanation.children.map((child, index) => ({ explanation: child, node: ungroup(childrenOf(node)[index]) }));
}

const holds = ({ explanation }: Clause): boolean => explanation.value === true;

/** How far a clause is from giving the other answer. It does not depend on the order in which its parts are written. */
function missOf(clause: Clause, msOfDay: number): number {
  const { node } = clause;
  const parts = partsOf(clause);
  if (parts.length === 1) return missOf(parts[0], msOfDay);
  if (parts.length > 1) {
    const misses = parts.filter((part) => holds(part) === holds(clause)).map((part) => missOf(part, msOfDay));
    const mustAllTurn = holds(clause) === (node.kind === "or");
    return misses.reduce((a, b) => (mustAllTurn ? a + b : Math.min(a, b)), mustAllTurn ? 0 : Infinity);
  }
  if (node.uses === (USES.time | USES.sun)) return MISS.sun;
  if (node.uses !== USES.time) return node.uses & USES.data ? MISS.data : MISS.days;
  return findAll(node, isNumeric).reduce(
    (least, { value }) => Math.min(least, Math.abs(value - msOfDay) / MS_PER_DAY),
    1,
  );
}

/** The part of a clause that tells most about its answer. */
export function decidingPart(clause: Clause, msOfDay: number): Clause | undefined {
  const parts = partsOf(clause);
  const agreeing = parts.filter((part) => parts.length === 1 || holds(part) === holds(clause));
  if (agreeing.length < 2) return agreeing[0];
  // Of conditions that all hold, the one about the hours is what turned the rule on.
  if (holds(clause)) {
    const reached = agreeing.filter(({ explanation }) => explanation.reached);
    return reached.findLast(({ node }) => node.uses & USES.time) ?? reached.at(-1);
  }
  const misses = agreeing.map((part) => missOf(part, msOfDay));
  // Of alternatives the nearest miss tells most, and of conditions a wrong day, which makes the hours moot.
  if (clause.node.kind === "or") return agreeing[misses.indexOf(misses.reduce((a, b) => Math.min(a, b)))];
  return agreeing[
    Math.max(
      0,
      misses.findIndex((miss) => miss >= MISS.days),
    )
  ];
}
