import { spend } from "../base/budget.ts";
import type { Span } from "../base/changes.ts";
import { LIMITS } from "../base/limits.ts";
import { monthDayText } from "../time/display.ts";
import { isoDate, isoDatetime, readIsoDate, readIsoDatetime, readIsoDuration, readTimeOfDay } from "../time/iso.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** `clock` is a duration that comes from `$TIME`: added to a date it gives a datetime, even at midnight. */
export type TimeKind = "date" | "datetime" | "duration" | "clock" | "monthDay";

export class TimeValue {
  readonly kind: TimeKind;
  /** For a day of every year this is its month times 100 plus its day. */
  readonly ms: number;

  constructor(kind: TimeKind, ms: number) {
    this.kind = kind;
    this.ms = ms;
  }
}

/** A whole number that was written with a point, or came from a fraction, and so divides exactly. */
export class Decimal {
  readonly number: number;

  constructor(number: number) {
    this.number = number;
  }
}

export type List = readonly unknown[];
export type Fields = Readonly<Record<string, unknown>>;
/** Lists and objects may be the caller's own, so whatever is read from one goes through `fromData`. */
export type Value = undefined | null | boolean | number | string | Decimal | TimeValue | List | Fields;

/** A failure while evaluating. Operators throw it bare, and the nearest clause adds its place. */
export class Fault extends Error {
  readonly code: string;
  span?: Span;

  constructor(code: string, message: string, span?: Span, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.span = span;
  }
}

export function placed(error: unknown, span: Span): unknown {
  if (error instanceof Fault) error.span ??= span;
  return error;
}

export function fromData(raw: unknown): Value {
  if (typeof raw === "string" || typeof raw === "number" || typeof raw === "boolean") return raw;
  if (typeof raw !== "object") return typeof raw === "bigint" ? Number(raw) : undefined;
  if (!(raw instanceof Date)) return raw as Value;
  return Number.isNaN(raw.getTime()) ? undefined : new TimeValue("datetime", raw.getTime());
}

export function isList(value: unknown): value is List {
  return Array.isArray(value);
}

export function isFields(value: unknown): value is Fields {
  return (
    typeof value === "object" &&
    value !== null &&
    !isList(value) &&
    !(value instanceof TimeValue) &&
    !(value instanceof Decimal)
  );
}

export function isNil(value: Value): value is null | undefined {
  return value === undefined || value === null;
}

export function isCalendarValue(value: Value): value is TimeValue & { kind: "date" | "datetime" } {
  return value instanceof TimeValue && (value.kind === "date" || value.kind === "datetime");
}

/** `Object.hasOwn` goes through this one, and the extra step shows in every read of a field. */
const isOwn = Object.prototype.hasOwnProperty;

/** Only own properties are read, so that no rule can reach a prototype. */
export function readField(holder: unknown, name: string): Value {
  return isFields(holder) && isOwn.call(holder, name) ? fromData(holder[name]) : undefined;
}

export function readKey(holder: Value, key: Value): Value {
  const index = numberOf(key);
  if (isList(holder)) return index !== undefined && Object.hasOwn(holder, index) ? fromData(holder[index]) : undefined;
  if (key instanceof TimeValue && key.kind === "date") return readField(holder, isoDate(dayOf(key.ms)));
  if (typeof key === "string") return readField(holder, key);
  return index === undefined ? undefined : readField(holder, String(index));
}

/** Defined, not assigned, so that a key named `__proto__` is a key like any other. */
export function setField(holder: object, name: string, value: unknown): void {
  Object.defineProperty(holder, name, { value, enumerable: true, writable: true, configurable: true });
}

export function numberOf(value: Value): number | undefined {
  if (typeof value === "number") return value;
  return value instanceof Decimal ? value.number : undefined;
}

export function dateValue(epochDay: number): TimeValue {
  return new TimeValue("date", epochDay * MS_PER_DAY);
}

/** How a string reads when it meets a date, a datetime or a duration. */
export function readTimeValue(text: string): TimeValue | undefined {
  spend(30 + text.length);
  const epochDay = readIsoDate(text);
  if (epochDay !== undefined) return dateValue(epochDay);
  const durationMs = readTimeOfDay(text) ?? readIsoDuration(text);
  if (durationMs !== undefined) return new TimeValue("duration", durationMs);
  const epochMs = readIsoDatetime(text);
  return epochMs === undefined ? undefined : new TimeValue("datetime", epochMs);
}

export function typeName(value: Value): string {
  if (value === undefined) return "a missing value";
  if (value === null) return "nil";
  if (typeof value === "boolean") return "true or false";
  if (typeof value === "string") return "text";
  if (numberOf(value) !== undefined) return "a number";
  if (!(value instanceof TimeValue)) return isList(value) ? "a list" : "an object";
  return {
    date: "a date",
    datetime: "a datetime",
    duration: "a duration",
    clock: "a time of day",
    monthDay: "a day of every year",
  }[value.kind];
}

/** Data can hold itself, and JSON can nest deeper than the stack goes. */
export function checkDepth(depth: number): void {
  if (depth > LIMITS.nesting)
    throw new Fault("too-deep", `This value is nested deeper than the limit of ${LIMITS.nesting} levels.`);
}

/** Dates and datetimes become ISO strings, and durations milliseconds. */
export function toJson(value: Value, depth = 0): Json | undefined {
  spend(typeof value === "string" ? 10 + value.length : 10);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Decimal) return value.number;
  if (value instanceof TimeValue) {
    if (value.kind === "monthDay") return monthDayText(value.ms);
    if (value.kind === "date") return isoDate(dayOf(value.ms));
    return value.kind === "datetime" ? isoDatetime(value.ms) : value.ms;
  }
  checkDepth(depth);
  if (isList(value)) return Array.from(value, (item) => toJson(fromData(item), depth + 1) ?? null);
  const entries = Object.entries(value).map(([key, item]) => [key, toJson(fromData(item), depth + 1)]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

/** What a rule sees at one instant. */
export interface Context {
  epochDay: number;
  msOfDay: number;
  data: unknown;
}
