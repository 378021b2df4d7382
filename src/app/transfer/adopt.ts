import type { ScheduleDocument } from "../../schedule/document.ts";
import { adoptedInto } from "../../schedule/merge.ts";
import { isShowing, replaceText } from "../rule-text/editor.ts";
import { open } from "../state/navigation.ts";
import { save } from "../state/saving.ts";
import { addRules, changeDocument, currentSubject, editable, workspace } from "../state/workspace.ts";
import { run } from "../tasks/run.ts";

/** What came of taking in an import. */
export interface Adopted {
  undo?(): void;
  refusal?: string;
  note?: string;
}

export function openAsNew(document: ScheduleDocument): Adopted {
  open(document);
  save(true);
  return {};
}

/** Undo takes the rules out again, save those that have been edited since. */
export function addToSchedule(imported: ScheduleDocument): Adopted {
  const { document: before, ruleId } = workspace.get();
  const { data } = before;
  const adopted = adoptedInto(before, editable(imported));
  changeDocument({ data: adopted.data });
  addRules(adopted.rules);
  const after = workspace.get().document;
  const added = new Set(after.rules.slice(before.rules.length));
  const undo = (): void => {
    const { document } = workspace.get();
    const rules = document.rules.filter((rule) => !added.has(rule));
    if (rules.length > 0)
      workspace.set({
        ruleId,
        document: { ...document, rules, data: document.data === after.data ? data : document.data },
      });
  };
  return { undo };
}

/** Turns the current rule off during a calendar's events. */
export async function addAsExceptions(events: string): Promise<Adopted> {
  const subject = currentSubject();
  const { value, failure } = await run("closeDuringEvents", subject, { events });
  if (failure) return { refusal: `The calendar was not added, because the rule has an error. ${failure.message}` };
  if (!isShowing(subject.source)) return { refusal: "The text changed meanwhile, so the calendar was not added." };
  replaceText(value.source);
  return { note: value.note };
}
