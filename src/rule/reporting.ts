import { OverBudget, withBudget } from "../base/budget.ts";
import { errorAt, RuleError } from "../base/errors.ts";
import { Fault } from "../evaluate/values.ts";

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
export function whileTabulating<Result>(source: string, work: () => Result): Result {
  try {
    return withBudget(work);
  } catch (error) {
    throw asRuleError(error, source, "not-drawable");
  }
}
