import { RuleError } from "../../language/diagnostic.ts";
import { orError, whileDrawing } from "../../rule/reporting.ts";
import type { Failure } from "./session.ts";

export type Outcome<Value> = { value: Value; failure?: undefined } | { value?: undefined; failure: Failure };

/** A task's value or its failure, as plain data that can cross from a worker. */
export function outcomeOf<Value>(input: object, task: () => Value): Outcome<Value> {
  const value = orError(() => whileDrawing("source" in input ? String(input.source) : "", task));
  if (!(value instanceof RuleError)) return { value };
  return {
    failure: {
      code: value.code,
      message: value.diagnostics[0]?.message ?? value.message,
      diagnostics: value.diagnostics,
    },
  };
}
