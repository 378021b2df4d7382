import { remember } from "../../base/remember.ts";
import { childrenOf, isLogic, type Node } from "../../language/ast.ts";
import { allOf, anyOf, noneOf, type Phrase, phraseOf, shortest, TRUE, test } from "../../language/phrase.ts";
import { balanced, both, either, leftOnly, mergeEdges, sameEdges } from "../../timetable/edges.ts";
import type { Knowledge } from "../../timetable/knowledge.ts";
import { groupByHours } from "../../timetable/outline.ts";
import {
  ALL_DAY,
  everyDay,
  hasHours,
  intersect,
  isNever,
  isOffWeek,
  mergeWeeks,
  OFF_WEEK,
  ON_WEEK,
  sameWeek,
  smoothPattern,
  WEEKDAYS,
  type Week,
  weekly,
} from "../../timetable/timetable.ts";
import type { Style } from "../write/style.ts";
import { writeHours, writeWeek, writeWeekdays } from "../write/writing.ts";
import { type Clause, isClause, isGuard, type Line, type Scope, scopeOf, substitute, weekOfNode } from "./clause.ts";
import { isAnniversary, isOneOff, type Plan } from "./plan.ts";

export interface Brush {
  knowledge: Knowledge;
  style: Style;
}

const unionOf = (weeks: readonly Week[]): Week => balanced(weeks, (a, b) => mergeWeeks(a, b, either), OFF_WEEK);
const without = (week: Week, cut: Week): Week => mergeWeeks(week, cut, leftOnly);
const overlaps = (a: Week, b: Week): boolean => !isOffWeek(mergeWeeks(a, b, both));
const smoothed = (week: Week): Week => week.map(smoothPattern);
const daysOf = (week: Week): Week => week.map((pattern) => (hasHours(pattern) ? ALL_DAY : pattern));

/** Whether two weeks overlap or meet end to start, so that together they make one block. */
function touches(a: Week, b: Week): boolean {
  return a.some(
    (pattern, weekday) =>
      mergeEdges(pattern, b[weekday], either).length < pattern.length + b[weekday].length ||
      hasHours(mergeEdges(pattern, b[weekday], both)),
  );
}

/** Whether a clause would join one of the new ones: the same hours on other days, or other hours on the same days. */
function joins(clause: Clause, week: Week): boolean {
  const [own, second] = groupByHours(smoothed(clause.week));
  return (
    own !== undefined &&
    !second &&
    groupByHours(week).some(
      ({ weekdays, pattern }) => sameEdges(pattern, own.pattern) || sameEdges(weekdays, own.weekdays),
    )
  );
}

/** A clause for each set of days with equal hours, in the author's own words wherever those still hold. */
function writeGroups({ knowledge, style }: Brush, week: Week, old: readonly Clause[]): Phrase[] {
  const words: { week: Week; phrase: Phrase }[] = [];
  const collect = (node: Node): void => {
    const [own, phrase] = [weekOfNode(knowledge, node), phraseOf(knowledge.source, node)];
    if (own && node.kind !== "literal" && !phrase.text.includes("//")) words.push({ week: smoothed(own), phrase });
    if (own && isLogic(node)) childrenOf(node).forEach(collect);
  };
  for (const { factors } of old.slice(0, 50)) factors.forEach(collect);
  const asWritten = (wanted: Week): Phrase | undefined =>
    sameWeek(wanted, ON_WEEK) ? TRUE : words.find((known) => sameWeek(known.week, wanted))?.phrase;
  return groupByHours(week).map(({ weekdays, pattern }) => {
    const onThoseDays = WEEKDAYS.map((weekday) => (weekdays.includes(weekday) ? pattern : []));
    return (
      asWritten(onThoseDays) ??
      allOf([
        asWritten(daysOf(onThoseDays)) ?? writeWeekdays(weekdays, style),
        asWritten(everyDay(pattern)) ?? writeHours(pattern, style),
      ])
    );
  });
}

function inScope(brush: Brush, scope: Scope, week: Week, old: readonly Clause[]): Phrase[] {
  const groups = writeGroups(brush, week, old);
  if (scope.key === "" || groups.length === 0) return groups;
  const asCut = noneOf(writeWeek(without(ON_WEEK, week), brush.style));
  return [allOf([scope.phrase, groups.length > 1 ? shortest([anyOf(groups), asCut]) : groups[0]])];
}

function asGuard(cut: Phrase): Phrase {
  const simple = cut.kind === "test" && /^\$DATE (=|IN) /.test(cut.text) && /[A-Z]{3} |\d-/.test(cut.text.slice(8));
  return simple ? test(cut.text.replace(" = ", " != ").replace(" IN ", " NOT IN ")) : noneOf(cut);
}

