import { spend } from "../base/budget.ts";
import { applyChanges, type Change, type Fix, fix, insertAt, replace } from "../base/changes.ts";
import { askedOfDayBefore } from "../hours/midnight.ts";
import { styleOf } from "../hours/write/style.ts";
import { writeTimetable } from "../hours/write/write-hours.ts";
import { type Node, operandsOf, USES, ungroup } from "../language/ast.ts";
import { commentBeside, commentsIn, hasComments } from "../language/comments.ts";
import { allOf, anyOf, type Phrase, phraseOf, test } from "../language/phrase.ts";
import { WEEKDAY_NAMES } from "../time/display.ts";
import type { Knowledge } from "../timetable/knowledge.ts";
import { dayLater, isNever, weekOf } from "../timetable/timetable.ts";
import type { LintContext } from "./context.ts";

/** A range of `$TIME` that was meant to run past midnight. */
export interface Night {
  /** The test that is to become the evening. */
  range: Node;
  evening: Phrase;
  /** The hours after midnight; undefined when the night ends on the stroke of it. */
  morning?: Phrase;
  endMs: number;
  /** For an end that is no time on the clock, such as sunrise. */
  endText?: string;
  /** The second half of a range that was written as two comparisons. */
  spare?: Node;
}

/** Beyond this the fix would be a second copy of a huge rule for each of its mistakes. */
const LONGEST_CLAUSE = 5000;
/** Looking round each operand of a longer chain would take time in the square of its length. */
const MOST_CONJUNCTS = 500;

/** For the message of a night that has no fix yet. */
export const MEND_DAYS_FIRST = " A night depends on its days, so mend the problem beside it first.";

function isAboutDays({ uses }: Node): boolean {
  return (uses & (USES.date | USES.weekday)) !== 0 && !(uses & (USES.time | USES.sun));
}

/** A condition on days, asked of the day before: the hours after midnight belong to the evening on which they began. */
function ofDayBefore(knowledge: Knowledge, node: Node): Phrase {
  const { program } = knowledge.tabulator;
  const table = knowledge.table(node);
  return table ? writeTimetable(dayLater(table), styleOf(program, node)) : askedOfDayBefore(program, node);
}

/** Takes an operand out of its chain, together with one of the words that join it. */
export function removeOperand(context: LintContext, node: Node): Change[] {
  const operand = context.withBrackets(node);
  const chain = context.parentOf(operand);
  if (chain?.kind !== "and" && chain?.kind !== "or") return [];
  let [low, high] = [0, chain.operands.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (chain.operands[middle].from < operand.from) low = middle + 1;
    else high = middle;
  }
  const gap =
    low > 0 ? { from: chain.operands[low - 1].to, to: operand.from } : { from: operand.to, to: chain.operands[1].from };
  const comments = commentsIn(context.program, gap);
  const kept = comments.map((comment) => ` ${context.text(comment)}\n`).join("");
  return [replace({ from: Math.min(gap.from, operand.from), to: Math.max(gap.to, operand.to) }, kept)];
}

/** Puts a phrase in place of a range, which is one test or, with `spare`, two. */
export function replaceRange(context: LintContext, phrase: Phrase, range: Node, spare?: Node): Change[] {
  const chain = context.parentOf(range);
  const isWholeChain =
    chain?.kind === "and" &&
    chain.operands.length === 2 &&
    chain.operands[1] === spare &&
    !hasComments(context.program, chain);
  if (isWholeChain) return [replace(chain, context.inPlaceOf(chain, phrase))];
  return [replace(range, context.inPlaceOf(range, phrase)), ...(spare ? removeOperand(context, spare) : [])];
}

/** The outermost AND that ties the range to certain days, and all else that must hold with the range. */
function tiesOf(context: LintContext, { range, spare }: Night): { top: Node; others: Node[] } | undefined {
  let tied: { top: Node; others: Node[] } | undefined;
  let others: Node[] = [];
  for (let node = range, parent = context.parentOf(node); parent; node = parent, parent = context.parentOf(node)) {
    if (parent.kind === "group" || parent.kind === "or") continue;
    if (parent.kind !== "and" || parent.to - parent.from > LONGEST_CLAUSE) break;
    const beside = parent.operands
      .filter((operand) => operand !== node)
      .flatMap((operand) => operandsOf(operand, "and"));
    const joining = beside.filter((operand) => ungroup(operand) !== spare);
    others = [...joining, ...others];
    if (joining.some(isAboutDays) || (tied && context.parentOf(context.withBrackets(tied.top)) === parent))
      tied = { top: parent, others };
  }
  return tied;
}

