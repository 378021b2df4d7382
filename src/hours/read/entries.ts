import { spend } from "../../base/budget.ts";
import type { Span } from "../../base/changes.ts";
import { oppositeOfNameTest } from "../../evaluate/holiday-picks.ts";
import type { Node } from "../../language/ast.ts";
import { isCallTo, isChain, isEmptyRule, operandsOf, USES, ungroup } from "../../language/ast.ts";
import { textWithoutComments } from "../../language/comments.ts";
import { both } from "../../timetable/edges.ts";
import type { Knowledge } from "../../timetable/knowledge.ts";
import type { Timetable } from "../../timetable/timetable.ts";
import { hasHours, invert, mergeWeeks, ON_WEEK } from "../../timetable/timetable.ts";
import type { Condition } from "../conditions.ts";
import { allConditions, testOf } from "../conditions.ts";
import { entriesOfSegments } from "../from-times.ts";
import type { Entry, Hours } from "../hours.ts";
import { withClause } from "./clauses.ts";
import type { Pad } from "./comment-sorter.ts";
import { CommentSorter } from "./comment-sorter.ts";
import type { ListedDays } from "./day-sets.ts";
import { listedDays } from "./day-sets.ts";
import { conditionOf, daysListedBy, isClosure, isCompound, weekOfNode } from "./factors.ts";
import { endsAtMidnight, startsAtMidnight } from "./pairs.ts";

/** Making one entry costs about this many steps. A list of dates beside a list of hours makes one for each pair. */
const STEPS_PER_ENTRY = 100;
const ALWAYS_ON: Entry = { when: [], week: ON_WEEK, isOn: true };

interface Reader {
  knowledge: Knowledge;
  sorter: CommentSorter;
  /** Within a closure, a second negation is a condition like any other. */
  isInClosure: boolean;
}

const padsOf = (entries: readonly Entry[]): Pad[] => entries.map(({ comments }) => comments as Pad);
const hasClosure = (entries: readonly Entry[]): boolean => entries.some(({ isOn }) => !isOn);
const isLoneOr = (factors: readonly Node[]): boolean => factors.length === 1 && ungroup(factors[0]).kind === "or";

/** The entries that turn time on, each with the closures that follow it as its own. */
function withOwnClosures(entries: readonly Entry[]): Entry[] {
  const result: Entry[] = [];
  const later: Entry[] = [];
  for (const entry of entries.toReversed()) {
    if (!entry.isOn) later.push(entry);
    else if (later.length === 0) result.push(entry);
    else {
      spend(later.length);
      result.push({ ...entry, except: [...(entry.except ?? []), ...later.toReversed()] });
    }
  }
  return result.reverse();
}

function isOnlyMornings(entries: readonly Entry[]): boolean {
  const patterns = entries.filter(({ isOn }) => isOn).flatMap(({ week }) => week.filter(hasHours));
  return patterns.length > 0 && patterns.every((pattern) => pattern.length === 2 && startsAtMidnight(pattern));
}

/** The closures of one alternative can stand in the list, with the others laid over them. Any more stay with their own. */
function readOr(reader: Reader, node: Node): Entry[] {
  const alternatives = operandsOf(node, "or").map((operand) => ({ operand, entries: readAnd(reader, operand) }));
  const hasEvenings = alternatives.some(({ entries }) =>
    entries.some(({ isOn, week }) => isOn && week.some(endsAtMidnight)),
  );
  // The end of a night repeats the closures of its evening, and is joined to it later.
  const main = alternatives.find(({ entries }) => hasClosure(entries) && !(hasEvenings && isOnlyMornings(entries)));
  const others = alternatives
    .filter((alternative) => alternative !== main)
    .flatMap(({ operand, entries }) => withClause(reader, withOwnClosures(entries), [operand]));
  return [...(main?.entries ?? []), ...others];
}

function readTable({ sorter }: Reader, table: Timetable, place: Span): Entry[] {
  const entries = entriesOfSegments(table).map((entry) => ({ ...entry, comments: [] }));
  sorter.notePlace(place, padsOf(entries));
  return entries;
}

function readCompound(reader: Reader, factor: Node): Entry[] {
  const table = ungroup(factor).kind === "or" ? undefined : reader.knowledge.table(factor);
  return table ? readTable(reader, table, factor) : readOr(reader, factor);
}

/** One copy of the entries for each item of a list of days, so that each day can have a name and be removed. */
function forEachListed({ sorter }: Reader, entries: readonly Entry[], list: ListedDays[], factor: Node): Entry[] {
  spend(STEPS_PER_ENTRY * entries.length * list.length);
  const items = list.map(({ span = factor }) => ({ from: span.from, to: span.to, pads: [] as Pad[] }));
  const copies = entries.flatMap((entry) => {
    if (!entry.isOn) return entry;
    return list.map(({ condition }, index) => {
      // An entry that was read from text of its own shares that text's comments with its copies.
      const comments = (entry.comments ?? []) as Pad;
      items[index].pads.push(comments);
      return { ...entry, when: allConditions([condition, ...entry.when]), comments };
    });
  });
  sorter.noteList(factor, items);
  return copies;
}

