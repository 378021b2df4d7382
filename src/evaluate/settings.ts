import type { Parsed } from "../language/ast.ts";
import { type ParseResult, parse } from "../language/parse.ts";
import type { ParseMemory } from "../language/strict-parser.ts";
import type { WeekdayZero } from "../time/calendar.ts";
import { DEFAULT_BLANK_VALUES } from "./comparison.ts";
import type { Json } from "./values.ts";

export interface CustomFunction {
  arity: number;
  /** Arguments arrive as `evaluate` would return them, a missing one as undefined. */
  call(args: (Json | undefined)[], data: unknown): unknown;
}

export interface EvaluationOptions {
  /** Which day `$WEEKDAY` counts as 0. Sunday unless said. */
  weekdayZero?: WeekdayZero;
  functions?: Readonly<Record<string, CustomFunction>>;
  /** What `IS BLANK` accepts besides a missing value. Nil and `""` unless said. */
  blankValues?: readonly unknown[];
}

export type Settings = Required<EvaluationOptions>;

/** A parsed rule with everything that its meaning depends on, the data aside. */
export interface Program extends Parsed {
  settings: Settings;
}

/** What a rule sees at one instant. */
export interface Context {
  epochDay: number;
  msOfDay: number;
  data: unknown;
}

export function settingsOf({ weekdayZero, functions, blankValues }: EvaluationOptions = {}): Settings {
  return {
    weekdayZero: weekdayZero ?? "sunday",
    functions: functions ?? {},
    blankValues: blankValues ?? DEFAULT_BLANK_VALUES,
  };
}

export function isCustomFunction(name: string, { functions }: Settings): boolean {
  return Object.hasOwn(functions, name);
}

export function parseWith(source: string, settings: Settings, memory?: ParseMemory): ParseResult {
  return parse(
    source,
    {
      weekdayZero: settings.weekdayZero,
      isCustomFunction: (name) => isCustomFunction(name, settings),
    },
    memory,
  );
}
