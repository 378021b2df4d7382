import { availableParallelism } from "node:os";
import { MAX_STEPS } from "../base/budget.ts";
import { type Answer, answerTo, type Question } from "./answer.ts";
import { ifWithin } from "./cost.ts";
import { HolidaysNeeded, orHolidaysNeeded } from "./holidays.ts";
import { Pool } from "./pool.ts";
import type { Job } from "./worker.ts";

/** A few milliseconds of work, too little to need a deadline however wrong the estimates are. */
const TINY = { bodyBytes: 2048, steps: MAX_STEPS / 400 };
/** Some tens of milliseconds. */
const LIGHT = { bodyBytes: 256 * 1024, steps: MAX_STEPS / 50, threads: 1, waiting: 1000 };
/** One core is left for the other lanes. A container may see all of its host's cores, so there is a ceiling too. */
const COSTLY = { threads: Math.min(Math.max(1, availableParallelism() - 1), 4), waiting: 64 };

/** Holidays are never loaded here: that takes tenths of a second, and each year of them up to a tenth more. */
function answerAtOnce(question: Question): Answer | undefined {
  const answer = orHolidaysNeeded(() => ifWithin(TINY.steps, () => answerTo(question)));
  return answer instanceof HolidaysNeeded ? undefined : answer;
}

/**
 * Keeps cheap requests from waiting behind costly ones. What a request costs shows only as it runs, so it is tried on
 * this thread, then on a thread for light work, and then on those for costly work. Each lane would answer alike.
 */
export class Lanes {
  readonly #light: Pool<Job, Answer | undefined>;
  readonly #costly: Pool<Job, Answer>;

  /** `workerFile` is the built `worker.ts`. */
  constructor(workerFile: string) {
    this.#light = new Pool(workerFile, LIGHT);
    this.#costly = new Pool(workerFile, COSTLY);
  }

  /** The request's `signal` is slow to make, so it is only asked for where a thread is needed. */
  async answer(question: Question, request: { signal: AbortSignal }): Promise<Answer> {
    const { byteLength } = question.body;
    let answer: Answer | undefined;
    if (byteLength <= TINY.bodyBytes) answer = answerAtOnce(question);
    if (byteLength <= LIGHT.bodyBytes)
      answer ??= await this.#light.run({ ...question, mostSteps: LIGHT.steps }, request.signal);
    return answer ?? this.#costly.run(question, request.signal);
  }

  async close(): Promise<void> {
    await Promise.all([this.#light.close(), this.#costly.close()]);
  }
}
