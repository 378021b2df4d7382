import { spend } from "../base/budget.ts";
import { compileNode } from "../evaluate/closures.ts";
import { isInRange, isSame } from "../evaluate/comparison.ts";
import type { Environment } from "../evaluate/environment.ts";
import type { Context } from "../evaluate/values.ts";
import {
  Fault,
  fromData,
  isCalendarValue,
  isList,
  numberOf,
  readTimeValue,
  TimeValue,
  type Value,
} from "../evaluate/values.ts";
import { childrenOf, isTest, type Node, type Test, USES, ungroup, type VariableName, wraps } from "../language/ast.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import { appendSpan, type Edges, leftOnly, mergeEdges, uniteEdges } from "./edges.ts";
import { checkEdgeCount } from "./timetable.ts";

/** A stretch of whole steps along which one side of a test grows evenly: milliseconds of a day, or days. */
export interface Axis {
  from: number;
  to: number;
  stepMs: number;
  contextAt(index: number): Context;
}

/** A test in which one operand moves with the axis, and all the others stand still. */
export interface MovingTest {
  test: Test;
  subject: Node;
  /** The subject before its `%`, and what that divides by. */
  shifted: Node;
  modulus?: Node;
}

/** Whether a node is the given variables, each added once, plus or minus things that do not move. */
function isShiftOf(node: Node, moving: number): boolean {
  const found: VariableName[] = [];
  const collect = (outer: Node, isAdded: boolean): boolean => {
    const part = ungroup(outer);
    if ((part.uses & moving) === 0) return true;
    if (part.kind === "variable") return isAdded && found.push(part.name) > 0;
    if (part.kind !== "arithmetic" || !"+-".includes(part.steps[0].operator)) return false;
    return (
      collect(part.first, isAdded) &&
      part.steps.every(({ operator, operand }) => collect(operand, isAdded === (operator === "+")))
    );
  };
  return collect(node, true) && new Set(found).size === found.length;
}

export function asMovingTest(leaf: Node, moving: number): MovingTest | undefined {
  if (!isTest(leaf)) return undefined;
  const [subject, second] = childrenOf(leaf).filter((operand) => operand.uses & moving);
  if (!subject || second) return undefined;
  if (isShiftOf(subject, moving)) return { test: leaf, subject, shifted: subject };
  const inner = ungroup(subject);
  if (moving !== USES.time || inner.kind !== "arithmetic" || inner.steps.length > 1) return undefined;
  const [{ operator, operand }] = inner.steps;
  const isReduced = operator === "%" && (operand.uses & moving) === 0 && isShiftOf(inner.first, moving);
  return isReduced ? { test: leaf, subject, shifted: inner.first, modulus: operand } : undefined;
}

function msOf(value: Value): number | undefined {
  const met = typeof value === "string" ? readTimeValue(value) : value;
  return met instanceof TimeValue ? met.ms : numberOf(met);
}

/** A part of a test that can change its answer only where the subject passes one of a few values. */
interface Atom {
  thresholds: Value[];
  holds(context: Context): boolean;
}

/**
 * Prepares to find exactly where along an axis a test is true. It works out where the answer could change,
 * and asks the evaluator's own operators there, so the two cannot disagree.
 */