/** Runs a range past midnight, and gives the hours after it to the next day where the clause is tied to days. */
function overnightFix(context: LintContext, night: Night): Fix {
  const { range, evening, morning, endMs, spare } = night;
  const { endText = context.timeText(endMs) } = night;
  const write = (phrase: Phrase): Change[] => replaceRange(context, phrase, range, spare);
  if (!morning) return fix("Run until midnight", ...write(evening));
  const ties = tiesOf(context, night);
  if (!ties) return fix(`Run overnight until ${endText}`, ...write(anyOf([evening, morning])));

  const { top, others } = ties;
  const kept = others.filter((other) => ungroup(other).kind !== "literal");
  const after = allOf([
    ...kept.map((other) =>
      isAboutDays(other) ? ofDayBefore(context.unclaimedKnowledge, other) : phraseOf(context.program.source, other),
    ),
    morning,
  ]);
  const outer = context.withBrackets(top);
  const outerParent = context.parentOf(outer);
  const isBracketed = outer !== top && (!outerParent || outerParent.kind === "or");
  const place = isBracketed ? outer : top;
  const joiner = context.program.source.includes("\n") ? "\n" : " ";
  // A comment at the end of the line names what stands there, such as a holiday, so the morning goes below it.
  const name = commentBeside(context.program, place.to);
  const addition = name ? insertAt(name.to, `\nOR (${after.text})`) : insertAt(place.to, `${joiner}OR (${after.text})`);
  const before = applyChanges(context.program.source, write(evening), place);
  const change = [...(isBracketed ? write(evening) : [replace(place, `(${before})`)]), addition];

  const days = others
    .map((other) => (other.uses === USES.weekday ? context.unclaimedKnowledge.table(other) : undefined))
    .find(Boolean);
  const weekdays = ((days && weekOf(days)) ?? []).flatMap((pattern, weekday) => (pattern.length > 0 ? weekday : []));
  const end = weekdays.length === 1 ? `${WEEKDAY_NAMES[(weekdays[0] + 1) % 7]} ${endText}` : `${endText} the next day`;
  return fix(`Run until ${end}`, ...change);
}

/** All that must hold for a node to matter. */
export function conjunctsAround(context: LintContext, node: Node): Node[] {
  const path = [node, ...context.ancestorsOf(node)];
  return path.flatMap((outer, index) => {
    if (outer.kind !== "and" || outer.operands.length > MOST_CONJUNCTS) return [];
    spend(30 * outer.operands.length);
    return outer.operands
      .filter((operand) => operand !== path[index - 1])
      .flatMap((operand) => operandsOf(operand, "and"));
  });
}

/** In `FRI OR SAT AND night`, brackets round the night would settle in silence whether Friday has one too. */
function followsBareDays(context: LintContext, range: Node): boolean {
  const clause = context.parentOf(context.withBrackets(range));
  const chain = clause && context.parentOf(clause);
  if (clause?.kind !== "and" || chain?.kind !== "or" || chain.to - chain.from > LONGEST_CLAUSE) return false;
  const before = chain.operands[chain.operands.indexOf(clause) - 1];
  return before !== undefined && before.kind !== "and" && isAboutDays(before);
}

/** Whether a night must wait for another fix, since it cannot yet be told which days it belongs to. */
export function hasUnsoundDays(context: LintContext, range: Node): boolean {
  const isAboutTimeAlone = ({ uses }: Node): boolean => (uses & ~USES.sun) === USES.time;
  const isNoDay = (other: Node): boolean => isAboutDays(other) && isNever(context.unclaimedKnowledge.bounds(other).may);
  const isUnsound = (other: Node): boolean => !isAboutTimeAlone(other) && (!context.isSound(other) || isNoDay(other));
  return conjunctsAround(context, range).some(isUnsound) || followsBareDays(context, range);
}

export function overnightFixes(context: LintContext, night: Night): Fix[] {
  return night.morning && hasUnsoundDays(context, night.range) ? [] : [overnightFix(context, night)];
}

export function morningUntil(endMs: number, literal: string): Phrase | undefined {
  return endMs > 0 ? test(`$TIME < ${literal}`) : undefined;
}
