import { spend } from "../base/budget.ts";
import { compileCondition } from "../evaluate/closures.ts";
import type { Environment } from "../evaluate/environment.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import { Fault, type TimeValue } from "../evaluate/values.ts";
import { compileSun, skyOf } from "../evaluate/whereabouts.ts";
import { findAll, isVariable, type Node, USES } from "../language/ast.ts";
import { sunBoundsOf } from "../language/sun-bounds.ts";
import { type DayRange, weekdayOf } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import { type Axis, asMovingTest, compileMovingTest, type MovingTest } from "./axis.ts";
import { appendSpan, NO_EDGES } from "./edges.ts";
import {
  ALL_DAY,
  ALL_DAYS,
  ALWAYS,
  type DayPattern,
  everyDay,
  NEVER,
  ON_WEEK,
  onDays,
  onWallSpans,
  type Timetable,
  TimetableBuilder,
  WEEKDAYS,
  weekly,
} from "./timetable.ts";

/** Where a condition is true, and where evaluating it fails. The two never overlap. */
export interface Tabulation {
  on: Timetable;
  fails: Timetable;
}

/** How a leaf can be drawn. Only a calendar leaf needs a window: the others hold for all time. */
export type LeafShape =
  { kind: "weekly" } | { kind: "dated"; moving: MovingTest } | { kind: "calendar" } | { kind: "undrawable" };

export const NOT_DRAWABLE =
  "This use of $TIME cannot be drawn. Keep $TIME on one side of the test, shifted by + or - and reduced by % at most.";

/** Arithmetic is never true or false, so as a condition it fails, or is missing, at every time alike. */
function isNeverBoolean({ kind }: Node): boolean {
  return kind === "variable" || kind === "arithmetic" || kind === "minus";
}

/** Whether a leaf follows the time of day through `$DAYLIGHT` alone, and so can change only as the sun rises and sets. */
function turnsWithDaylight(leaf: Node): boolean {
  const hasClock = (): boolean => findAll(leaf, (node) => isVariable(node, "TIME")).length > 0;
  return followsSun(leaf) && (leaf.uses & USES.time) !== 0 && !hasClock();
}

export function shapeOf(leaf: Node): LeafShape {
  if (turnsWithDaylight(leaf)) return { kind: "calendar" };
  if (leaf.uses & USES.time && !isNeverBoolean(leaf) && !asMovingTest(leaf, USES.time)) return { kind: "undrawable" };
  if (followsSun(leaf)) return { kind: "calendar" };
  if (!(leaf.uses & USES.date)) return { kind: "weekly" };
  const moving = leaf.uses & USES.weekday ? undefined : asMovingTest(leaf, USES.date | USES.time);
  const isYearly = (node: Node): boolean => node.kind === "literal" && node.type === "monthDay";
  return moving && findAll(leaf, isYearly).length === 0 ? { kind: "dated", moving } : { kind: "calendar" };
}

/** Undefined where evaluating fails. Being undrawable, or without holidays, is no such failure: it holds for the whole rule. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Fault) || error.code === "not-drawable" || error.code === "holidays-not-loaded") throw error;
    spend(1000);
    return undefined;
  }
}

/** `$TIME >= $SUNSET - 30m` has one edge a day, which need not be searched for. */
function compileAgainstSun(leaf: Node, environment: Environment): ((epochDay: number) => DayPattern) | undefined {
  const { from, until } = sunBoundsOf(leaf) ?? {};
  const { sun, ms = 0 } = from ?? until ?? {};
  if (!sun || leaf.kind !== "compare" || Math.abs(ms) > MS_PER_DAY) return undefined;
  const read = compileSun(sun, environment);
  const includesEdge = leaf.operator.endsWith("=");
  const lateMs = includesEdge === (from === undefined) ? 1 : 0;
  return (epochDay) => {
    const sunMs = (read({ epochDay, msOfDay: 0, data: undefined }) as TimeValue).ms;
    const edgeMs = Math.min(Math.max(sunMs + ms + lateMs, 0), MS_PER_DAY);
    const span = from ? [edgeMs, MS_PER_DAY] : [0, edgeMs];
    return span[0] < span[1] ? span : NO_EDGES;
  };
}

