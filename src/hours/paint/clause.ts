import type { Span } from "../../base/changes.ts";
import { type Node, operandsOf, USES, ungroup } from "../../language/ast.ts";
import { allOf, noneOf, type Phrase, phraseOf, TRUE, test } from "../../language/phrase.ts";
import { print } from "../../language/print.ts";
import { readIsoDate } from "../../time/iso.ts";
import { floorMod } from "../../time/units.ts";
import { type Bounds, conditionKey, invertBounds, joinBounds, type Knowledge } from "../../timetable/knowledge.ts";
import {
  ALL_DAYS,
  type DayPattern,
  hasHours,
  isAllDay,
  isOffWeek,
  ON_WEEK,
  patternOn,
  segmentsOf,
  type Week,
  weekOf,
} from "../../timetable/timetable.ts";

/** A clause's text and the comments that go with it. */
export interface Line {
  phrase: Phrase;
  before: string[];
  after?: string;
}

/** What limits a weekly pattern to some days, or to some data. The plain week has an empty one. */
export interface Scope {
  /** Equal for scopes that are known to mean the same. */
  key: string;
  phrase: Phrase;
}

/** A clause read as "in this scope, these weekly hours". For a guard, that is what it takes away. */
export interface Clause extends Line {
  scope: Scope;
  week: Week;
  bounds: Bounds;
  factors: Node[];
  /** A guard as it stands in the rule, true where it takes nothing away. */
  guard?: Node;
  spans: Span[];
  /** Comments within the text, which must outlive a rewrite of it. */
  inner: string[];
  /** The hours on each day, for a clause about fixed dates alone. */
  dated?: Map<number, DayPattern>;
}

/** Past this a clause is no list of dates, and is not edited day by day. */
const MOST_DATES = 20_000;

export const EVERY_WEEK: Scope = { key: "", phrase: TRUE };

export function isClause(line: Line): line is Clause {
  return "scope" in line;
}

/** Without its comments, for text that may be copied or dropped. The clause keeps those apart. */
function barePhraseOf(knowledge: Knowledge, node: Node): Phrase {
  const phrase = phraseOf(knowledge.source, node);
  return phrase.text.includes("//") ? { ...phraseOf(knowledge.source, ungroup(node)), text: print(node) } : phrase;
}

export function weekOfNode(knowledge: Knowledge, node: Node): Week | undefined {
  const table = node.uses & USES.date ? undefined : knowledge.table(node);
  return table && weekOf(table);
}

/** Whether a factor only takes certain dates away: a holiday, a break, a closure each year. */
export function isGuard(knowledge: Knowledge, factor: Node): boolean {
  const node = ungroup(factor);
  if (!(node.uses & USES.date)) return false;
  const table = knowledge.table(node);
  if (!table) return node.kind === "not" || conditionKey(node).negated;
  const [first, last] = [table.weeks[0], table.weeks[table.weeks.length - 1]].map((week) => week.every(isAllDay));
  return table.weeks.length > 1 && (node.kind === "not" ? first || last : first && last);
}

function keyOf(knowledge: Knowledge, factor: Node, inverted: boolean): string {
  const bounds = knowledge.bounds(factor);
  const { must, may } = inverted ? invertBounds(bounds) : bounds;
  if (must === may && !(factor.uses & ~USES.date)) return `${isOffWeek(must.weeks[0])} ${must.starts.join()}`;
  const { key, negated } = conditionKey(ungroup(factor));
  // Every other week is the same scope whichever of its weeks it is counted from.
  const fortnight = /^weeks_since\(\$DATE, ([\d-]+)\) % 2 = 0$/.exec(key);
  return (
    (negated === inverted ? "" : "NOT ") +
    (fortnight ? `fortnight ${floorMod(readIsoDate(fortnight[1]) ?? 0, 14)}` : key)
  );
}

