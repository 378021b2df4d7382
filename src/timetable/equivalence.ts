import { ifAffordable, MAX_STEPS, spend } from "../base/budget.ts";
import { remember } from "../base/maps.ts";
import { compileCondition, literalValue } from "../evaluate/closures.ts";
import type { Environment } from "../evaluate/environment.ts";
import { repeatsYearly } from "../evaluate/functions.ts";
import { followsSun, holidayCallsIn, isHolidayCall } from "../evaluate/place-needs.ts";
import type { Program } from "../evaluate/program.ts";
import { withData } from "../evaluate/program.ts";
import { Fault, isFields, setField, toJson } from "../evaluate/values.ts";
import {
  childrenOf,
  fieldPath,
  findAll,
  isCallTo,
  isTest,
  type Literal,
  leavesOf,
  type Node,
  USES,
  ungroup,
  walk,
} from "../language/ast.ts";
import { print } from "../language/print.ts";
import { sameCoordinates } from "../place/place.ts";
import { DAYS_PER_CALENDAR_CYCLE, type DayRange, epochDayOf } from "../time/calendar.ts";
import { dayOf, MS_PER_HOUR } from "../time/units.ts";
import { onlyOne } from "./edges.ts";
import { conditionKey, holdsInEveryCase, Knowledge } from "./knowledge.ts";
import { Tabulator } from "./tabulator.ts";
import { ALL_DAYS, clip, isNever, merge, sameTimes, subtract, unite } from "./timetable.ts";

/** Where a difference is looked for first. Any day would do. */
const ANCHOR_DAY = epochDayOf(2024, 1, 1);
const MAX_SAMPLES = 400;

/** True or false only with a proof or a witness; otherwise undefined. */
export function compareMeaning(left: Program, right: Program): boolean | undefined {
  const sides = [Knowledge.of(left), Knowledge.of(right)];
  if (spelling(left.root, left) === spelling(right.root, right) && meanTheSame(left, right)) return true;
  const [leftTable, rightTable] = sides.map((side) => side.table(side.tabulator.program.root));
  if (leftTable && rightTable) return sameTimes(leftTable, rightTable);
  if (meanTheSame(left, right) && ifAffordable(() => agreeInEveryCase(sides), MAX_STEPS / 4)) return true;

  const unknown = sides.flatMap((side) => side.unknownLeaves(side.tabulator.program.root));
  if (unknown.some((leaf) => leaf.uses & USES.data))
    return ifAffordable(() => (differOnSomeData(left, right) ? false : undefined));
  for (const days of [800, 30 * 366]) {
    if (differ(left, right, undefined, { fromDay: ANCHOR_DAY - days, toDay: ANCHOR_DAY + days })) return false;
  }
  // Holidays and the sun keep no cycle, so looking through one would be slow and could prove nothing.
  if ([left, right].some(({ root, environment }) => followsSun(root) || holidayCallsIn(root, environment).length > 0))
    return undefined;
  return ifAffordable(() => {
    const difference = differ(left, right, undefined, cycleAround(sides));
    if (difference) return false;
    return difference === false && unknown.every(repeatsWithTheCalendar) ? true : undefined;
  });
}

function spelling(node: Node, { environment }: Program): string {
  const countsWeekdays =
    findAll(node, (part) => (part.uses & USES.weekday) !== 0 || isCallTo(part, "weekday")).length > 0;
  return `${countsWeekdays ? environment.weekdayZero : ""} ${print(node)}`;
}

/** Whether the same words for an unknown condition mean the same in both rules. */
function meanTheSame(left: Program, right: Program): boolean {
  const [a, b] = [left.environment, right.environment];
  const agreeAt: Record<keyof Environment, (node: Node) => boolean> = {
    functions: (node) => node.kind !== "call" || a.functions[node.name]?.call === b.functions[node.name]?.call,
    blankValues: (node) => node.kind !== "blank" || JSON.stringify(a.blankValues) === JSON.stringify(b.blankValues),
    place: (node) =>
      node.kind === "sun"
        ? sameCoordinates(a.place, b.place) && a.timeZone === b.timeZone
        : !isHolidayCall(node, a) || a.place.region === b.place.region,
    // The numbering is part of each condition's `spelling`.
    weekdayZero: () => true,
    // Rules are compared on the wall clock, for any data.
    data: () => true,
    timeZone: () => true,
  };
  const checks = Object.values(agreeAt);
  return findAll(left.root, (node) => !checks.every((agrees) => agrees(node))).length === 0;
}

function agreeInEveryCase(sides: Knowledge[]): boolean | undefined {
  const keyed = sides.map((side) => {
    const { program } = side.tabulator;
    const leaves = side.unknownLeaves(program.root);
    return new Map(
      leaves.map((leaf) => [conditionKey(leaf).key, spelling(leaf, program).split(" ")[0] + conditionKey(leaf).key]),
    );
  });
  return holdsInEveryCase(
    keyed.flatMap((keys) => [...keys.values()]),
    (isTrue) => {
      const [left, right] = sides.map((side, index) =>
        side.assuming(side.tabulator.program.root, (key) => isTrue(keyed[index].get(key) ?? key)),
      );
      return sameTimes(left, right);
    },
  );
}