function compileDayPattern(leaf: Node, environment: Environment): (epochDay: number) => DayPattern | undefined {
  const { data } = environment;
  const moving = asMovingTest(leaf, USES.time);
  const stepsPerDay = 10 + (leaf.to - leaf.from) / 2;
  if (moving) {
    const edgesAlong = compileMovingTest(moving, environment);
    const againstSun = compileAgainstSun(leaf, environment);
    return (epochDay) => {
      spend(6 * stepsPerDay);
      return (
        againstSun?.(epochDay) ??
        attempt(() =>
          edgesAlong({ from: 0, to: MS_PER_DAY, stepMs: 1, contextAt: (msOfDay) => ({ epochDay, msOfDay, data }) }),
        )
      );
    };
  }
  const holds = compileCondition(leaf, environment);
  if (turnsWithDaylight(leaf)) {
    const sky = skyOf(environment);
    return (epochDay) => {
      spend(6 * stepsPerDay);
      const marks = [0, ...sky.lightOn(epochDay, "daylight").edges, MS_PER_DAY];
      return attempt(() => {
        const edges: number[] = [];
        marks.slice(1).forEach((toMs, index) => {
          if (marks[index] < toMs && holds({ epochDay, msOfDay: marks[index], data }))
            appendSpan(edges, marks[index], toMs);
        });
        return edges;
      });
    };
  }
  return (epochDay) => {
    spend(stepsPerDay);
    return attempt(() => (holds({ epochDay, msOfDay: 0, data }) ? ALL_DAY : NO_EDGES));
  };
}

export function tabulateWeekly(leaf: Node, environment: Environment): Tabulation {
  const patternOf = compileDayPattern(leaf, environment);
  if (!(leaf.uses & USES.weekday)) {
    const pattern = patternOf(0);
    return pattern ? { on: weekly(everyDay(pattern)), fails: NEVER } : { on: NEVER, fails: ALWAYS };
  }
  const patterns = WEEKDAYS.map((weekday) => patternOf(weekday - weekdayOf(0)));
  const fails = patterns.includes(undefined)
    ? weekly(patterns.map((pattern) => (pattern ? NO_EDGES : ALL_DAY)))
    : NEVER;
  return { on: weekly(patterns.map((pattern) => pattern ?? NO_EDGES)), fails };
}

export function tabulateDated(moving: MovingTest, environment: Environment): Tabulation {
  const { data } = environment;
  const { fromDay, toDay } = ALL_DAYS;
  const hasTime = (moving.test.uses & USES.time) !== 0;
  const axis: Axis = hasTime
    ? {
        from: fromDay * MS_PER_DAY,
        to: toDay * MS_PER_DAY,
        stepMs: 1,
        contextAt: (wallMs) => ({ epochDay: dayOf(wallMs), msOfDay: wallMs - dayOf(wallMs) * MS_PER_DAY, data }),
      }
    : { from: fromDay, to: toDay, stepMs: MS_PER_DAY, contextAt: (epochDay) => ({ epochDay, msOfDay: 0, data }) };
  const edges = attempt(() => compileMovingTest(moving, environment)(axis));
  if (!edges) return { on: NEVER, fails: ALWAYS };
  return { on: hasTime ? onWallSpans(edges) : onDays(edges), fails: NEVER };
}

/** Off outside the window. */
export function tabulateCalendar(leaf: Node, environment: Environment, window: DayRange): Tabulation {
  const patternOf = compileDayPattern(leaf, environment);
  const [on, fails] = [new TimetableBuilder(), new TimetableBuilder()];
  let hasFailed = false;
  for (let day = Math.max(window.fromDay, ALL_DAYS.fromDay); day < Math.min(window.toDay, ALL_DAYS.toDay); day++) {
    const pattern = patternOf(day);
    if (pattern) on.add(day, day + 1, everyDay(pattern));
    else fails.add(day, day + 1, ON_WEEK);
    hasFailed ||= !pattern;
  }
  return { on: on.finish(), fails: hasFailed ? fails.finish() : NEVER };
}
