import { RuleError } from "../../base/errors.ts";

/** Days and times that may be looked at: some seconds of work, and more than any one event can need. */
const MAX_LOOKS = 40_000_000;
/** Turning a start into times in the document's zone costs about this many looks. */
export const LOOKS_PER_CONVERSION = 15;
/** Separate times that repeats may come to. Writing this many as rules can take some tens of seconds. */
const MAX_REPEATED_TIMES = 200_000;

export function tooManyEvents(message: string): RuleError {
  return new RuleError("too-many-events", message);
}

/** What the recurrences of one file may cost together. */
export class Allowance {
  #looks = 0;
  #times = 0;

  look(count: number): void {
    this.#looks += count;
    // A shorter range need not help, since COUNT is counted from an event's start.
    if (this.#looks > MAX_LOOKS)
      throw tooManyEvents(
        `This file's repeats need more than the limit of ${MAX_LOOKS.toLocaleString("en")} looks at a day or a time. Import fewer events at once.`,
      );
  }

  /** An event that is refused takes nothing, and so leaves room for the rest. */
  keepTimes(count: number): void {
    if (this.#times + count > MAX_REPEATED_TIMES) {
      const advice = count > MAX_REPEATED_TIMES ? "" : ", or import fewer events at once";
      throw tooManyEvents(
        `Its repeats would take this file past the limit of ${MAX_REPEATED_TIMES.toLocaleString("en")} separate times. Choose a shorter range${advice}.`,
      );
    }
    this.#times += count;
  }
}
