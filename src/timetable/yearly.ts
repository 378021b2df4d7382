import { spend } from "../base/budget.ts";
import { remember } from "../base/maps.ts";
import { compileCondition } from "../evaluate/closures.ts";
import type { Program } from "../evaluate/program.ts";
import {
  childrenOf,
  isCallTo,
  isChain,
  isNumeric,
  isTest,
  isVariable,
  type Node,
  textOf,
  USES,
  ungroup,
} from "../language/ast.ts";
import { epochDayOf } from "../time/calendar.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { LEAP_DAY, LEAP_YEAR_START } from "../time/year-days.ts";

/** Whether a condition holds on each day of a leap year. It holds on the same dates in every other year. */
export type YearDays = readonly boolean[];
const COMMON_YEAR_START = epochDayOf(2023, 1, 1);
/** A longer shift could reach another year's February. */
const LONGEST_SHIFT_MS = 28 * MS_PER_DAY;

function isNearToday(outer: Node): boolean {
  const node = ungroup(outer);
  if (node.kind !== "arithmetic") return isVariable(node, "DATE");
  const [{ operator, operand }] = node.steps;
  const isShort = isNumeric(operand) && operand.type === "duration" && Math.abs(operand.value) <= LONGEST_SHIFT_MS;
  return node.steps.length === 1 && isVariable(node.first, "DATE") && "+-".includes(operator) && isShort;
}

function readsOnlyMonthAndDay(leaf: Node): boolean {
  if (!isTest(leaf)) return false;
  const operands = childrenOf(leaf).map(ungroup);
  const literals = operands.filter(isNumeric);
  const subject = operands.find((operand) => !isNumeric(operand));
  if (!subject || literals.length === 0 || literals.length !== operands.length - 1) return false;
  if (subject.kind !== "call") return isNearToday(subject) && literals.every(({ type }) => type === "monthDay");
  return ["month", "day", "nth"].some((name) => isCallTo(subject, name)) && isNearToday(subject.args[0]);
}

/** Reads the conditions that depend on the month and the day alone. For them, one year is a proof for all time. */
export class Yearly {
  private readonly program: Program;
  private readonly leaves = new Map<string, YearDays | undefined>();
  private readonly nodes = new Map<Node, YearDays | undefined>();

  constructor(program: Program) {
    this.program = program;
  }

  days(outer: Node): YearDays | undefined {
    const node = ungroup(outer);
    if (node.uses !== USES.date) return undefined;
    return remember(this.nodes, node, () => {
      if (node.kind === "not") return this.days(node.operand)?.map((isOn) => !isOn);
      if (isChain(node)) return this.joined(node.kind, node.operands);
      return remember(this.leaves, textOf(this.program.source, node), () => this.leafDays(node));
    });
  }

  joined(kind: "and" | "or", operands: readonly Node[]): YearDays | undefined {
    const parts = operands.map((operand) => this.days(operand));
    if (parts.length === 0 || !parts.every((part) => part !== undefined)) return undefined;
    spend(366 * parts.length);
    return parts[0].map((_, day) =>
      kind === "and" ? parts.every((part) => part[day]) : parts.some((part) => part[day]),
    );
  }

  private leafDays(leaf: Node): YearDays | undefined {
    if (!readsOnlyMonthAndDay(leaf)) return undefined;
    spend(731 * (20 + leaf.to - leaf.from));
    const holds = compileCondition(leaf, this.program.environment);
    const isOn = (epochDay: number): boolean => holds({ epochDay, msOfDay: 0, data: undefined });
    const days = Array.from({ length: 366 }, (_, index) => isOn(LEAP_YEAR_START + index));
    // Around the end of February, a shifted date can fall differently in the two sorts of year.
    const isSameEveryYear = days
      .toSpliced(LEAP_DAY, 1)
      .every((inLeapYear, index) => inLeapYear === isOn(COMMON_YEAR_START + index));
    return isSameEveryYear ? days : undefined;
  }
}