export function compileMovingTest(
  { test, subject, shifted, modulus }: MovingTest,
  environment: Environment,
): (axis: Axis) => Edges {
  const compile = (node: Node) => compileNode(node, environment);
  const readSubject = compile(subject);
  const readShifted = modulus ? compile(shifted) : readSubject;
  const readModulus = modulus && compile(modulus);
  const readOthers = childrenOf(test)
    .filter((operand) => operand !== subject)
    .map(compile);
  const isSet = test.kind === "set" && test.subject === subject;
  const isLookup = test.kind === "match" && test.operator === (test.left === subject ? "IN" : "CONTAINS");
  const readWhole = isSet || isLookup ? undefined : compile(test);

  // A set goes member by member: asking the whole set at each member's edges would be quadratic.
  function atomsOf(others: Value[]): Atom[] {
    if (readWhole) return [{ thresholds: others, holds: (context) => readWhole(context) === true }];
    const equalTo = (value: Value): Atom => ({
      thresholds: [value],
      holds: (context) => isSame(readSubject(context), value),
    });
    if (test.kind !== "set") return isList(others[0]) ? Array.from(others[0], (item) => equalTo(fromData(item))) : [];
    let next = 0;
    return test.members.map((member) => {
      const first = others[next++];
      if (!member.last) return equalTo(first);
      const last = others[next++];
      return {
        thresholds: [first, last],
        holds: (context) => isInRange(readSubject(context), first, last, wraps(member)),
      };
    });
  }

  return (axis) => {
    const origin = axis.contextAt(0);
    const start = readSubject(origin);
    const atoms = atomsOf(readOthers.map((read) => read(origin)));
    const originMs = msOf(readShifted(origin)) ?? 0;
    const periodMs = Math.abs((readModulus && msOf(readModulus(origin))) ?? 0);
    if (periodMs && !(Number.isInteger(periodMs) && Number.isSafeInteger(originMs))) {
      throw new Fault("not-drawable", "A remainder of $TIME can be drawn only in whole milliseconds.", test);
    }
    if (periodMs) checkEdgeCount(2 * Math.ceil(MS_PER_DAY / periodMs));
    // Below zero a remainder changes sign. From zero on every period is alike, so only the first is asked about.
    const isPeriodic = periodMs > 0 && periodMs < axis.to && originMs >= 0;
    const asked = isPeriodic ? { ...axis, to: periodMs } : axis;
    const lists = atoms.map((atom) => {
      let marks = atom.thresholds.map(msOf).filter((ms) => ms !== undefined);
      // A datetime meets a date by its day, so midnights count too.
      if (isCalendarValue(start))
        marks = [...marks, originMs].flatMap((ms) => [ms, dayOf(ms) * MS_PER_DAY, (dayOf(ms) + 1) * MS_PER_DAY]);
      if (periodMs)
        marks = repeated([0, ...marks.filter((ms) => Math.abs(ms) < periodMs)], originMs, periodMs, asked.to);
      return probe(
        atom,
        marks.map((ms) => Math.floor((ms - originMs) / axis.stepMs)),
        asked,
        test.to - test.from,
      );
    });
    const united = lists.length === 1 ? lists[0] : uniteEdges(lists);
    const edges = isPeriodic ? tiled(united, periodMs, axis.to) : united;
    return !readWhole && "negated" in test && test.negated ? mergeEdges([axis.from, axis.to], edges, leftOnly) : edges;
  };
}

/** One period's spans, again and again until the end of the day. */
function tiled(period: Edges, periodMs: number, toMs: number): Edges {
  spend(30 * period.length * Math.ceil(toMs / periodMs));
  const edges: number[] = [];
  for (let startMs = 0; startMs < toMs && period.length > 0; startMs += periodMs)
    for (let index = 0; index < period.length; index += 2)
      appendSpan(edges, startMs + period[index], Math.min(startMs + period[index + 1], toMs));
  return edges;
}

/** The marks in every period that a stretch of the day touches. */
function repeated(marks: number[], originMs: number, periodMs: number, lengthMs: number): number[] {
  const firstPeriod = Math.floor(originMs / periodMs) - 1;
  const periods = Math.ceil(lengthMs / periodMs) + 3;
  spend(10 * periods * marks.length);
  return Array.from({ length: periods }, (_, period) =>
    marks.map((ms) => (firstPeriod + period) * periodMs + ms),
  ).flat();
}

function probe(atom: Atom, marks: number[], axis: Axis, size: number): Edges {
  const points = [axis.from];
  for (const mark of marks) {
    // The step after is where an included end stops; the one after that allows for a rounded shift.
    for (let point = mark; point <= mark + 2 && point < axis.to && point > axis.from - 3; point++)
      if (point > axis.from) points.push(point);
  }
  spend(points.length * (15 + (atom.thresholds.length > 2 ? size : 0)));
  // One mark leaves them in order, and a rule that follows the sun comes here for every day.
  if (marks.length > 1) points.sort((a, b) => a - b);
  points.push(axis.to);
  const edges: number[] = [];
  for (let index = 0; index + 1 < points.length; index++) {
    if (points[index] < points[index + 1] && atom.holds(axis.contextAt(points[index])))
      appendSpan(edges, points[index], points[index + 1]);
  }
  return edges;
}
