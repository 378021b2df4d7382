import type { Span } from "../../base/changes.ts";
import { excerpt } from "../../base/prose.ts";
import { describe } from "../../english/describe.ts";
import { compileNode } from "../../evaluate/closures.ts";
import { type Explanation, type Met, trace } from "../../evaluate/trace.ts";
import { toJson } from "../../evaluate/values.ts";
import { fieldPath, isLogic, pathTo, textOf } from "../../language/ast.ts";
import { contextOf } from "../../rule/inputs.ts";
import { type DayRange, weekdayNumber, weekdayOf } from "../../time/calendar.ts";
import { durationLiteral, shortDateText, timeText, WEEKDAY_NAMES } from "../../time/display.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { upcoming as nextTimes } from "../../timetable/intervals.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { type LocalDay, localDays } from "../../timetable/local-days.ts";
import { Tabulator } from "../../timetable/tabulator.ts";
import { type Subject, sessionOf } from "./session.ts";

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

function jsonText(value: unknown): string {
  return value === undefined ? "missing" : excerpt(JSON.stringify(value), 60);
}

/** Of clauses that all fail, the nearest miss tells most: the one that got furthest before it failed. */
function decidingChild({ children, value }: Explanation): Explanation | undefined {
  const candidates = children.filter(
    (child) => child.reached && (children.length === 1 || (child.value === true) === (value === true)),
  );
  const progress = (clause: Explanation): number => clause.children.filter((part) => part.reached).length;
  // Of conditions that all hold, the one about the hours is what turned the rule on.
  if (value === true)
    return candidates.findLast(({ text }) => /\$TIME/i.test(text.slice(0, 2000))) ?? candidates.at(-1);
  return candidates.reduce<Explanation | undefined>(
    (best, child) => (!best || progress(child) > progress(best) ? child : best),
    undefined,
  );
}

function withoutComments(text: string): string {
  return text.replace(/\/\/.*/g, "");
}

/** A chain is named by its first part, since the rows below it spell out the rest. */
function headline(source: string, { text, children: [first, second] }: Explanation): string {
  if (!second) return excerpt(withoutComments(text.slice(0, 400)), 90);
  const joiner = /or|\|/i.test(withoutComments(source.slice(first.to, second.from))) ? "OR" : "AND";
  const start = headline(source, first);
  return excerpt(`${first.children.length > 1 ? `(${start})` : start} ${joiner} …`, 90);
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
    const child = decidingChild(clause);
    if (child) return metBy(child);
    return clause.met.length > 0
      ? clause.met.slice(0, 3).map(metText).join(", ")
      : /^(true|false)?$/i.test(clause.text)
        ? ""
        : `it is ${jsonText(clause.value)}`;
  }

  const rows: WhyRow[] = [];
  let hidden = 0;
  function addChildren(parent: Explanation, depth: number, isOnPath: boolean): void {
    const deciding = isOnPath ? decidingChild(parent) : undefined;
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
    const text = headline(program.source, clause) || "(an empty rule)";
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

export interface Hover extends Span {
  text: string;
  /** The week's days for this clause alone. */
  days?: LocalDay[];
}

/** The clause, or the field, under the pointer. */
export function hover(
  subject: Subject,
  { offset, week, hour12 }: { offset: number; week: DayRange; hour12: boolean },
): Hover | null {
  const { program, tabulator, zone } = sessionOf(subject);
  const { data } = subject.environment;
  const path = pathTo(program.root, offset);
  const clause = path.find((node) => !isLogic(node)) ?? path.at(-1);
  if (!clause || clause.from === clause.to) return null;
  const field = path.find((node) => node.kind !== "group" && fieldPath(node));
  if (field) {
    const value = toJson(compileNode(field, program.environment)({ epochDay: 0, msOfDay: 0, data }));
    return { from: field.from, to: field.to, text: `${textOf(program.source, field)} is ${jsonText(value)}` };
  }
  const days = localDays(new Tabulator(program, clause).tabulate(week).on, zone, week);
  return { from: clause.from, to: clause.to, text: describe(new Knowledge(tabulator), clause, hour12), days };
}

export function upcoming(
  subject: Subject,
  { fromMs, count }: { fromMs: number; count: number },
): { times: { start: number; end: number | null }[]; isSearched: boolean } {
  const { shown, zone } = sessionOf(subject);
  return { times: nextTimes(shown, zone, fromMs, count), isSearched: shown.needsWindow };
}
