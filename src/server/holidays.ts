import type { Environment } from "../evaluate/environment.ts";
import { regionOf } from "../evaluate/whereabouts.ts";

/**
 * Stops a request whose rule asks for holidays that this thread has not loaded. An operation cannot wait for them
 * itself, since its budget and its deadline hold only for work that never pauses.
 */
export class HolidaysNeeded extends Error {
  readonly region: string;

  constructor(environment: Environment) {
    super("The holidays are not loaded on this thread.");
    this.region = regionOf(environment);
  }
}

/** The work's result, or what it needs first. */
export function orHolidaysNeeded<Result>(work: () => Result): Result | HolidaysNeeded {
  try {
    return work();
  } catch (error) {
    if (error instanceof HolidaysNeeded) return error;
    throw error;
  }
}