export function scopeOf(knowledge: Knowledge, factors: readonly Node[]): Scope {
  const key = factors
    .map((factor) => keyOf(knowledge, factor, false))
    .sort()
    .join(" AND ");
  return { key, phrase: allOf(factors.map((factor) => barePhraseOf(knowledge, factor))) };
}

function datesOf({ must, may }: Bounds, factors: readonly Node[]): Clause["dated"] {
  if (must !== may || factors.some(({ uses }) => uses & USES.weekday)) return undefined;
  const segments = segmentsOf(must).filter(({ week }) => !isOffWeek(week));
  const isBounded = segments.every(({ fromDay, toDay }) => fromDay > ALL_DAYS.fromDay && toDay < ALL_DAYS.toDay);
  if (
    !isBounded ||
    segments.length === 0 ||
    segments.reduce((days, { fromDay, toDay }) => days + toDay - fromDay, 0) > MOST_DATES
  )
    return undefined;
  const days = segments.flatMap(({ fromDay, toDay }) =>
    Array.from({ length: toDay - fromDay }, (_, index) => fromDay + index),
  );
  return new Map(days.map((day) => [day, patternOn(must, day)] as const).filter(([, pattern]) => hasHours(pattern)));
}

/** A clause that turns time on. `nodes` are ANDed; `spans` are where they stand in the text. */
export function readTerm(knowledge: Knowledge, nodes: readonly Node[], spans: Span[], phrase: Phrase): Clause {
  const factors = nodes.flatMap((node) => operandsOf(node, "and"));
  const allOfThem = (some: readonly Node[]): Bounds =>
    joinBounds(
      "and",
      some.map((factor) => knowledge.bounds(factor)),
    );
  const isWeekly = (factor: Node): boolean => weekOfNode(knowledge, factor) !== undefined;
  const bounds = allOfThem(factors);
  const week = weekOf(allOfThem(factors.filter(isWeekly)).must) ?? ON_WEEK;
  const scope = scopeOf(
    knowledge,
    factors.filter((factor) => !isWeekly(factor)),
  );
  return { phrase, before: [], inner: [], spans, factors, scope, week, bounds, dated: datesOf(bounds, factors) };
}

export function readGuard(knowledge: Knowledge, factor: Node): Clause {
  const node = ungroup(factor);
  const phrase = phraseOf(knowledge.source, factor);
  if (node.kind === "not") return { ...readTerm(knowledge, [node.operand], [factor], phrase), guard: factor };
  const bounds = invertBounds(knowledge.bounds(node));
  let cut = noneOf(barePhraseOf(knowledge, factor));
  if ("negated" in node && node.negated) cut = test(print({ ...node, negated: false }));
  if (node.kind === "compare" && node.operator === "!=") cut = test(print({ ...node, operator: "=" }));
  const scope = { key: keyOf(knowledge, node, true), phrase: cut };
  return {
    phrase,
    before: [],
    inner: [],
    spans: [factor],
    guard: factor,
    factors: [],
    scope,
    week: ON_WEEK,
    bounds,
    dated: datesOf(bounds, [node]),
  };
}

/** Puts new phrases where the first of some clauses stood, and hands them those clauses' comments. */
export function substitute(
  lines: Line[],
  old: readonly Clause[],
  phrases: readonly Phrase[],
  orphans: string[],
): Line[] {
  const comments = old.flatMap(({ before, inner, after }) => [...before, ...inner, ...(after ? [after] : [])]);
  const keepsItsNote = comments.length === 1 && old.some(({ after }) => after);
  const fresh: Line[] = phrases.map((phrase) => ({ phrase, before: [] }));
  if (fresh.length === 0) orphans.push(...comments);
  else if (keepsItsNote) fresh[0].after = comments[0];
  else fresh[0].before = comments;
  const dropped = new Set<Line>(old);
  const at = old.length > 0 ? lines.findIndex((line) => dropped.has(line)) : lines.length;
  return [...lines.slice(0, at), ...fresh, ...lines.slice(at).filter((line) => !dropped.has(line))];
}
