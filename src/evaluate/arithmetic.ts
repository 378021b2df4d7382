import { spend } from "../base/budget.ts";
import { LIMITS, mebibytes } from "../base/limits.ts";
import { excerpt } from "../base/prose.ts";
import type { ArithmeticOperator } from "../language/ast.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import type { OperatorDefinition } from "./comparison.ts";
import {
  Decimal,
  dateValue,
  Fault,
  isCalendarValue,
  isNil,
  numberOf,
  readTimeValue,
  type TimeKind,
  TimeValue,
  typeName,
  type Value,
} from "./values.ts";

/** As far as a JavaScript `Date` reaches. */
const FARTHEST_MS = 8.64e15;

export function isWhole(value: Value): boolean {
  return Number.isInteger(value instanceof TimeValue ? value.ms : value);
}

/** A number that remembers whether a fraction fed it, which `/` needs to know. */
export function numberResult(result: number, wholeInputs: boolean): Value {
  if (!Number.isFinite(result)) throw new Fault("too-large", "This result is too large for a number.");
  // Adding zero turns -0 into 0.
  return wholeInputs || !Number.isInteger(result) ? result + 0 : new Decimal(result + 0);
}

function calculate(operator: ArithmeticOperator, left: number, right: number, whole: boolean): number {
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  if (right === 0) throw new Fault("division-by-zero", "This divides by zero.");
  if (operator === "%") return left % right;
  return whole ? Math.trunc(left / right) : left / right;
}

function shiftedKind(moment: TimeValue, shift: TimeValue): TimeKind {
  const isWholeDays = shift.kind === "duration" && shift.ms % MS_PER_DAY === 0;
  return moment.kind === "date" && isWholeDays ? "date" : "datetime";
}

/** What an operation gives when at least one side is a time value and the other a time value or a number. */
function resultKind(operator: ArithmeticOperator, left: Value, right: Value): TimeKind | "number" | undefined {
  const isSum = operator === "+" || operator === "-";
  if (!(left instanceof TimeValue && right instanceof TimeValue)) {
    const time = (left instanceof TimeValue ? left : right) as TimeValue;
    return isCalendarValue(time) || (operator === "/" && time === right) ? "number" : time.kind;
  }
  if (isCalendarValue(left) && isCalendarValue(right)) return operator === "-" ? "duration" : undefined;
  if (isCalendarValue(right)) return operator === "+" ? shiftedKind(right, left) : undefined;
  if (isCalendarValue(left)) {
    if (isSum) return shiftedKind(left, right);
    return operator === "*" ? undefined : operator === "%" ? "duration" : "number";
  }
  if (operator === "*") return undefined;
  if (operator === "/") return "number";
  return left.kind === "clock" || right.kind === "clock" ? "clock" : "duration";
}

function meet(text: string): TimeValue {
  const value = readTimeValue(text);
  if (!value)
    throw new Fault(
      "type-error",
      `“${excerpt(text)}” is not a date or a time. Expected a form such as 2026-12-01 or 09:00.`,
    );
  return value;
}

function join(left: string | number, right: string | number): string {
  const length = String(left).length + String(right).length;
  if (length > LIMITS.inputBytes)
    throw new Fault("too-long", `This text is longer than the limit of ${mebibytes(LIMITS.inputBytes)}.`);
  spend(String(right).length);
  return `${left}${right}`;
}

function operate(operator: ArithmeticOperator, leftValue: Value, rightValue: Value): Value {
  if (isNil(leftValue) || isNil(rightValue)) return undefined;
  const left = typeof leftValue === "string" && rightValue instanceof TimeValue ? meet(leftValue) : leftValue;
  const right = typeof rightValue === "string" && leftValue instanceof TimeValue ? meet(rightValue) : rightValue;
  const leftPart = left instanceof TimeValue ? left.ms : (numberOf(left) ?? left);
  const rightPart = right instanceof TimeValue ? right.ms : (numberOf(right) ?? right);

  if (typeof leftPart === "number" && typeof rightPart === "number") {
    const whole = isWhole(left) && isWhole(right);
    const kind = left instanceof TimeValue || right instanceof TimeValue ? resultKind(operator, left, right) : "number";
    const result = kind && calculate(operator, leftPart, rightPart, whole);
    if (kind === "number") return numberResult(result as number, whole);
    if (kind && Math.abs(result as number) <= FARTHEST_MS) return new TimeValue(kind, (result as number) + 0);
    if (kind) throw new Fault("too-large", "This result is too far off for a date or a duration.");
  } else if (operator === "+" && isJoinable(leftPart) && isJoinable(rightPart)) return join(leftPart, rightPart);
  throw new Fault("type-error", `“${operator}” does not work on ${typeName(left)} and ${typeName(right)}.`);
}

function isJoinable(value: Value): value is string | number {
  return typeof value === "string" || typeof value === "number";
}

function define(operator: ArithmeticOperator, instruction: string, summary: string): OperatorDefinition<Value> {
  return {
    instruction,
    summary,
    apply(left, right) {
      if (typeof left !== "number" || typeof right !== "number") return operate(operator, left, right);
      const whole = Number.isInteger(left) && Number.isInteger(right);
      return numberResult(calculate(operator, left, right, whole), whole);
    },
  };
}

export const ARITHMETIC: Record<ArithmeticOperator, OperatorDefinition<Value>> = {
  "+": define("+", "add", "adds, or joins text"),
  "-": define("-", "subtract", "subtracts"),
  "*": define("*", "multiply", "multiplies"),
  "/": define("/", "divide", "divides; whole numbers drop the fraction"),
  "%": define("%", "modulo", "gives the remainder, with the sign of its left side"),
};

export function negate(value: Value): Value {
  if (isNil(value)) return undefined;
  if (value instanceof TimeValue && !isCalendarValue(value)) return new TimeValue(value.kind, 0 - value.ms);
  const number = numberOf(value);
  if (number === undefined) throw new Fault("type-error", `A minus sign does not work on ${typeName(value)}.`);
  return numberResult(-number, isWhole(value));
}

/** A date or datetime from one, or from its ISO text. */
export function toMoment(value: Value, needer: string): TimeValue {
  const moment = typeof value === "string" ? meet(value) : value;
  if (isCalendarValue(moment)) return moment;
  throw new Fault("type-error", `${needer} needs a date, but got ${typeName(moment)}.`);
}

export function cast(value: Value, type: "date" | "datetime"): Value {
  if (isNil(value)) return undefined;
  const { ms } = toMoment(value, `::${type.toUpperCase()}`);
  return type === "date" ? dateValue(dayOf(ms)) : new TimeValue("datetime", ms);
}
