import { spend } from "../evaluate/budget.ts";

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
  let length = 0;
  let leftIndex = 0;
  let rightIndex = 0;
  while (leftIndex < left.length || rightIndex < right.length) {
    const nextLeft = leftIndex < left.length ? left[leftIndex] : Infinity;
    const nextRight = rightIndex < right.length ? right[rightIndex] : Infinity;
    const edge = Math.min(nextLeft, nextRight);
    if (nextLeft === edge) leftIndex++;
    if (nextRight === edge) rightIndex++;
    if (operation(leftIndex % 2 === 1, rightIndex % 2 === 1) !== (length % 2 === 1)) scratch[length++] = edge;
  }
  if (length === 0) return NO_EDGES;
  if (isInScratch(left, length)) return left;
  return isInScratch(right, length) ? right : scratch.slice(0, length);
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
  return Array.from({ length: edges.length / 2 }, (_, index) => [edges[2 * index], edges[2 * index + 1]]);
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
