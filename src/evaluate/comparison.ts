import { spend } from "../base/budget.ts";
import type { CompareOperator, MatchOperator } from "../language/ast.ts";
import { monthDayOf } from "../time/calendar.ts";
import { dayOf } from "../time/units.ts";
import { matchesLike } from "./like.ts";
import {
  checkDepth,
  Fault,
  fromData,
  isCalendarValue,
  isFields,
  isList,
  isNil,
  numberOf,
  readField,
  readTimeValue,
  TimeValue,
  typeName,
  type Value,
} from "./values.ts";

/** Undefined where a side is missing, or the two cannot meet. */
export type Verdict = boolean | undefined;

function compareNumbers(left: number, right: number): number | undefined {
  if (left === right) return 0;
  if (left < right) return -1;
  return left > right ? 1 : undefined;
}

/** JavaScript's `<` goes by UTF-16 unit, which puts emoji before some letters. */
function compareCodePoints(left: string, right: string): number {
  let index = 0;
  while (index < left.length && left.charCodeAt(index) === right.charCodeAt(index)) index++;
  spend(index);
  return (left.codePointAt(index) ?? -1) - (right.codePointAt(index) ?? -1);
}

function compareTimes(left: TimeValue, right: TimeValue): number | undefined {
  if (left.kind === right.kind) return compareNumbers(left.ms, right.ms);
  if (left.kind === "monthDay") return isCalendarValue(right) ? left.ms - monthDayOf(dayOf(right.ms)) : undefined;
  if (right.kind === "monthDay") return isCalendarValue(left) ? monthDayOf(dayOf(left.ms)) - right.ms : undefined;
  if (isCalendarValue(left) !== isCalendarValue(right)) return undefined;
  return isCalendarValue(left) ? dayOf(left.ms) - dayOf(right.ms) : compareNumbers(left.ms, right.ms);
}

function compareWithTime(time: TimeValue, other: Value): number | undefined {
  const met = typeof other === "string" ? readTimeValue(other) : other;
  if (met instanceof TimeValue) return compareTimes(time, met);
  const number = numberOf(met);
  return number === undefined || time.kind === "monthDay" ? undefined : compareNumbers(time.ms, number);
}

/** Below, at or above zero; undefined for values that have no order between them. */
export function order(left: Value, right: Value): number | undefined {
  if (left instanceof TimeValue) return compareWithTime(left, right);
  if (right instanceof TimeValue) {
    const reversed = compareWithTime(right, left);
    return reversed === undefined ? undefined : 0 - reversed;
  }
  if (typeof left === "string") return typeof right === "string" ? compareCodePoints(left, right) : undefined;
  const leftNumber = numberOf(left);
  const rightNumber = numberOf(right);
  return leftNumber === undefined || rightNumber === undefined ? undefined : compareNumbers(leftNumber, rightNumber);
}

export function equals(left: Value, right: Value, depth = 0): Verdict {
  if (isNil(left) || isNil(right)) return undefined;
  if (typeof left !== "object" && typeof right !== "object")
    return typeof left === typeof right ? left === right : undefined;
  if (isList(left) && isList(right)) {
    checkDepth(depth);
    spend(2 * left.length);
    return (
      left.length === right.length &&
      left.every((item, index) => isSame(fromData(item), fromData(right[index]), depth + 1))
    );
  }
  if (isFields(left) && isFields(right)) {
    checkDepth(depth);
    const keys = Object.keys(left);
    const rightCount = Object.keys(right).length;
    spend(30 * (keys.length + rightCount));
    const hasSame = (key: string): boolean =>
      Object.hasOwn(right, key) && isSame(readField(left, key), readField(right, key), depth + 1);
    return keys.length === rightCount && keys.every(hasSame);
  }
  const sign = order(left, right);
  return sign === undefined ? undefined : sign === 0;
}

/** Equality between elements, where nil does match nil. */
export function isSame(left: Value, right: Value, depth = 0): boolean {
  if (left === right) return true;
  return isNil(left) ? isNil(right) : equals(left, right, depth) === true;
}

/** Whether an item matches an element of a list or set. Two missing values do not: a typo must not match a typo. */
export function isMember(item: Value, element: Value): boolean {
  return (item !== undefined || element !== undefined) && isSame(item, element);
}

function ordering(holds: (sign: number) => boolean): (left: Value, right: Value) => Verdict {
  return (left, right) => {
    const sign = order(left, right);
    return sign === undefined ? undefined : holds(sign);
  };
}

export interface OperatorDefinition<Result> {
  summary: string;
  /** Its name in an instruction list. */
  instruction: string;
  apply(left: Value, right: Value): Result;
}

/** A comparison with a written `nil` asks `isNil` instead: only there do nil and missing count as equal. */
export const COMPARISONS: Record<CompareOperator, OperatorDefinition<Verdict>> = {
  "=": { summary: "is", instruction: "EQ", apply: (left, right) => equals(left, right) },
  "!=": { summary: "is not", instruction: "NE", apply: (left, right) => equals(left, right) !== true },
  "<": { summary: "is before or less than", instruction: "LT", apply: ordering((sign) => sign < 0) },
  "<=": { summary: "is at most", instruction: "LTE", apply: ordering((sign) => sign <= 0) },
  ">": { summary: "is after or more than", instruction: "GT", apply: ordering((sign) => sign > 0) },
  ">=": { summary: "is at least", instruction: "GTE", apply: ordering((sign) => sign >= 0) },
};

/** Both ends included. */
export function isBetween(subject: Value, low: Value, high: Value): Verdict {
  const fromLow = order(subject, low);
  const toHigh = order(subject, high);
  return fromLow === undefined || toHigh === undefined ? undefined : fromLow >= 0 && toHigh <= 0;
}

export function isInRange(subject: Value, first: Value, last: Value, wraps: boolean): boolean {
  if (!wraps || (order(first, last) ?? 0) <= 0) return isBetween(subject, first, last) === true;
  return (order(subject, first) ?? -1) >= 0 || (order(subject, last) ?? 1) <= 0;
}

function contains(collection: Value, item: Value): boolean {
  if (typeof collection === "string") {
    spend(collection.length / 4);
    return typeof item === "string" && collection.includes(item);
  }
  if (!isList(collection)) return false;
  spend(collection.length);
  for (const element of collection) if (isMember(item, fromData(element))) return true;
  return false;
}

export const MATCHES: Record<MatchOperator, OperatorDefinition<boolean>> = {
  IN: { summary: "is one of", instruction: "in", apply: (item, collection) => contains(collection, item) },
  CONTAINS: { summary: "contains", instruction: "contains", apply: contains },
  LIKE: {
    summary: "fits the pattern",
    instruction: "like",
    apply: (text, pattern) => typeof text === "string" && typeof pattern === "string" && matchesLike(text, pattern),
  },
};

export const DEFAULT_BLANK_VALUES: readonly unknown[] = [null, ""];

export function isBlank(value: Value, blankValues: readonly unknown[]): boolean {
  return value === undefined || (value === null ? blankValues.includes(null) : contains(blankValues, value));
}

/** How AND, OR, NOT and a whole rule take a value. */
export function truthOf(value: Value): boolean {
  if (typeof value === "boolean") return value;
  if (isNil(value)) return false;
  throw new Fault(
    "type-error",
    `This is ${typeName(value)}, but a condition must be true or false. Compare it with something.`,
  );
}