/** Undefined where nothing differs but a rule fails somewhere, or cannot be drawn: that proves nothing. */
function differ(left: Program, right: Program, data: unknown, window: DayRange): boolean | undefined {
  try {
    const [a, b] = [left, right].map((program) => new Tabulator(withData(program, data)).tabulate(window));
    const fails = unite(a.fails, b.fails);
    if (!isNever(clip(subtract(merge(a.on, b.on, onlyOne), fails), window))) return true;
    return isNever(clip(fails, window)) ? false : undefined;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return differAtSomeHour(left, right, data) || undefined;
  }
}

/** For rules that cannot be drawn. One instant at which they differ is a proof; finding none is not. */
function differAtSomeHour(left: Program, right: Program, data: unknown): boolean {
  const [a, b] = [left, right].map(({ root, environment }) => compileCondition(root, environment));
  try {
    return Array.from({ length: 7 * 24 }, (_, hour) => ({
      epochDay: ANCHOR_DAY + Math.floor(hour / 24),
      msOfDay: (hour % 24) * MS_PER_HOUR,
      data,
    })).some((context) => a(context) !== b(context));
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}

/** One whole calendar cycle on either side of every date that the rules name. */
function cycleAround(sides: Knowledge[]): DayRange {
  const cuts = sides.flatMap((side) =>
    leavesOf(side.tabulator.program.root).flatMap((leaf) => side.table(leaf)?.starts.slice(1) ?? []),
  );
  if (cuts.length === 0)
    return { fromDay: ANCHOR_DAY - DAYS_PER_CALENDAR_CYCLE / 3, toDay: ANCHOR_DAY + (2 * DAYS_PER_CALENDAR_CYCLE) / 3 };
  cuts.sort((a, b) => a - b);
  return {
    fromDay: Math.max(ALL_DAYS.fromDay, cuts[0] - DAYS_PER_CALENDAR_CYCLE),
    toDay: Math.min(ALL_DAYS.toDay, cuts[cuts.length - 1] + DAYS_PER_CALENDAR_CYCLE),
  };
}

/** Whether `$DATE` only reaches a leaf through its month, day, week and the like, which repeat every 400 years. */
function repeatsWithTheCalendar(node: Node): boolean {
  if (!(node.uses & USES.date)) return true;
  const isShiftedDate = (outer: Node): boolean => {
    const part = ungroup(outer);
    if (part.kind !== "arithmetic") return part.kind === "variable";
    return (
      isShiftedDate(part.first) &&
      part.steps.every(({ operator, operand }) => "+-".includes(operator) && !(operand.uses & USES.date))
    );
  };
  if (node.kind === "call" && repeatsYearly(node.name)) return isShiftedDate(node.args[0]);
  const operands = childrenOf(node);
  const moving = operands.filter((operand) => !(operand.kind === "literal" && operand.type === "monthDay"));
  if (isTest(node) && moving.length === 1 && operands.length > 1) return isShiftedDate(moving[0]);
  return node.kind !== "variable" && operands.every(repeatsWithTheCalendar);
}

/** Values at and beside each literal that a field is tested with. */
function valuesNear(literal: Literal): unknown[] {
  const value = toJson(literalValue(literal));
  if (typeof value === "number") return [value, value + 1, value - 1, value + 0.5, [value]];
  return typeof value === "string" ? [value, `${value}~`, [value], value.replaceAll("%", "")] : [value];
}

function differOnSomeData(left: Program, right: Program): boolean {
  const choices = new Map<string, unknown[]>();
  let day = ANCHOR_DAY;
  for (const leaf of [...leavesOf(left.root), ...leavesOf(right.root)]) {
    const literals = findAll(leaf, (node) => node.kind === "literal");
    const date = literals.find((literal) => literal.type === "date");
    if (date) day = dayOf(date.value as number);
    const near = [...literals.slice(0, 20).flatMap(valuesNear), ...(leaf.uses & USES.time ? ["12:00"] : [])];
    walk(leaf, (node) => {
      const path = fieldPath(node)?.join(".");
      if (path) remember(choices, path, () => [undefined, true, false, 0, 1, ""]).push(...near, ...near);
      return !path;
    });
  }
  // A fixed seed, so that the same two rules always get the same answer.
  let seed = 1;
  for (let sample = 0; sample < MAX_SAMPLES; sample++) {
    // Each sample draws both rules anew.
    spend(10 * (left.source.length + right.source.length));
    const data = {};
    for (const [path, values] of choices) {
      seed = (seed * 48_271) % 2_147_483_647;
      setPath(data, path.split("."), values[seed % values.length]);
    }
    const centre = sample % 2 === 0 ? ANCHOR_DAY : day;
    if (differ(left, right, data, { fromDay: centre - 200, toDay: centre + 200 })) return true;
  }
  return false;
}

function setPath(data: Record<string, unknown>, path: string[], value: unknown): void {
  let holder = data;
  for (const name of path.slice(0, -1)) {
    if (!Object.hasOwn(holder, name) || !isFields(holder[name])) setField(holder, name, {});
    holder = holder[name] as Record<string, unknown>;
  }
  setField(holder, path[path.length - 1], value);
}
