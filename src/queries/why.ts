import type { Span } from "../base/changes.ts";
import { excerpt } from "../base/prose.ts";
import { isAskedOfToday } from "../evaluate/holiday-picks.ts";
import type { Program } from "../evaluate/program.ts";
import { type Met, trace } from "../evaluate/trace.ts";
import { isChain, ungroup } from "../language/ast.ts";
import { textWithoutComments } from "../language/comments.ts";
import { contextOf } from "../rule/inputs.ts";
import { weekdayNumber, weekdayOf } from "../time/calendar.ts";
import { durationLiteral, shortDateText, timeText, WEEKDAY_NAMES } from "../time/display.ts";
import { momentText } from "../time/moments.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import type { Clause } from "./deciding.ts";
import { decidingPart, partsOf } from "./deciding.ts";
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

/** A chain is named by its first part, since the rows below it spell out the rest. */
function headline(program: Program, clause: Clause): string {
  const { from, to, kind } = clause.node;
  const [first, second] = partsOf(clause);
  if (!second) return excerpt(textWithoutComments(program, { from, to: Math.min(to, from + 400) }), 90);
  const start = headline(program, first);
  return excerpt(`${first.explanation.children.length > 1 ? `(${start})` : start} ${kind.toUpperCase()} …`, 90);
}

/** A rule's dates and times are all on the wall clock, though their JSON ends in Z. */
function valueText({ value, kind, text }: Met, hour12: boolean): string {
  if (kind === "datetime") return momentText(Date.parse(String(value)), hour12);
  if (kind === "date") return shortDateText(dayOf(Date.parse(String(value))));
  if (typeof value !== "number" || !kind) return jsonText(value);
  const isOnClock = kind === "clock" && !text.includes("%") && value >= 0 && value <= MS_PER_DAY;
  return isOnClock ? timeText(value, hour12) : durationLiteral(value);
}

export function why(subject: Subject, { atMs, hour12 }: { atMs: number; hour12: boolean }): Why {
  const { program } = sessionOf(subject);
  const context = contextOf({ ...subject.environment, at: atMs });
  const weekday = weekdayOf(context.epochDay);
  const root: Clause = { explanation: trace(program, context, new Map()), node: ungroup(program.root) };

  function metText(met: Met): string {
    const name = met.text.toUpperCase();
    if (name === "$WEEKDAY") return `it is ${WEEKDAY_NAMES[weekday]}`;
    if (/^\$(SUNRISE|SUNSET|DAWN|DUSK)$/.test(name))
      return `${name.slice(1).toLowerCase()} is at ${valueText(met, hour12)}`;
    if (name === "HOLIDAY_NAME($DATE)") return `it is ${met.value ?? "no public holiday"}`;
    return `${name === "$TIME" || name === "$DATE" ? "it" : excerpt(met.text, 24)} is ${valueText(met, hour12)}`;
  }

  function metBy(clause: Clause): string {
    const { explanation, node } = clause;
    const part = decidingPart(clause, context.msOfDay);
    if (part) return metBy(part);
    if (isAskedOfToday(node, "workday") && explanation.met[0]?.value === null)
      return explanation.value ? "it is a working day" : "it is the weekend";
    if (explanation.met.length > 0) return explanation.met.slice(0, 3).map(metText).join(", ");
    return node.kind === "literal" && node.type === "boolean" ? "" : `it is ${jsonText(explanation.value)}`;
  }

  const rows: WhyRow[] = [];
  let hidden = 0;
  function addParts(parent: Clause, depth: number, isOnPath: boolean): void {
    const deciding = isOnPath ? decidingPart(parent, context.msOfDay) : undefined;
    const parts = partsOf(parent);
    const others = parts.filter(({ node }) => node !== deciding?.node).slice(0, MOST_ROWS_PER_CHAIN - 1);
    const listed = parts.length > MOST_ROWS_PER_CHAIN ? [...(deciding ? [deciding] : []), ...others] : parts;
    hidden += parts.length - listed.length;
    for (const part of listed) add(part, depth, part.node === deciding?.node);
  }
  function add(clause: Clause, depth: number, isOnPath: boolean): void {
    const { from, to, children, value } = clause.explanation;
    const isPlainNegation = children.length === 1 && children[0].children.length === 0;
    const isLeaf = children.length === 0 || isPlainNegation;
    const text = headline(program, clause) || "(an empty rule)";
    rows.push({
      from,
      to,
      depth,
      text,
      holds: value === true,
      met: isLeaf ? metBy(clause) : "",
      isDeciding: isOnPath && isLeaf,
    });
    if (!isLeaf) addParts(clause, depth + 1, isOnPath);
  }
  if (root.explanation.children.length > 1) addParts(root, 0, true);
  else add(root, 0, true);

  const active = root.explanation.value === true;
  const reasons = {
    or: ["no alternative holds", "an alternative holds"],
    and: ["a condition fails", "every condition holds"],
  };
  const reason = isChain(root.node) ? reasons[root.node.kind][Number(active)] : `the rule is ${active}`;
  const raw = `$DATE ${context.epochDay * MS_PER_DAY} · $TIME ${context.msOfDay} · $WEEKDAY ${weekdayNumber(weekday, subject.environment.weekdayZero)}`;
  return { source: subject.source, active, reason, rows, hidden, raw };
}
