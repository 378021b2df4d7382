import { RuleError } from "../base/errors.ts";
import { type EvaluationOptions, environmentOf } from "../evaluate/environment.ts";
import { emitInstructions, type Instruction } from "../evaluate/instructions.ts";
import { Machine } from "../evaluate/machine.ts";
import type { Json } from "../evaluate/values.ts";
import { contextOf, type Moment } from "./inputs.ts";
import { misuse } from "./options.ts";
import { type Rule, sourceProgramOf } from "./rule.ts";

export type MachineOptions = Moment & EvaluationOptions;

/** The rule as a JSON list for a stack machine, in Predicator's instructions wherever it has one. */
export function toInstructions(rule: Rule): Instruction[] {
  return emitInstructions(sourceProgramOf(rule));
}

/** A machine at the start of a list, to be stepped. */
export function createMachine(instructions: unknown, options: MachineOptions = {}): Machine {
  const given = options ?? {};
  const message = misuse(given);
  if (message) throw new RuleError("invalid-argument", message);
  return new Machine(instructions, contextOf(given), environmentOf(given));
}

export function runInstructions(instructions: unknown, options?: MachineOptions): Json | undefined {
  return createMachine(instructions, options).run();
}