/** The factors of an AND that say when it is on. */
function readOnFactors(reader: Reader, factors: readonly Node[]): Entry[] {
  if (isLoneOr(factors)) return readOr(reader, factors[0]);
  const { knowledge, sorter } = reader;
  const compound = factors.find((factor) => isCompound(knowledge, factor));
  const listing = factors.find((factor) => daysListedBy(knowledge, factor));
  const plain = factors.filter((factor) => factor !== compound && factor !== listing);
  let week = ON_WEEK;
  const conditions: Condition[] = [];
  for (const factor of plain) {
    const hours = weekOfNode(knowledge, factor);
    if (hours) week = mergeWeeks(week, hours, both);
    else conditions.push(conditionOf(knowledge, factor));
  }

  const narrowed = (entry: Entry): Entry => {
    spend(STEPS_PER_ENTRY + conditions.length);
    return { ...entry, when: allConditions([...entry.when, ...conditions]), week: mergeWeeks(entry.week, week, both) };
  };
  const bases = compound ? readCompound(reader, compound) : [ALWAYS_ON];
  const entries = bases.map((entry) => (entry.isOn ? narrowed(entry) : entry));
  const list = listing && daysListedBy(knowledge, listing);
  const result = list
    ? forEachListed(reader, entries, list, listing)
    : entries.map((entry) => ({ ...entry, comments: entry.comments ?? [] }));
  const pads = padsOf(result.filter(({ isOn }) => isOn));
  for (const factor of plain) sorter.notePlace(factor, pads);
  return result;
}

/** What a closure takes away, as if it were turned on. */
function readClosedHours(reader: Reader, factor: Node): Entry[] {
  const node = ungroup(factor);
  if (node.kind === "not") return readAnd({ ...reader, isInClosure: true }, node.operand);
  const listed = listedDays(node);
  if (listed) return forEachListed(reader, [ALWAYS_ON], listed, factor);
  const table = reader.knowledge.table(node);
  if (table) return readTable(reader, invert(table), factor);
  // Not the test with its sign turned round: where data is missing, `x IN y` and `x NOT IN y` are both false.
  const { program } = reader.knowledge.tabulator;
  const opposite = testOf(
    oppositeOfNameTest(node) ?? `NOT (${textWithoutComments(program, node)})`,
    program.environment,
  );
  const comments: Pad = [];
  reader.sorter.notePlace(factor, [comments]);
  return [{ ...ALWAYS_ON, when: [opposite], comments }];
}

function isFalse(node: Node): boolean {
  return node.kind === "literal" && node.value === false;
}

/** Any node is an AND, if only of one factor. */
function readAnd(reader: Reader, node: Node): Entry[] {
  const factors = operandsOf(node, "and");
  const hasOwnHours = factors.some(({ uses }) => uses & (USES.time | USES.weekday));
  // In hours for holidays, "but not Good Friday" says which holidays they are for.
  const isForHolidays = factors.some((factor) => isCallTo(factor, "holiday"));
  // With no hours beside it, an OR of dates is what turns the rule on.
  const closes = (factor: Node): boolean =>
    !reader.isInClosure &&
    !(isForHolidays && oppositeOfNameTest(ungroup(factor))) &&
    isClosure(reader.knowledge, factor) &&
    (hasOwnHours || !isChain(ungroup(factor)));
  const others = factors.filter((factor) => !closes(factor));
  const hours = readOnFactors(reader, others);
  const closures = factors.filter(closes).flatMap((factor) => {
    const entries = readClosedHours(reader, factor).map((entry) => ({ ...entry, isOn: false }));
    return withClause(reader, entries, [factor]);
  });
  // A FALSE only holds the place of hours that are yet to come.
  if (others.length === 1 && isFalse(ungroup(others[0]))) return closures;
  const isOneClause = others.length > 0 && !isLoneOr(others) && !hasClosure(hours);
  return [...(isOneClause ? withClause(reader, hours, others, factors) : hours), ...closures];
}

/** A part of a rule as entries that mean exactly the same. They follow the wall clock, so none has a night yet. */
export function readEntries(knowledge: Knowledge, root: Node): Hours {
  const { program } = knowledge.tabulator;
  const sorter = new CommentSorter(program);
  const entries = isEmptyRule(program) ? [ALWAYS_ON] : readAnd({ knowledge, sorter, isInClosure: false }, root);
  sorter.sort();
  return { entries, comments: sorter.all };
}
