import { ifAffordable, spend } from "../../base/budget.ts";
import type { Answer } from "../../queries/answer.ts";
import { answerAbout } from "../../queries/answer.ts";
import { isEmpty, ruleDays, status } from "../../queries/days.ts";
import { Store } from "../state/store.ts";
import { Channel } from "./channel.ts";
import type { Asked } from "./holidays.ts";
import { awaitedRegions, fetchHolidays } from "./holidays.ts";

// A task is one query, run where it will hold up nothing: at once if it is quick, and in a worker if not.

type RuleQueries = typeof import("../../queries/rule-queries.ts");
type FileQueries = typeof import("../../queries/file-queries.ts");
type Queries = RuleQueries & FileQueries;
export type TaskName = keyof Queries;
export type InputOf<Name extends TaskName> = Parameters<Queries[Name]>[0];
export type OptionsOf<Name extends TaskName> = Parameters<Queries[Name]>[1];
export type ValueOf<Name extends TaskName> = ReturnType<Queries[Name]>;

/** Work within these takes a few milliseconds, so it runs at once and the grid keeps step with the keys. */
const LONGEST_QUICK_TEXT = 4000;
const QUICK_STEPS = 1_000_000;

const FILE_TASKS: Record<keyof FileQueries, true> = { previewImport: true, writeExport: true };

/** A large file takes seconds, so such a task gets a worker of its own, which can be stopped. */
export function isFileTask(name: TaskName): boolean {
  return name in FILE_TASKS;
}

/** The week needs only these. The others arrive just after the first screen. */
export const loadedTasks = new Store<Partial<Queries>>({ ruleDays, status, isEmpty });

export async function loadTasks(): Promise<void> {
  loadedTasks.set({ ...(await import("../../queries/rule-queries.ts")) });
}

/** The characters of rule text in a task's input or options. */
function textLengthOf(given: Asked): number {
  const sources = [given, given.other, ...(given.rules ?? [])].map((holder) => holder?.source ?? "");
  return sources.reduce((length, source) => length + source.length, 0);
}

export function isLong(input: object, options: object): boolean {
  return textLengthOf(input) + textLengthOf(options) > LONGEST_QUICK_TEXT;
}

/** The answer if it can be had in an instant, on this thread. */
export function runQuickly<Name extends TaskName>(
  name: Name,
  input: InputOf<Name>,
  options: OptionsOf<Name>,
): Answer<ValueOf<Name>> | undefined {
  const query = loadedTasks.get()[name] as
    | ((input: InputOf<Name>, options: OptionsOf<Name>) => ValueOf<Name>)
    | undefined;
  if (!query || isLong(input, options) || awaitedRegions(input, options).length > 0) return undefined;
  return ifAffordable(() => {
    const answer = answerAbout(input, () => query(input, options));
    // A query that ran out of steps may have skipped optional work, so its answer is not kept.
    spend(0);
    return answer;
  }, QUICK_STEPS);
}

/** Shared, so that every query about a long rule finds it already parsed. */
const sharedChannel = new Channel();

export function runInWorker<Name extends TaskName>(
  name: Name,
  input: InputOf<Name>,
  options: OptionsOf<Name>,
  channel = sharedChannel,
): Promise<Answer<ValueOf<Name>>> {
  return channel.ask(name, input, options) as Promise<Answer<ValueOf<Name>>>;
}

export async function run<Name extends keyof RuleQueries>(
  name: Name,
  input: InputOf<Name>,
  options: OptionsOf<Name>,
): Promise<Answer<ValueOf<Name>>> {
  if (!loadedTasks.get()[name]) await loadTasks();
  for (const region of awaitedRegions(input, options)) await fetchHolidays(region);
  return runQuickly(name, input, options) ?? runInWorker(name, input, options);
}
