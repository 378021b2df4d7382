import { ifAffordable, spend } from "../../base/budget.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";
import { Store } from "../state/store.ts";
import { type Answer, answerOf } from "./answer.ts";
import { draw, status } from "./draw.ts";
import type { Subject } from "./session.ts";

type Tasks = typeof import("./tasks.ts");
export type TaskName = keyof Tasks;
export type InputOf<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type OptionsOf<Name extends TaskName> = Parameters<Tasks[Name]>[1];
export type ValueOf<Name extends TaskName> = ReturnType<Tasks[Name]>;

/** Work within these takes a few milliseconds, so it runs at once and the grid keeps step with the keys. */
const LONGEST_QUICK_TEXT = 4000;
export const QUICK_STEPS = 1_000_000;

/** The week needs only these two. The others arrive just after the first screen. */
export const loadedTasks = new Store<Partial<Tasks>>({ draw, status });

export async function loadTasks(): Promise<void> {
  loadedTasks.set({ ...(await import("./tasks.ts")) });
}

function sizeOf(input: Subject | ScheduleDocument): number {
  return "source" in input ? input.source.length : input.rules.reduce((size, { source }) => size + source.length, 0);
}

export function isLong(input: Subject | ScheduleDocument, options: object): boolean {
  return sizeOf(input) + ("other" in options ? sizeOf(options.other as Subject) : 0) > LONGEST_QUICK_TEXT;
}

/** The answer if it can be had in an instant, on this thread. */
export function runQuickly<Name extends TaskName>(
  name: Name,
  input: InputOf<Name>,
  options: OptionsOf<Name>,
): Answer<ValueOf<Name>> | undefined {
  const task = loadedTasks.get()[name] as
    | ((input: InputOf<Name>, options: OptionsOf<Name>) => ValueOf<Name>)
    | undefined;
  if (!task || isLong(input, options)) return undefined;
  return ifAffordable(() => {
    const answer = answerOf(input, () => task(input, options));
    // A task that ran out of steps may have skipped optional work, so its answer is not kept.
    spend(0);
    return answer;
  }, QUICK_STEPS);
}

let worker: Worker | undefined;
let nextId = 0;
const waiting = new Map<number, (answer: Answer<never>) => void>();

function startWorker(): Worker {
  const started = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  started.addEventListener("message", ({ data }: MessageEvent<{ id: number; answer: Answer<never> }>) => {
    waiting.get(data.id)?.(data.answer);
    waiting.delete(data.id);
  });
  started.addEventListener("error", () => {
    for (const settle of waiting.values())
      settle({
        failure: {
          code: "crash",
          message: "The background work could not start. Reload the page to try again.",
          diagnostics: [],
        },
      });
    waiting.clear();
    worker = undefined;
  });
  return started;
}

export function runInWorker<Name extends TaskName>(
  name: Name,
  input: InputOf<Name>,
  options: OptionsOf<Name>,
): Promise<Answer<ValueOf<Name>>> {
  worker ??= startWorker();
  const id = nextId++;
  worker.postMessage({ id, name, input, options });
  return new Promise((resolve) => waiting.set(id, resolve));
}

export async function run<Name extends TaskName>(
  name: Name,
  input: InputOf<Name>,
  options: OptionsOf<Name>,
): Promise<Answer<ValueOf<Name>>> {
  if (!loadedTasks.get()[name]) await loadTasks();
  return runQuickly(name, input, options) ?? runInWorker(name, input, options);
}
