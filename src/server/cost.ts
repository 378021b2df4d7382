import { createContext, Script } from "node:vm";
import { ifAffordable, MAX_STEPS, OverBudget, spend, withBudget } from "../base/budget.ts";
import { fieldRefusal, Refusal } from "./errors.ts";

/**
 * The engine counts its own steps, of about 10 ns each. These are measured prices for the work around it,
 * charged to the same budget before that work starts.
 */
export const STEPS = {
  /** `JSON.parse` cannot be stopped, and ten megabytes of `[` or of distinct keys keep it busy for seconds. */
  jsonItem: 60,
  jsonKey: 250,
  /** The portable dialect reads each token twice. */
  token: { full: 400, portable: 700 },
  /** Finding a zone's clock changes. Charged even when they are cached, so that every copy answers alike. */
  zoneDay: 1500,
  /** The engine charges for a usual year of holidays, and the slowest region's takes over twenty times as long. */
  holidayDay: 10_000,
  writtenInterval: 20,
} as const;

/** Estimates can be wrong, so work that is still running after this long is stopped. */
const DEADLINE_MS = 2000;

const runner = new Script("work()");
const scope = createContext({ work: undefined });

export function countMatches(text: string, pattern: RegExp): number {
  const search = new RegExp(pattern, "g");
  let count = 0;
  while (search.test(text)) count++;
  return count;
}

export function countTokens(source: string): number {
  return countMatches(source, /[\w$]+|\S/);
}

export function charge(field: string, steps: number, advice: string): void {
  try {
    spend(steps);
  } catch (error) {
    if (!(error instanceof OverBudget)) throw error;
    const message = `This would pass the limit of ${MAX_STEPS.toLocaleString("en")} steps of work for one request. ${advice}`;
    throw fieldRefusal(422, field, { code: "too-costly", message });
  }
}

/** Runs one request's work within the budget and the deadline. A script's timeout stops busy code and keeps its thread. */
export function withDeadline<Result>(work: () => Result): Result {
  scope.work = work;
  try {
    // Stopped code skips its `finally` blocks, so the budget must be restored from outside it.
    return withBudget(() => runner.runInContext(scope, { timeout: DEADLINE_MS, displayErrors: false }));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    const message = `predicate: This takes longer than the limit of ${DEADLINE_MS / 1000} seconds for one request.`;
    throw new Refusal(422, { code: "too-slow", message, field: "predicate" });
  } finally {
    scope.work = undefined;
  }
}

/** The work's result or its refusal, or undefined if it needs more than these steps. */
export function ifWithin<Result>(steps: number, work: () => Result): Result | undefined {
  return ifAffordable(() => {
    try {
      return work();
    } finally {
      // Work that ran short may have skipped a check or refused. Neither is the true answer.
      spend(0);
    }
  }, steps);
}
