import { errorAt, type Finding } from "../base/errors.ts";
import type { Parsed } from "../language/ast.ts";
import { parse } from "../language/parse.ts";
import type { ParseMemory } from "../language/strict-parser.ts";
import { callErrors } from "./calls.ts";
import { type Environment, isCustomFunction } from "./environment.ts";
import { placeErrors, unloadedHolidays } from "./place-needs.ts";

/** A parsed rule in its environment. */
export interface Program extends Parsed {
  environment: Environment;
}

export interface ParseChoices {
  /** For a narrower dialect, such as a device's: the errors for all that it does not accept. */
  refuse?(parsed: Parsed): Finding[];
  /** Lets an edit of a long text be parsed without the rest. */
  memory?: ParseMemory;
}

export type ProgramOrErrors = { program: Program; errors?: undefined } | { program?: undefined; errors: Finding[] };

export function tryProgram(source: string, environment: Environment, choices: ParseChoices = {}): ProgramOrErrors {
  const names = {
    weekdayZero: environment.weekdayZero,
    isCustomFunction: (name: string) => isCustomFunction(name, environment),
  };
  const { parsed, errors } = parse(source, names, choices.memory);
  if (!parsed) return { errors };
  const refusals = choices.refuse?.(parsed) ?? [
    ...callErrors(parsed.root, environment),
    ...placeErrors(parsed.root, environment),
  ];
  return refusals.length > 0 ? { errors: refusals } : { program: { ...parsed, environment } };
}

/** Throws a `RuleError` with the diagnostics if the text has errors. */
export function parseProgram(source: string, environment: Environment, choices?: ParseChoices): Program {
  const { program, errors } = tryProgram(source, environment, choices);
  if (!program) throw errorAt(source, errors);
  return program;
}

/** Throws a `RuleError` unless all that a program asks of its place is at hand. */
export function runnable(program: Program): Program {
  const unloaded = unloadedHolidays(program.root, program.environment);
  if (unloaded) throw errorAt(program.source, [unloaded]);
  return program;
}

/** The library takes the data and the zone with each question, long after the text was parsed. */
export function withData(program: Program, data: unknown, timeZone = program.environment.timeZone): Program {
  return { ...program, environment: { ...program.environment, data, timeZone } };
}
