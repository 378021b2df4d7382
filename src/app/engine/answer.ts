import { orError, RuleError } from "../../base/errors.ts";
import { whileTabulating } from "../../rule/reporting.ts";
import type { Failure } from "./session.ts";

export type Answer<Value> = { value: Value; failure?: undefined } | { value?: undefined; failure: Failure };

/** A task's value or its failure, as plain data that can cross from a worker. */
export function answerOf<Value>(input: object, task: () => Value): Answer<Value> {
  const value = orError(() => whileTabulating("source" in input ? String(input.source) : "", task));
  if (!(value instanceof RuleError)) return { value };
  return {
    failure: {
      code: value.code,
      message: value.diagnostics[0]?.message ?? value.message,
      diagnostics: value.diagnostics,
    },
  };
}
