/**
 * A small rule can ask for enormous work, so each public call counts its steps and stops at a limit.
 * Counting steps, not time, gives the same answer on every machine. A step is roughly 10 ns.
 */
export const MAX_STEPS = 120_000_000;

export class OverBudget extends Error {
  constructor(message = `This needs more than the limit of ${MAX_STEPS.toLocaleString("en")} steps of work.`) {
    super(message);
  }
}

// The engine is synchronous, so one counter serves whichever call is running.
let stepsLeft = Infinity;

export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) throw new OverBudget();
}

/** Work within other work draws on the outer budget too, so a caller can bound several calls as one. */
export function withBudget<Result>(work: () => Result, steps = MAX_STEPS): Result {
  const outer = stepsLeft;
  const granted = Math.min(outer, steps);
  stepsLeft = granted;
  try {
    return work();
  } finally {
    stepsLeft = outer - (granted - stepsLeft);
  }
}

/** For work that is optional, such as a lint: undefined when it would cost too much. */
export function ifAffordable<Result>(work: () => Result, steps = MAX_STEPS): Result | undefined {
  try {
    return withBudget(work, steps);
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}
