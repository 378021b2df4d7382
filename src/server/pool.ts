import { Piscina } from "piscina";
import { Refusal } from "./errors.ts";

export interface PoolSize {
  threads: number;
  /** Jobs that may wait for a thread. */
  waiting: number;
}

/** A thread holds a copy of the engine, so those beyond the first end when they have been idle this long. */
const IDLE_MS = 60_000;

/** Worker threads with a bounded queue. They start with the first job, and one that crashes is replaced. */
export class Pool<Job, Result> {
  readonly #file: string;
  readonly #size: PoolSize;
  #threads?: Piscina<Job, Result>;
  /** Counted here, because Piscina's `maxQueue` passes over jobs that can be aborted. */
  #unfinished = 0;

  /** `file` is a module whose default export does one job. */
  constructor(file: string, size: PoolSize) {
    this.#file = file;
    this.#size = size;
  }

  /** `signal` takes the job out of the queue, or stops its thread. */
  async run(job: Job, signal: AbortSignal): Promise<Result> {
    const { threads, waiting } = this.#size;
    if (this.#unfinished >= threads + waiting) {
      const message = `The server is busy: its limit of ${waiting.toLocaleString("en")} requests like this one are already waiting. Try again in a moment.`;
      throw new Refusal(503, { code: "busy", message });
    }
    this.#threads ??= this.#start();
    this.#unfinished++;
    try {
      return await this.#threads.run(job, { signal });
    } finally {
      this.#unfinished--;
    }
  }

  /** Ends the threads at once, and fails the jobs that are unfinished. */
  async close(): Promise<void> {
    await this.#threads?.destroy();
  }

  #start(): Piscina<Job, Result> {
    const threads = new Piscina<Job, Result>({
      filename: this.#file,
      // With no least number, Piscina would not replace a lost thread for the jobs that are waiting.
      minThreads: 1,
      maxThreads: this.#size.threads,
      idleTimeout: IDLE_MS,
      stricterFIFO: true,
      recordTiming: false,
    });
    // A thread that fails between jobs is reported here, and without a listener would end the process.
    threads.on("error", (error) => console.error(error));
    return threads;
  }
}
