import type { Place } from "../place/place.ts";
import { NOWHERE, placeFault, tidyPlace } from "../place/place.ts";
import type { WeekdayZero } from "../time/calendar.ts";
import { DEFAULT_BLANK_VALUES } from "./comparison.ts";
import type { Json } from "./values.ts";

export interface CustomFunction {
  arity: number;
  /** Arguments arrive as `evaluate` would return them, a missing one as undefined. */
  call(args: (Json | undefined)[], data: unknown): unknown;
}

/** The settings that the library takes when a rule is compiled. */
export interface EvaluationOptions {
  /** Which day `$WEEKDAY` counts as 0. Sunday unless said. */
  weekdayZero?: WeekdayZero;
  functions?: Readonly<Record<string, CustomFunction>>;
  /** What `IS BLANK` accepts besides a missing value. Nil and `""` unless said. */
  blankValues?: readonly unknown[];
  /** Public holidays need its region, and the sun its coordinates. */
  place?: Place;
}

/**
 * All that a rule's meaning depends on besides its text and the instant. No field is optional, so wherever one is built
 * or compared, a new setting is a type error until it is dealt with.
 */
export interface Environment extends Required<EvaluationOptions> {
  data: unknown;
  /** An IANA name. */
  timeZone: string;
}

/** Fills in what was not said. */
export function environmentOf(given: Partial<Environment> = {}): Environment {
  return {
    weekdayZero: given.weekdayZero ?? "sunday",
    functions: given.functions ?? {},
    blankValues: given.blankValues ?? DEFAULT_BLANK_VALUES,
    place: given.place ? tidyPlace(given.place) : NOWHERE,
    data: given.data,
    timeZone: given.timeZone ?? "UTC",
  };
}

/** What is wrong with settings that came from a caller, if anything. */
export function misuseOf({ weekdayZero, functions, blankValues, place }: EvaluationOptions): string | undefined {
  const [brokenName] =
    Object.entries(functions ?? {}).find(
      ([, custom]) => !Number.isInteger(custom?.arity) || typeof custom.call !== "function",
    ) ?? [];
  const faults: Record<keyof EvaluationOptions, string | false> = {
    weekdayZero:
      ![undefined, "sunday", "monday"].includes(weekdayZero) && '`weekdayZero` must be "sunday" or "monday".',
    blankValues: blankValues !== undefined && !Array.isArray(blankValues) && "`blankValues` must be a list.",
    functions: brokenName !== undefined && `The function ${brokenName} must be { arity, call }.`,
    // A caller may pass a larger object as the options, in which `place` has long meant something else.
    place: ["region", "latitude", "longitude"].some((name) => name in Object(place)) && (placeFault(place) ?? false),
  };
  return Object.values(faults).find((fault) => fault !== false);
}

const dataKeys = new WeakMap<object, string>();
const functionNumbers = new WeakMap<CustomFunction, number>();
let functionCount = 0;

/** Data can be megabytes long and is asked about at each keystroke, so each object is written out once. */
function dataKey(data: unknown): string {
  if (typeof data !== "object" || data === null) return String(JSON.stringify(data));
  const key = dataKeys.get(data) ?? JSON.stringify(data);
  dataKeys.set(data, key);
  return key;
}

/** Code cannot be compared, so a function is the same only as itself. */
function numberOfFunction(custom: CustomFunction): number {
  const number = functionNumbers.get(custom) ?? functionCount++;
  functionNumbers.set(custom, number);
  return number;
}

/** Equal for environments in which every rule means the same. Data must not be changed in place once it has a key. */
export function environmentKey({ weekdayZero, functions, blankValues, place, data, timeZone }: Environment): string {
  const parts: Record<keyof Environment, string> = {
    weekdayZero,
    timeZone,
    functions: JSON.stringify(Object.entries(functions).map(([name, custom]) => [name, numberOfFunction(custom)])),
    blankValues: JSON.stringify(blankValues),
    place: JSON.stringify([place.region, place.latitude, place.longitude]),
    data: dataKey(data),
  };
  return Object.values(parts).join("\n");
}

export function isCustomFunction(name: string, { functions }: Environment): boolean {
  return Object.hasOwn(functions, name);
}
