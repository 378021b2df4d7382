import { spend } from "../base/budget.ts";

/** Half-open spans as one sorted list: on, off, on, off. */
export type Edges = readonly number[];

/** Says from two truths whether a third holds. It must be false when both are false. */
export type Operation = (inLeft: boolean, inRight: boolean) => boolean;

export const both: Operation = (inLeft, inRight) => inLeft && inRight;
export const either: Operation = (inLeft, inRight) => inLeft || inRight;
export const leftOnly: Operation = (inLeft, inRight) => inLeft && !inRight;
export const onlyOne: Operation = (inLeft, inRight) => inLeft !== inRight;

export const NO_EDGES: Edges = [];

export function sameEdges(left: Edges, right: Edges): boolean {
  if (left === right) return true;
  if (left.length !== right.length) return false;
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  spend(index / 4);
  return index === left.length;
}

/** Merges are built here and copied out at their final size: growing a new list each time makes most of the garbage. */
const scratch: number[] = [];

function isInScratch(edges: Edges, length: number): boolean {
  if (edges.length !== length) return false;
  for (let index = 0; index < length; index++) if (edges[index] !== scratch[index]) return false;
  return true;
}

/** Gives back an operand wherever the result equals one, so that equal patterns stay shared. */
export function mergeEdges(left: Edges, right: Edges, operation: Operation): Edges {
  if (right.length === 0) return operation(true, false) ? left : NO_EDGES;
  if (left.length === 0) return operation(false, true) ? right : NO_EDGES;
  if (left === right) return operation(true, true) ? left : NO_EDGES;
  spend(4 * (left.length + right.length));
  // Asked once: a call for each edge took most of the time.
  const [inLeftOnly, inRightOnly, inBoth] = [operation(true, false), operation(false, true), operation(true, true)];
  let length = 0;
  let leftIndex = 0;
  let rightIndex = 0;
  while (leftIndex < left.length && rightIndex < right.length) {
    const nextLeft = left[leftIndex];
    const nextRight = right[rightIndex];
    if (nextLeft <= nextRight) leftIndex++;
    if (nextRight <= nextLeft) rightIndex++;
    const inRight = rightIndex % 2 === 1;
    const isOn = leftIndex % 2 === 1 ? (inRight ? inBoth : inLeftOnly) : inRight && inRightOnly;
    if (isOn !== (length % 2 === 1)) scratch[length++] = Math.min(nextLeft, nextRight);
  }
  while (inLeftOnly && leftIndex < left.length) scratch[length++] = left[leftIndex++];
  while (inRightOnly && rightIndex < right.length) scratch[length++] = right[rightIndex++];
  if (length === 0) return NO_EDGES;
  if (isInScratch(left, length)) return left;
  if (isInScratch(right, length)) return right;
  // Keeping a long new list costs more, in fresh memory and in collecting, than merging it did.
  spend(6 * length);
  return scratch.slice(0, length);
}

/** Folds neighbours pairwise, which keeps their order and makes n merges cost n log n. */
export function balanced<Item>(items: readonly Item[], merge: (left: Item, right: Item) => Item, empty: Item): Item {
  const fold = (from: number, to: number): Item => {
    if (to - from === 1) return items[from];
    const middle = (from + to) >> 1;
    return merge(fold(from, middle), fold(middle, to));
  };
  return items.length === 0 ? empty : fold(0, items.length);
}

export function uniteEdges(lists: readonly Edges[]): Edges {
  return balanced(lists, (left, right) => mergeEdges(left, right, either), NO_EDGES);
}

/** How many entries of a sorted list are at or before a point. Among edges, an odd count means on. */
export function countUpTo(sorted: readonly number[], point: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= point) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function covers(edges: Edges, point: number): boolean {
  return countUpTo(edges, point) % 2 === 1;
}

export function spansOf(edges: Edges): [from: number, to: number][] {
  const spans: [number, number][] = [];
  for (let index = 0; index < edges.length; index += 2) spans.push([edges[index], edges[index + 1]]);
  return spans;
}

export function lengthOf(edges: Edges): number {
  let length = 0;
  for (let index = 0; index < edges.length; index += 2) length += edges[index + 1] - edges[index];
  return length;
}

/** Adds a span that starts at or after the last one's end. */
export function appendSpan(edges: number[], from: number, to: number): void {
  if (from >= to) return;
  if (edges.at(-1) === from) edges[edges.length - 1] = to;
  else edges.push(from, to);
}

export const plus = (left: Edges, right: Edges): Edges => mergeEdges(left, right, either);
export const minus = (left: Edges, right: Edges): Edges => mergeEdges(left, right, leftOnly);
export const common = (left: Edges, right: Edges): Edges => mergeEdges(left, right, both);

export function overlap(left: Edges, right: Edges): boolean {
  return common(left, right).length > 0;
}

/** Whether two lists overlap or meet end to start, so that together they make fewer spans. */
export function touch(left: Edges, right: Edges): boolean {
  return plus(left, right).length < left.length + right.length || overlap(left, right);
}

export function contains(outer: Edges, inner: Edges): boolean {
  return minus(inner, outer).length === 0;
}

export function shifted(edges: Edges, by: number): Edges {
  return edges.map((edge) => edge + by);
}
