import type { ScheduleDocument, ScheduleRule } from "../../schedule/document.ts";
import { toast } from "./notices.ts";
import { Store } from "./store.ts";
import { changeDocument, changeRule, workspace } from "./workspace.ts";

/** Takes an edit back. If it could not take back all of it, it says why. */
export type Undo = () => string | undefined;

/** An edit of anything but a rule's text, whose history the editor keeps. */
export interface Step {
  /** What was done, as a sentence that starts with its verb. */
  message: string;
  change(): Undo;
  undo: Undo;
  /** As they were just after it, which places it among the edits of their text. */
  rules: readonly ScheduleRule[];
}

export const journal = new Store<{ done: Step[]; undone: Step[] }>({ done: [], undone: [] });

function take(message: string, change: () => Undo, undone: Step[]): void {
  const undo = change();
  const step = { message, change, undo, rules: workspace.get().document.rules };
  journal.set({ done: [...journal.get().done, step], undone });
  toast(message, { label: "Undo", run: () => undoStep(step) });
}

/** Makes an edit, says so, and offers to take it back. */
export function perform(message: string, change: () => Undo): void {
  take(message, change, []);
}

export function undoStep(step: Step): void {
  const { done, undone } = journal.get();
  if (!done.includes(step)) return;
  journal.set({ done: done.filter((other) => other !== step), undone: [...undone, step] });
  toast(step.undo() ?? `Undone: ${step.message[0].toLowerCase()}${step.message.slice(1)}`);
}

export function redoStep({ message, change }: Step): void {
  take(message, change, journal.get().undone.slice(0, -1));
}

function setting<Value>(
  read: () => Value | undefined,
  set: (value: Value) => void,
  value: Value,
  before: Value,
): () => Undo {
  return () => {
    set(value);
    return () =>
      read() === value ? void set(before) : "Nothing was undone, because that has been changed again since.";
  };
}

/** `before` is for a field that has changed key by key, and is recorded once it is left. */
export function setInDocument<Name extends keyof ScheduleDocument>(
  message: string,
  name: Name,
  value: ScheduleDocument[Name],
  before = workspace.get().document[name],
): void {
  const set = (each: ScheduleDocument[Name]): void => changeDocument({ [name]: each });
  if (value !== before)
    perform(
      message,
      setting(() => workspace.get().document[name], set, value, before),
    );
}

export function setInRule<Name extends keyof ScheduleRule>(
  message: string,
  rule: ScheduleRule,
  name: Name,
  value: ScheduleRule[Name],
  before = rule[name],
): void {
  const read = (): ScheduleRule[Name] | undefined =>
    workspace.get().document.rules.find(({ id }) => id === rule.id)?.[name];
  const set = (each: ScheduleRule[Name]): void => changeRule(rule.id, { [name]: each });
  if (value !== before) perform(message, setting(read, set, value, before));
}
