import type { Span } from "../base/changes.ts";

/**
 * What a node's value depends on, as bits, so that nobody has to walk a subtree to find out. The sun differs from day to
 * day, but has a bit of its own, since it gives a day its hours and does not pick days.
 */
export const USES = { date: 1, time: 2, weekday: 4, data: 8, sun: 16 } as const;

interface Base extends Span {
  uses: number;
}

export type VariableName = "DATE" | "TIME" | "WEEKDAY";
export const SUN_NAMES = ["SUNRISE", "SUNSET", "DAWN", "DUSK", "DAYLIGHT"] as const;
export type SunName = (typeof SUN_NAMES)[number];
export type CompareOperator = "=" | "!=" | "<" | "<=" | ">" | ">=";
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type MatchOperator = "IN" | "CONTAINS" | "LIKE";

/** Times, durations, dates and datetimes hold milliseconds. A weekday holds its number in the rule's own counting. */
export type NumericType = "number" | "time" | "duration" | "date" | "datetime" | "monthDay" | "weekday" | "month";

export type LiteralValue =
  | { type: NumericType; value: number }
  | { type: "string"; value: string }
  | { type: "boolean"; value: boolean }
  | { type: "nil"; value: null };

/** `text` is the author's spelling, which a 64-bit integer needs to be printed back digit for digit. */
export type Literal = Base & { kind: "literal"; text: string } & LiteralValue;
export type NumericLiteral = Literal & { type: NumericType };

export interface Member {
  first: Node;
  /** Present in a range, whose ends are both included. */
  last?: Node;
}

export interface Step {
  operator: ArithmeticOperator;
  operand: Node;
}

export type Node =
  | Literal
  | (Base & { kind: "variable"; name: VariableName })
  | (Base & { kind: "sun"; name: SunName })
  | (Base & { kind: "field"; name: string })
  | (Base & { kind: "property"; target: Node; name: string })
  | (Base & { kind: "index"; target: Node; key: Node })
  | (Base & { kind: "cast"; target: Node; type: "date" | "datetime" })
  | (Base & { kind: "call"; name: string; nameTo: number; args: Node[] })
  | (Base & { kind: "list"; items: Node[] })
  | (Base & { kind: "object"; entries: { key: string; keyText: string; value: Node }[] })
  | (Base & { kind: "group"; inner: Node })
  | (Base & { kind: "minus"; operand: Node })
  | (Base & { kind: "arithmetic"; first: Node; steps: Step[] })
  | (Base & { kind: "compare"; operator: CompareOperator; left: Node; right: Node })
  | (Base & { kind: "between"; negated: boolean; subject: Node; low: Node; high: Node })
  | (Base & { kind: "set"; negated: boolean; subject: Node; members: Member[] })
  | (Base & { kind: "match"; negated: boolean; operator: MatchOperator; left: Node; right: Node })
  | (Base & { kind: "blank"; negated: boolean; state: "BLANK" | "PRESENT"; subject: Node })
  | (Base & { kind: "not"; spelling: "NOT" | "!"; operand: Node })
  | (Base & { kind: "and"; operands: Node[] })
  | (Base & { kind: "or"; operands: Node[] });

export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;
export type Chain = NodeOf<"and" | "or">;
export type Test = NodeOf<"compare" | "between" | "set" | "match" | "blank">;

export interface Parsed {
  source: string;
  /** An empty rule's root is a TRUE with no text. */
  root: Node;
  comments: Span[];
}

const NO_CHILDREN: readonly Node[] = [];

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "literal":
    case "variable":
    case "sun":
    case "field":
      return NO_CHILDREN;
    case "property":
    case "cast":
      return [node.target];
    case "index":
      return [node.target, node.key];
    case "call":
      return node.args;
    case "list":
      return node.items;
    case "object":
      return node.entries.map((entry) => entry.value);
    case "group":
      return [node.inner];
    case "minus":
    case "not":
      return [node.operand];
    case "arithmetic":
      return [node.first, ...node.steps.map((step) => step.operand)];
    case "compare":
    case "match":
      return [node.left, node.right];
    case "between":
      return [node.subject, node.low, node.high];
    case "set": {
      // Pushed, since `flatMap` takes seconds over the largest set.
      const children = [node.subject];
      for (const { first, last } of node.members) {
        children.push(first);
        if (last) children.push(last);
      }
      return children;
    }
    case "blank":
      return [node.subject];
    case "and":
    case "or":
      return node.operands;
  }
}

