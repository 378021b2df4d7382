import { remember } from "../base/maps.ts";
import type { Environment } from "../evaluate/environment.ts";
import type { HolidayPick } from "../evaluate/holiday-picks.ts";
import { commonPick, holidayPickOf } from "../evaluate/holiday-picks.ts";
import type { Program } from "../evaluate/program.ts";
import { parseProgram } from "../evaluate/program.ts";
import type { Node } from "../language/ast.ts";
import { USES } from "../language/ast.ts";
import { print } from "../language/print.ts";
import type { DayRange } from "../time/calendar.ts";
import { DAYS_IN_LEAP_YEAR, yearDayOf } from "../time/year-days.ts";
import type { Edges } from "../timetable/edges.ts";
import { common, sameEdges, spansOf } from "../timetable/edges.ts";
import { patternKey } from "../timetable/outline.ts";
import { ALL_DAYS } from "../timetable/timetable.ts";

/** Fixed dates, as spans of epoch days. */
export interface Dates {
  kind: "dates";
  days: Edges;
}

/** Days of every year, as spans of their places in a leap year. */
export interface YearlyDays {
  kind: "yearly";
  days: Edges;
}

/** Anything else that a rule can ask, such as `nth($DATE) = 1` or a field of the data. It is kept as it was written. */
export interface OtherTest {
  kind: "test";
  program: Program;
  node: Node;
  /** A test of the sun bounds an entry's hours up to midnight. With this, it bounds those after midnight. */
  endsNight?: boolean;
}

export type DaySet = Dates | YearlyDays;
/** One thing that must hold on a day for an entry to apply. */
export type Condition = DaySet | OtherTest;

export const EVERY_DAY_OF = {
  dates: [ALL_DAYS.fromDay, ALL_DAYS.toDay],
  yearly: [0, DAYS_IN_LEAP_YEAR],
} satisfies Record<DaySet["kind"], Edges>;

export function datesIn({ fromDay, toDay }: DayRange): Dates {
  return { kind: "dates", days: [fromDay, toDay] };
}

/** The set of one kind that holds just this day. */
export function setOfDay(kind: DaySet["kind"], epochDay: number): DaySet {
  const day = kind === "dates" ? epochDay : yearDayOf(epochDay);
  return { kind, days: [day, day + 1] };
}

export function testOf(text: string, environment: Environment): OtherTest {
  const program = parseProgram(text, environment);
  return { kind: "test", program, node: program.root };
}

export function isDaySet(condition: Condition): condition is DaySet {
  return condition.kind !== "test";
}

export function testsIn(when: readonly Condition[]): OtherTest[] {
  return when.filter((condition) => condition.kind === "test");
}

/** What a list of conditions depends on, as the bits of `USES`. */
export function usesOf(when: readonly Condition[]): number {
  return when.reduce((uses, condition) => uses | (isDaySet(condition) ? USES.date : condition.node.uses), 0);
}

/** Whether the sun lets only part of a day through a condition. */
export function isOfSun(condition: Condition): boolean {
  return (usesOf([condition]) & (USES.sun | USES.time)) === (USES.sun | USES.time);
}

export function withoutSun(when: readonly Condition[]): Condition[] {
  return when.filter((condition) => !isOfSun(condition));
}

/** The tests of the sun that bound the hours before midnight, or those after it. */
export function sunTestsIn(when: readonly Condition[], part: "day" | "morning"): OtherTest[] {
  return testsIn(when)
    .filter(isOfSun)
    .filter(({ endsNight = false }) => endsNight === (part === "morning"));
}

export function withoutNightsEnd(when: readonly Condition[]): readonly Condition[] {
  const endsNight = (condition: Condition): boolean => condition.kind === "test" && condition.endsNight === true;
  return when.some(endsNight) ? when.filter((condition) => !endsNight(condition)) : when;
}

/** For a condition that asks only which holiday it is. */
export function pickOf(condition: Condition): HolidayPick | undefined {
  return isDaySet(condition) ? undefined : holidayPickOf(condition.node, condition.program.environment);
}

/** What all such conditions of a list come to, if it has any. */
export function holidayPickIn(when: readonly Condition[]): HolidayPick | undefined {
  const picks = when.flatMap((condition) => pickOf(condition) ?? []);
  return picks.length > 0 ? commonPick(picks) : undefined;
}

export function isOnHolidaysOnly(when: readonly Condition[]): boolean {
  return holidayPickIn(when)?.onOrdinaryDays === false;
}

/** The dates, or the days of every year, that a list of conditions allows. */
export function daysAllowed(when: readonly Condition[], kind: DaySet["kind"]): Edges {
  for (const condition of when) if (condition.kind === kind) return condition.days;
  return EVERY_DAY_OF[kind];
}

/** The same conditions with other days in place of their own. */
export function withDays(when: readonly Condition[], set: DaySet): Condition[] {
  return [set, ...when.filter(({ kind }) => kind !== set.kind)];
}

/** Conditions that must all hold, with at most one set of each kind. */
export function allConditions(conditions: readonly Condition[]): Condition[] {
  const sets = (["dates", "yearly"] as const).flatMap((kind): DaySet[] => {
    const ofKind = conditions.filter(isDaySet).filter((set) => set.kind === kind);
    const days = ofKind.map((set) => set.days).reduce(common, EVERY_DAY_OF[kind]);
    return sameEdges(days, EVERY_DAY_OF[kind]) ? [] : [{ kind, days }];
  });
  return [...sets, ...testsIn(conditions)];
}

const testKeys = new WeakMap<Node, string>();

export function keyOfCondition(condition: Condition): string {
  if (isDaySet(condition)) return `${condition.kind} ${patternKey(condition.days)}`;
  return (condition.endsNight ? "morning " : "") + remember(testKeys, condition.node, () => print(condition.node));
}

/** Equal for lists that are known to mean the same. */
export function conditionsKey(when: readonly Condition[]): string {
  return when.map(keyOfCondition).sort().join("\n");
}

/** Each day of some spans. */
export function daysIn(spans: Edges): number[] {
  return spansOf(spans).flatMap(([from, to]) => Array.from({ length: to - from }, (_, index) => from + index));
}
