import { errorAt } from "../base/errors.ts";
import { type EvaluationOptions, environmentOf, misuseOf } from "../evaluate/environment.ts";
import { type Program, type ProgramOrErrors, tryProgram } from "../evaluate/program.ts";
import { portableErrors } from "../language/portable-dialect.ts";
import { placeFault } from "../place/place.ts";
import { unknownRegion } from "../place/regions.ts";

export interface RuleOptions extends EvaluationOptions {
  /** `portable` accepts only what a device does. `full` unless said. */
  dialect?: "full" | "portable";
}

/** What is wrong with the options, if anything. */
export function misuse(options: RuleOptions): string | undefined {
  if (![undefined, "full", "portable"].includes(options.dialect)) return '`dialect` must be "full" or "portable".';
  return misuseOf(options);
}

/** Where a caller's text and options, which may be anything, become a program. */
export function readProgram(source: string, given?: RuleOptions): ProgramOrErrors {
  const options = given ?? {};
  const message = typeof source === "string" ? misuse(options) : "A rule must be text.";
  if (message) return { errors: [{ code: "invalid-argument", message, from: 0, to: 0 }] };
  const refusal = unknownRegion(options.place?.region);
  if (refusal) return { errors: [{ code: refusal.code, message: refusal.message, from: 0, to: 0 }] };
  const read = tryProgram(source, environmentOf(options), {
    refuse: options.dialect === "portable" ? portableErrors : undefined,
  });
  const fault = options.place === undefined ? undefined : placeFault(options.place);
  if (!fault || !read.errors) return read;
  return { errors: read.errors.map((error) => (error.code === "place-needed" ? { ...error, message: fault } : error)) };
}

export function programOf(source: string, options?: RuleOptions): Program {
  const { program, errors } = readProgram(source, options);
  if (!program) throw errorAt(typeof source === "string" ? source : "", errors);
  return program;
}