/** Rewrites the clauses of one scope that a change touches, and those that would join the result. */
function refit(
  brush: Brush,
  plan: Plan<Line>,
  layer: "terms" | "guards",
  scope: Scope,
  change: Week,
  adds: boolean,
): void {
  const peers = plan[layer].filter(isClause).filter((clause) => clause.scope.key === scope.key);
  const added = adds ? without(change, unionOf(peers.map(({ week }) => week))) : OFF_WEEK;
  // A scope is written once, so its clauses go together.
  const isTouched = ({ week }: Clause): boolean =>
    scope.key !== "" || (adds ? touches(smoothed(week), smoothed(added)) : overlaps(week, change));
  if (adds ? isOffWeek(added) : !peers.some(({ week }) => overlaps(week, change))) return;

  let old = peers.filter(isTouched);
  let week: Week;
  for (;;) {
    const before = unionOf(old.map((clause) => clause.week));
    const after = adds ? unionOf([before, added]) : without(before, change);
    // In a guard, or beside a scope that has times of its own, a last millisecond may be there to cancel another.
    week =
      scope.key === ""
        ? smoothed(after)
        : after.map((pattern) =>
            layer === "terms" && !scope.phrase.text.includes("$TIME") ? smoothPattern(pattern) : pattern,
          );
    const taken = new Set(old);
    const joining = peers.filter(
      (clause) =>
        !taken.has(clause) &&
        (joins(clause, week) ||
          (adds && touches(smoothed(clause.week), week) && !overlaps(smoothed(clause.week), week))),
    );
    if (joining.length === 0) break;
    old = [...old, ...joining];
  }
  const phrases = inScope(brush, old[0]?.scope ?? scope, week, old);
  plan[layer] = substitute(plan[layer], old, layer === "guards" ? phrases.map(asGuard) : phrases, plan.footer);
}

/** New hours beside a term that has holidays of its own keep those holidays. */
function inheritedScope({ knowledge }: Brush, terms: readonly Clause[], hours: Week): Scope | undefined {
  const guarded = terms.filter(({ factors }) => factors.some((factor) => isGuard(knowledge, factor)));
  const host = guarded.find(({ week }) => overlaps(daysOf(week), hours));
  return (
    host &&
    scopeOf(
      knowledge,
      host.factors.filter((factor) => isGuard(knowledge, factor)),
    )
  );
}

/** Turns weekly hours on or off within a scope. Exceptions of other scopes stay as they are. */
export function paintRecurring(
  brush: Brush,
  original: Plan,
  scope: Scope & { may: Clause["bounds"]["may"] },
  hours: Week,
  on: boolean,
): Plan<Line> {
  const plan: Plan<Line> = { ...original };
  const isWeekly = scope.key === "";
  // Beside a usual week, a day of every year is an exception like a single date.
  const sparesYearly = isWeekly && original.terms.some((term) => term.scope.key === "");
  const terms = original.terms.filter((term) => !isOneOff(term) && !(sparesYearly && isAnniversary(term)));
  const painted = intersect(scope.may, weekly(hours));
  const reached = terms.filter(({ bounds }) => !isNever(intersect(bounds.may, painted)));

  if (on && isWeekly) {
    const inherited = inheritedScope(brush, terms, hours);
    refit(brush, plan, "terms", inherited ?? scope, hours, true);
    const usual = unionOf([hours, ...terms.filter((term) => term.scope.key === "").map(({ week }) => week)]);
    const swallowed = inherited
      ? []
      : reached.filter((term) => term.scope.key !== "" && isOffWeek(without(smoothed(term.week), usual)));
    plan.terms = substitute(plan.terms, swallowed, [], plan.footer);
  } else if (on) {
    refit(brush, plan, "guards", scope, hours, false);
    const usual = unionOf(terms.filter((term) => term.scope.key === "").map(({ week }) => smoothed(week)));
    // Kept whole, so that they outlast the usual hours that they overlap.
    if (!isOffWeek(without(hours, usual))) refit(brush, plan, "terms", scope, hours, true);
  } else if (isWeekly) {
    const scopes = new Map<string, Scope>();
    for (const term of reached) remember(scopes, term.scope.key, () => term.scope);
    for (const each of scopes.values()) refit(brush, plan, "terms", each, hours, false);
  } else {
    refit(brush, plan, "terms", scope, hours, false);
    if (reached.some((term) => term.scope.key !== scope.key)) refit(brush, plan, "guards", scope, hours, true);
  }
  return plan;
}
