import { OverBudget, withBudget } from "../evaluate/budget.ts";
import { Fault } from "../evaluate/values.ts";
import { errorAt, RuleError } from "../language/diagnostic.ts";

/** The engine's own failures as the one error that callers know. */
export function asRuleError(error: unknown, source: string, codeWhenTooCostly = "too-costly"): unknown {
  if (error instanceof OverBudget) return new RuleError(codeWhenTooCostly, error.message);
  if (!(error instanceof Fault)) return error;
  const { code, message, span, cause } = error;
  return span
    ? errorAt(source, [{ code, message, from: span.from, to: span.to }], { cause })
    : new RuleError(code, message, [], { cause });
}

/** Runs work on a rule's timetable within the budget. */
export function whileDrawing<Result>(source: string, work: () => Result): Result {
  try {
    return withBudget(work);
  } catch (error) {
    throw asRuleError(error, source, "not-drawable");
  }
}

/** For callers that show a failure in place of a result. Any other error is a bug, and is left to fly. */
export function orError<Result>(work: () => Result): Result | RuleError {
  try {
    return work();
  } catch (error) {
    if (error instanceof RuleError) return error;
    throw error;
  }
}
