import type { Answer } from "../../queries/answer.ts";

export interface Request {
  id: number;
  name: string;
  input: unknown;
  options: unknown;
}

export interface Reply {
  id: number;
  answer: Answer<unknown>;
}

const COULD_NOT_START = "The background work could not start. Reload the page to try again.";

/** The one way in which the page talks to a worker. The worker starts with the first question. */
export class Channel {
  private worker?: Worker;
  private nextId = 0;
  private readonly waiting = new Map<number, (answer: Answer<unknown>) => void>();

  ask(name: string, input: unknown, options: unknown): Promise<Answer<unknown>> {
    this.worker ??= this.start();
    const request: Request = { id: this.nextId++, name, input, options };
    this.worker.postMessage(request);
    return new Promise((resolve) => this.waiting.set(request.id, resolve));
  }

  /** Gives up whatever is being worked on. Whoever waits for it gets a failure with this message. */
  stop(message = "The work was stopped."): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const settle of this.waiting.values()) settle({ failure: { code: "crash", message, diagnostics: [] } });
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data: { id, answer } }: MessageEvent<Reply>) => {
      this.waiting.get(id)?.(answer);
      this.waiting.delete(id);
    });
    worker.addEventListener("error", () => this.stop(COULD_NOT_START));
    return worker;
  }
}