/** Visits parents before children. Returning false skips a node's children. */
export function walk(node: Node, visit: (node: Node, parent?: Node) => unknown, parent?: Node): void {
  if (visit(node, parent) === false) return;
  for (const child of childrenOf(node)) walk(child, visit, node);
}

export function findAll<Found extends Node>(root: Node, matches: (node: Node) => node is Found): Found[];
export function findAll(root: Node, matches: (node: Node) => boolean): Node[];
export function findAll(root: Node, matches: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  walk(root, (node) => {
    if (matches(node)) found.push(node);
  });
  return found;
}

/** The nodes that hold an offset, outermost first. */
export function pathTo(root: Node, offset: number): Node[] {
  const path: Node[] = [];
  const holds = (node: Node): boolean => node.from <= offset && offset <= node.to;
  for (let node = holds(root) ? root : undefined; node; node = childrenOf(node).find(holds)) path.push(node);
  return path;
}

export function ungroup(node: Node): Node {
  return node.kind === "group" ? ungroup(node.inner) : node;
}

export function isChain(node: Node): node is Chain {
  return node.kind === "and" || node.kind === "or";
}

export function isTest(node: Node): node is Test {
  const { kind } = node;
  return kind === "compare" || kind === "between" || kind === "set" || kind === "match" || kind === "blank";
}

/** True for the nodes that only join or wrap conditions. What lies below them are the rule's leaves. */
export function isLogic(node: Node): node is NodeOf<"and" | "or" | "not" | "group"> {
  return isChain(node) || node.kind === "not" || node.kind === "group";
}

export function isNumeric(node: Node): node is NumericLiteral {
  return node.kind === "literal" && typeof node.value === "number";
}

export function isVariable(node: Node, name: VariableName): boolean {
  const inner = ungroup(node);
  return inner.kind === "variable" && inner.name === name;
}

export function isCallTo(node: Node, name: string): boolean {
  const inner = ungroup(node);
  return inner.kind === "call" && inner.name.replace(/^(Date|Math)\./, "") === name;
}

export function leavesOf(root: Node): Node[] {
  const leaves: Node[] = [];
  walk(root, (node) => {
    if (!isLogic(node)) leaves.push(node);
    return isLogic(node);
  });
  return leaves;
}

/** The operands of a chain, through brackets that only regroup it. Anything else is a chain of one. */
export function operandsOf(node: Node, kind: Chain["kind"]): Node[] {
  const operands: Node[] = [];
  const collect = (part: Node): void => {
    const inner = ungroup(part);
    if (inner.kind === kind) inner.operands.forEach(collect);
    else operands.push(part);
  };
  collect(node);
  return operands;
}

/** `store.hours.opens` as its names, for a chain of plain dots. */
export function fieldPath(node: Node): string[] | undefined {
  if (node.kind === "field") return [node.name];
  if (node.kind === "group") return fieldPath(node.inner);
  const path = node.kind === "property" ? fieldPath(node.target) : undefined;
  return node.kind === "property" && path ? [...path, node.name] : undefined;
}

/** A range of weekday names, month names or days of every year runs round the end of its cycle. */
export function wraps({ first, last }: Member): boolean {
  const [start, end] = [ungroup(first), last && ungroup(last)];
  if (start.kind !== "literal" || end?.kind !== "literal" || start.type !== end.type) return false;
  return start.type === "weekday" || start.type === "month" || start.type === "monthDay";
}

/** The operator that says the same with its sides exchanged. */
export const MIRRORED: Record<CompareOperator, CompareOperator> = {
  "=": "=",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

export function textOf(source: string, span: Span): string {
  return source.slice(span.from, span.to);
}

/** Whether a rule has nothing in it but comments and spaces. */
export function isEmptyRule({ root }: Parsed): boolean {
  return root.from === root.to;
}
