import type { Span } from "../base/changes.ts";
import { excerpt } from "../base/prose.ts";
import type { Program } from "../evaluate/program.ts";
import { type Explanation, type Met, trace } from "../evaluate/trace.ts";
import type { Node } from "../language/ast.ts";
import { childrenOf, pathTo, USES } from "../language/ast.ts";
import { textWithoutComments } from "../language/comments.ts";
import { contextOf } from "../rule/inputs.ts";
import { weekdayNumber, weekdayOf } from "../time/calendar.ts";
import { durationLiteral, shortDateText, timeText, WEEKDAY_NAMES } from "../time/display.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";

export interface WhyRow extends Span {
  text: string;
  depth: number;
  holds: boolean;
  met: string;
  isDeciding: boolean;
}

export interface Why {
  source: string;
  active: boolean;
  reason: string;
  rows: WhyRow[];
  /** How many clauses are left out of a long rule. */
  hidden: number;
  raw: string;
}

const MOST_ROWS_PER_CHAIN = 12;

export function jsonText(value: unknown): string {
  return value === undefined ? "missing" : excerpt(JSON.stringify(value), 60);
}

/** The node that a clause was traced from. */
function nodeOf({ root }: Program, { from, to }: Explanation): Node {
  return pathTo(root, from).find((node) => node.from === from && node.to === to) ?? root;
}

/** A chain is named by its first part, since the rows below it spell out the rest. */
function headline(program: Program, clause: Explanation): string {
  const {
    from,
    to,
    children: [first, second],
  } = clause;
  if (!second) return excerpt(textWithoutComments(program, { from, to: Math.min(to, from + 400) }), 90);
  const start = headline(program, first);
  return excerpt(
    `${first.children.length > 1 ? `(${start})` : start} ${nodeOf(program, clause).kind.toUpperCase()} …`,
    90,
  );
}

/** Of clauses that all fail, the nearest miss tells most: the one that got furthest before it failed. */
function decidingChild(program: Program, parent: Explanation): Explanation | undefined {
  const { children, value } = parent;
  const candidates = children.filter(
    (child) => child.reached && (children.length === 1 || (child.value === true) === (value === true)),
  );
  const progress = (clause: Explanation): number => clause.children.filter((part) => part.reached).length;
  // Of conditions that all hold, the one about the hours is what turned the rule on.
  if (value === true) {
    const operands = childrenOf(nodeOf(program, parent));
    const isAboutHours = (child: Explanation): boolean =>
      (operands[children.lastIndexOf(child)].uses & USES.time) !== 0;
    return candidates.findLast(isAboutHours) ?? candidates.at(-1);
  }
  return candidates.reduce<Explanation | undefined>(
    (best, child) => (!best || progress(child) > progress(best) ? child : best),
    undefined,
  );
}

export function why(subject: Subject, { atMs, hour12 }: { atMs: number; hour12: boolean }): Why {
  const { program } = sessionOf(subject);
  const context = contextOf({ ...subject.environment, at: atMs });
  const weekday = weekdayOf(context.epochDay);
  const root = trace(program, context, new Map());

  function metText({ text, value, kind }: Met): string {
    const variable = {
      $TIME: timeText(context.msOfDay, hour12),
      $DATE: shortDateText(context.epochDay),
      $WEEKDAY: WEEKDAY_NAMES[weekday],
    }[text.toUpperCase()];
    if (variable) return `it is ${variable}`;
    const isLength = typeof value === "number" && (kind === "duration" || kind === "clock");
    return `${excerpt(text, 24)} is ${isLength ? durationLiteral(value) : jsonText(value)}`;
  }

  function metBy(clause: Explanation): string {
    const child = decidingChild(program, clause);
    if (child) return metBy(child);
    if (clause.met.length > 0) return clause.met.slice(0, 3).map(metText).join(", ");
    const node = nodeOf(program, clause);
    return node.kind === "literal" && node.type === "boolean" ? "" : `it is ${jsonText(clause.value)}`;
  }

  const rows: WhyRow[] = [];
  let hidden = 0;
  function addChildren(parent: Explanation, depth: number, isOnPath: boolean): void {
    const deciding = isOnPath ? decidingChild(program, parent) : undefined;
    const isLong = parent.children.length > MOST_ROWS_PER_CHAIN;
    const others = parent.children.filter((child) => child !== deciding).slice(0, MOST_ROWS_PER_CHAIN - 1);
    const listed = isLong ? [...(deciding ? [deciding] : []), ...others] : parent.children;
    hidden += parent.children.length - listed.length;
    for (const child of listed) add(child, depth, child === deciding);
  }
  function add(clause: Explanation, depth: number, isOnPath: boolean): void {
    const { from, to, children } = clause;
    const isPlainNegation = children.length === 1 && children[0].children.length === 0;
    const isLeaf = children.length === 0 || isPlainNegation;
    const text = headline(program, clause) || "(an empty rule)";
    rows.push({
      from,
      to,
      depth,
      text,
      holds: clause.value === true,
      met: isLeaf ? metBy(clause) : "",
      isDeciding: isOnPath && isLeaf,
    });
    if (!isLeaf) addChildren(clause, depth + 1, isOnPath);
  }
  if (root.children.length > 1) addChildren(root, 0, true);
  else add(root, 0, true);

  const active = root.value === true;
  const top = pathTo(program.root, root.from).find((node) => node.kind !== "group");
  const reasons = {
    or: ["no alternative holds", "an alternative holds"],
    and: ["a condition fails", "every condition holds"],
  };
  const reason =
    top?.kind === "and" || top?.kind === "or" ? reasons[top.kind][Number(active)] : `the rule is ${active}`;
  const raw = `$DATE ${context.epochDay * MS_PER_DAY} · $TIME ${context.msOfDay} · $WEEKDAY ${weekdayNumber(weekday, subject.environment.weekdayZero)}`;
  return { source: subject.source, active, reason, rows, hidden, raw };
}
