import { callErrors } from "../evaluate/calls.ts";
import { type EvaluationOptions, type Program, parseWith, settingsOf } from "../evaluate/settings.ts";
import { errorAt, type Finding } from "../language/diagnostic.ts";
import { portableErrors } from "../language/portable-dialect.ts";
import type { ParseMemory } from "../language/strict-parser.ts";

export interface RuleOptions extends EvaluationOptions {
  /** `portable` accepts only what a device does. `full` unless said. */
  dialect?: "full" | "portable";
}

export type Reading = { program: Program; errors?: undefined } | { program?: undefined; errors: Finding[] };

/** What is wrong with the options, if anything. */
export function misuse({ weekdayZero, dialect, functions, blankValues }: RuleOptions): string | undefined {
  if (![undefined, "sunday", "monday"].includes(weekdayZero)) return '`weekdayZero` must be "sunday" or "monday".';
  if (![undefined, "full", "portable"].includes(dialect)) return '`dialect` must be "full" or "portable".';
  if (blankValues !== undefined && !Array.isArray(blankValues)) return "`blankValues` must be a list.";
  const broken = Object.entries(functions ?? {}).find(
    ([, custom]) => !Number.isInteger(custom?.arity) || typeof custom.call !== "function",
  );
  return broken && `The function ${broken[0]} must be { arity, call }.`;
}

export function readProgram(source: string, given?: RuleOptions, memory?: ParseMemory): Reading {
  const options = given ?? {};
  const message = typeof source === "string" ? misuse(options) : "A rule must be text.";
  if (message) return { errors: [{ code: "invalid-argument", message, from: 0, to: 0 }] };
  const settings = settingsOf(options);
  const { parsed, errors } = parseWith(source, settings, memory);
  if (!parsed) return { errors };
  const refusals = options.dialect === "portable" ? portableErrors(parsed) : callErrors(parsed.root, settings);
  return refusals.length > 0 ? { errors: refusals } : { program: { ...parsed, settings } };
}

export function programOf(source: string, options?: RuleOptions, memory?: ParseMemory): Program {
  const { program, errors } = readProgram(source, options, memory);
  if (!program) throw errorAt(typeof source === "string" ? source : "", errors);
  return program;
}
