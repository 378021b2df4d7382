import { Fault } from "../../evaluate/values.ts";
import { type Node, USES } from "../../language/ast.ts";
import { noneOf, type Phrase } from "../../language/phrase.ts";
import {
  appendSpan,
  both,
  type Edges,
  either,
  leftOnly,
  mergeEdges,
  NO_EDGES,
  sameEdges,
  uniteEdges,
} from "../../timetable/edges.ts";
import { type Bounds, exactly, joinBounds, type Knowledge } from "../../timetable/knowledge.ts";
import { groupByPattern } from "../../timetable/outline.ts";
import { Tabulator } from "../../timetable/tabulator.ts";
import { ALL_DAY, type DayPattern, hasHours, isAllDay, patternOn, smoothPattern } from "../../timetable/timetable.ts";
import type { Style } from "../write/style.ts";
import { writeDates, writeSpecialDays } from "../write/writing.ts";
import { type Clause, type Line, substitute } from "./clause.ts";
import type { Plan } from "./plan.ts";
import type { Brush } from "./recurring.ts";

/** What the exceptions do to one day: take `cut` from its usual hours, then add `extra`. */
export interface DayException {
  cut: DayPattern;
  extra: DayPattern;
}

const plus = (a: Edges, b: Edges): Edges => mergeEdges(a, b, either);
const minus = (a: Edges, b: Edges): Edges => mergeEdges(a, b, leftOnly);

function exceptionOn({ guards, extras }: Plan, day: number): DayException {
  const hoursIn = (clauses: Clause[]): DayPattern =>
    uniteEdges(clauses.map(({ dated }) => dated?.get(day) ?? NO_EDGES));
  return { cut: hoursIn(guards), extra: hoursIn(extras) };
}

export function asSpans(days: Iterable<number>): Edges {
  const spans: number[] = [];
  for (const day of [...days].sort((a, b) => a - b)) appendSpan(spans, day, day + 1);
  return spans;
}

/** Rewrites the dated clauses that hold a changed day, and those that have the same hours as one now has. */
function rewrite(
  clauses: Clause[],
  changes: Map<number, DayPattern>,
  write: (pattern: DayPattern, days: Edges) => Phrase,
  orphans: string[],
): Line[] {
  const changed = [...changes].filter(
    ([day, pattern]) => !sameEdges(pattern, uniteEdges(clauses.map(({ dated }) => dated?.get(day) ?? NO_EDGES))),
  );
  const isHost = ({ dated, after, before, inner }: Clause, pattern: DayPattern): boolean =>
    // A comment names its own dates, so other dates are not added under it.
    !after &&
    before.length + inner.length === 0 &&
    [...(dated?.values() ?? [])].every((own) => sameEdges(own, pattern));
  const old = clauses.filter(
    (clause) => clause.dated && changed.some(([day, pattern]) => clause.dated?.has(day) || isHost(clause, pattern)),
  );
  const patterns = new Map<number, DayPattern>();
  for (const { dated } of old)
    for (const [day, pattern] of dated ?? []) patterns.set(day, plus(patterns.get(day) ?? NO_EDGES, pattern));
  for (const [day, pattern] of changed) patterns.set(day, pattern);
  const groups = groupByPattern([...patterns].sort(([a], [b]) => a - b));
  return substitute(
    clauses,
    old,
    groups.map(({ pattern, days }) => write(pattern, days)),
    orphans,
  );
}

export function setExceptions(plan: Plan, days: Map<number, DayException>, style: Style): Plan<Line> {
  const layer = (part: keyof DayException): Map<number, DayPattern> =>
    new Map([...days].map(([day, exception]) => [day, exception[part]]));
  const writeCut = (pattern: DayPattern, spans: Edges): Phrase =>
    isAllDay(pattern) ? writeDates(spans, style, true) : noneOf(writeSpecialDays({ pattern, days: spans }, style));
  return {
    ...plan,
    guards: rewrite(plan.guards, layer("cut"), writeCut, plan.footer),
    extras: rewrite(
      plan.extras,
      layer("extra"),
      (pattern, spans) => writeSpecialDays({ pattern, days: spans }, style),
      plan.footer,
    ),
  };
}

/** What the rule gives on some days before its dated exceptions. On a given day the calendar is no unknown. */
function usualHours(knowledge: Knowledge, { terms, guards }: Plan, days: number[]): Bounds {
  const window = { fromDay: Math.min(...days), toDay: Math.max(...days) + 1 };
  const boundsOf = (node: Node): Bounds => {
    if (knowledge.table(node) || node.uses & USES.data) return knowledge.bounds(node);
    try {
      return exactly(new Tabulator(knowledge.tabulator.program, node).tabulate(window).on);
    } catch (error) {
      if (error instanceof Fault) return knowledge.bounds(node);
      throw error;
    }
  };
  const on = terms.map(({ factors }) => joinBounds("and", factors.map(boundsOf)));
  return joinBounds("and", [
    joinBounds("or", on),
    ...guards.flatMap(({ dated, guard }) => (guard && !dated ? boundsOf(guard) : [])),
  ]);
}

/** Turns hours on or off on fixed dates. */
export function paintDates(
  { knowledge, style }: Brush,
  plan: Plan,
  hoursByDay: Map<number, DayPattern>,
  on: boolean,
): Plan<Line> {
  const usual = usualHours(knowledge, plan, [...hoursByDay.keys()]);

  function painted(day: number, hours: DayPattern): DayException {
    const { cut, extra } = exceptionOn(plan, day);
    const [must, may] = [patternOn(usual.must, day), patternOn(usual.may, day)];
    // Clearing a day that is off anyway closes it, against the week that may be painted later.
    if (!on && isAllDay(hours) && !hasHours(may) && !hasHours(extra)) return { cut: ALL_DAY, extra };
    if (!sameEdges(must, may)) {
      if (on)
        return { cut, extra: hasHours(minus(hours, minus(must, cut))) ? smoothPattern(plus(extra, hours)) : extra };
      const wider = hasHours(mergeEdges(may, hours, both)) ? plus(cut, hours) : cut;
      // With all its hours gone a day is closed, and stays so when the week gets longer.
      const isClosed = hasHours(wider) && !hasHours(smoothPattern(minus(may, wider)));
      return { cut: isClosed ? ALL_DAY : wider, extra: smoothPattern(minus(extra, hours)) };
    }
    const now = plus(minus(must, cut), extra);
    const [wanted, shown] = [smoothPattern(on ? plus(now, hours) : minus(now, hours)), smoothPattern(must)];
    if (sameEdges(wanted, smoothPattern(now))) return { cut, extra };
    if (sameEdges(wanted, shown)) return { cut: hasHours(shown) ? NO_EDGES : cut, extra: NO_EDGES };
    // A day with less than its usual hours is closed and given its own, so that later weekly changes pass it by.
    if (hasHours(minus(shown, wanted)) || isAllDay(cut)) return { cut: ALL_DAY, extra: wanted };
    // Painted hours are kept whole, so that they outlast the usual hours that they overlap.
    const own = mergeEdges(wanted, on ? plus(extra, hours) : extra, both);
    return { cut: NO_EDGES, extra: uniteEdges([own, minus(wanted, shown), minus(wanted, must)]) };
  }

  return setExceptions(plan, new Map([...hoursByDay].map(([day, hours]) => [day, painted(day, hours)])), style);
}
