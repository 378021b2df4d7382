import { ifAffordable } from "../../base/budget.ts";
import type { Change } from "../../base/changes.ts";
import { changeBetween, insertAt, replace } from "../../base/changes.ts";
import { orError } from "../../base/errors.ts";
import type { Environment } from "../../evaluate/environment.ts";
import type { Program } from "../../evaluate/program.ts";
import { tryProgram } from "../../evaluate/program.ts";
import { isEmptyRule, USES } from "../../language/ast.ts";
import { isJoiner, tokenize } from "../../language/tokens.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { isNever, ON_WEEK, smooth } from "../../timetable/timetable.ts";
import { testOf, usesOf } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { asOneEntry, readHours } from "../read/read-hours.ts";
import { textAfterEdit } from "./edit-rule.ts";

/** Telling whether a rule is ever true is only a help here, and must not hold up a click. */
const MOST_STEPS = 1_000_000;

function isNeverTrue(source: string, environment: Environment): boolean {
  const { program } = tryProgram(source, environment);
  if (!program) return false;
  return ifAffordable(() => isNever(smooth(Knowledge.of(program).bounds(program.root).may)), MOST_STEPS) ?? false;
}

/** Closes all that lies outside a clause. It is written as the clause itself. */
function keepingWithin(clause: Program): Entry {
  const outside = testOf(`NOT (${clause.source})`, clause.environment);
  return { when: [outside], week: ON_WEEK, isOn: false, byCalendarDay: true };
}

/** Further hours for every week go under the rule's closures, as painted ones do. Any others go on top. */
function withFurtherHours(entries: readonly Entry[], clause: Program): Entry[] {
  const firstClosure = entries.findIndex(({ when, isOn }) => !isOn && usesOf(when) & USES.date);
  const added = readHours(Knowledge.of(clause)).entries;
  const isWeekly = added.every(({ when, isOn }) => isOn && when.length === 0);
  if (firstClosure < 0 || !isWeekly) return [...entries, asOneEntry(clause)];
  return entries.toSpliced(firstClosure, 0, ...added.map(({ when, week, isOn }) => ({ when, week, isOn })));
}

/** A whole rule with a clause as a further condition or, where that would never be true, as further hours. */
function withClauseAdded(program: Program, clause: Program): string {
  const hours = readHours(Knowledge.of(program));
  const write = (entries: Entry[]): string => textAfterEdit(program, hours, { ...hours, entries });
  const asCondition = write([...hours.entries, keepingWithin(clause)]);
  // Weekends beside office hours can only be meant as more hours.
  return isNeverTrue(asCondition, program.environment) ? write(withFurtherHours(hours.entries, clause)) : asCondition;
}

function awaitsClause(textBefore: string): boolean {
  const last = tokenize(textBefore).findLast(({ name }) => name !== "Comment");
  return isJoiner(last) || last?.name === "NOT" || last?.name === "(";
}

/** Adds an example to a rule so that the rule stays whole: at the cursor if a clause is missing there, or else at the end. */
export function addClause(source: string, cursor: number, clause: string, environment: Environment): Change {
  const { program } = tryProgram(source, environment);
  const newLine = source === "" || source.endsWith("\n") ? "" : "\n";
  if (program && isEmptyRule(program)) return insertAt(source.length, newLine + clause);
  if (program?.root.kind === "literal" && program.root.type === "boolean") return replace(program.root, clause);
  const before = source.slice(0, cursor);
  if (!program && awaitsClause(before)) {
    const isSetOff = before.endsWith("(") || before !== before.trimEnd();
    return insertAt(cursor, isSetOff ? clause : ` ${clause}`);
  }
  const added = tryProgram(clause, environment).program;
  const whole = program && added && ifAffordable(() => orError(() => withClauseAdded(program, added)));
  // A rule with an error has no hours to add to, and its author will see both.
  return typeof whole === "string" ? changeBetween(source, whole) : insertAt(source.length, `${newLine}AND ${clause}`);
}
