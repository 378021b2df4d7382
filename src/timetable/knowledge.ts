import { spend } from "../base/budget.ts";
import { remember } from "../base/maps.ts";
import type { Program } from "../evaluate/program.ts";
import { Fault } from "../evaluate/values.ts";
import { isChain, leavesOf, MIRRORED, type Node, USES, ungroup } from "../language/ast.ts";
import { print } from "../language/print.ts";
import { Tabulator } from "./tabulator.ts";
import { ALWAYS, intersectAll, invert, NEVER, type Timetable, uniteAll } from "./timetable.ts";

/** What can be said of a condition for all time and any data. Where all is known, the two are one object. */
export interface Bounds {
  /** It is certainly true here. */
  must: Timetable;
  /** It is certainly false everywhere else. */
  may: Timetable;
}

const UNKNOWN: Bounds = { must: NEVER, may: ALWAYS };

export function exactly(table: Timetable): Bounds {
  return { must: table, may: table };
}

export function invertBounds({ must, may }: Bounds): Bounds {
  return must === may ? exactly(invert(must)) : { must: invert(may), may: invert(must) };
}

export function joinBounds(kind: "and" | "or", parts: readonly Bounds[]): Bounds {
  const join = kind === "and" ? intersectAll : uniteAll;
  const must = join(parts.map((part) => part.must));
  return parts.every((part) => part.must === part.may)
    ? exactly(must)
    : { must, may: join(parts.map((part) => part.may)) };
}

/** One name for the spellings of an unknown condition, and whether this spelling is its opposite. */
export function conditionKey(leaf: Node): { key: string; negated: boolean } {
  if ("negated" in leaf) return { key: print({ ...leaf, negated: false }), negated: leaf.negated };
  if (leaf.kind !== "compare") return { key: print(leaf), negated: false };
  const isTurned = ungroup(leaf.left).kind === "literal" && ungroup(leaf.right).kind !== "literal";
  const turned = isTurned ? { ...leaf, operator: MIRRORED[leaf.operator], left: leaf.right, right: leaf.left } : leaf;
  return {
    key: print({ ...turned, operator: turned.operator === "!=" ? "=" : turned.operator }),
    negated: turned.operator === "!=",
  };
}

/** Reads a rule without data or a window. Conditions on data and on the calendar stay unknown. */
export class Knowledge {
  readonly tabulator: Tabulator;
  private readonly known = new Map<Node, Bounds>();
  private readonly ignored: ReadonlySet<Node>;

  /** `ignored` nodes count as unknown, so that a mistake found in one is not found again in what holds it. */
  constructor(tabulator: Tabulator, ignored: ReadonlySet<Node> = new Set()) {
    this.tabulator = tabulator;
    this.ignored = ignored;
  }

  static of(program: Program): Knowledge {
    return new Knowledge(new Tabulator(program));
  }

  get source(): string {
    return this.tabulator.program.source;
  }

  isIgnored(node: Node): boolean {
    return this.ignored.has(node);
  }

  bounds(node: Node): Bounds {
    return remember(this.known, node, () => this.combine(node, (child) => this.bounds(child)) ?? this.leafBounds(node));
  }

  /** The timetable of a node that depends on nothing unknown. */
  table(node: Node): Timetable | undefined {
    const { must, may } = this.bounds(node);
    return must === may ? must : undefined;
  }

  unknownLeaves(node: Node): Node[] {
    return this.table(node) ? [] : leavesOf(node).filter((leaf) => !this.table(leaf));
  }

  /** The timetable that a node would have if each unknown condition were always, or never, true. */
  assuming(node: Node, isTrue: (key: string) => boolean): Timetable {
    const visit = (part: Node): Bounds => {
      if (this.table(part)) return this.bounds(part);
      const joined = this.combine(part, visit);
      if (joined) return joined;
      spend(10 * (part.to - part.from));
      const { key, negated } = conditionKey(part);
      return exactly(isTrue(key) === negated ? NEVER : ALWAYS);
    };
    return visit(node).must;
  }

  private combine(node: Node, of: (child: Node) => Bounds): Bounds | undefined {
    if (this.ignored.has(node)) return undefined;
    if (node.kind === "group") return of(node.inner);
    if (node.kind === "not") return invertBounds(of(node.operand));
    return isChain(node) ? joinBounds(node.kind, node.operands.map(of)) : undefined;
  }

  private leafBounds(leaf: Node): Bounds {
    if (this.ignored.has(leaf) || leaf.uses & USES.data) return UNKNOWN;
    const { kind } = this.tabulator.shape(leaf);
    if (kind === "calendar" || kind === "undrawable") return UNKNOWN;
    try {
      const { on, fails } = this.tabulator.timelessLeaf(leaf);
      return fails === NEVER ? exactly(on) : UNKNOWN;
    } catch (error) {
      if (error instanceof Fault) return UNKNOWN;
      throw error;
    }
  }
}

/** Each unknown condition doubles the cases. */
const MAX_ASSUMED = 10;

/** Whether something holds however the unknown conditions turn out; undefined when there are too many. */
export function holdsInEveryCase(
  keys: readonly string[],
  holds: (isTrue: (key: string) => boolean) => boolean,
): boolean | undefined {
  const distinct = [...new Set(keys)];
  if (distinct.length > MAX_ASSUMED) return undefined;
  for (let bits = 0; bits < 2 ** distinct.length; bits++) {
    if (!holds((key) => (bits & (1 << distinct.indexOf(key))) !== 0)) return false;
  }
  return true;
}
