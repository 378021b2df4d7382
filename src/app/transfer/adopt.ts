import type { ScheduleDocument } from "../../schedule/document.ts";
import { adoptedInto } from "../../schedule/merge.ts";
import { editText } from "../rule-text/edit-text.ts";
import { perform } from "../state/journal.ts";
import { open } from "../state/navigation.ts";
import { toast } from "../state/notices.ts";
import { insertRules, newRules } from "../state/rule-list.ts";
import { save } from "../state/saving.ts";
import { changeDocument, currentSubject, editable, workspace } from "../state/workspace.ts";
import { run } from "../tasks/run.ts";

// The three ways to take in an import. Each is given the sentence that says where it came from.

export function openAsNew(document: ScheduleDocument, message: string): void {
  open(document);
  save(true);
  toast(message);
}

export function addToSchedule(imported: ScheduleDocument, message: string): void {
  perform(message, () => {
    const { document } = workspace.get();
    const { data, rules } = adoptedInto(document, editable(imported));
    changeDocument({ data });
    const takeOut = insertRules(newRules(rules));
    return () => {
      const refusal = takeOut();
      if (!refusal && workspace.get().document.data === data) changeDocument({ data: document.data });
      return refusal;
    };
  });
}

/** Turns the current rule off during a calendar's events. */
export async function addAsExceptions(events: string, message: string): Promise<void> {
  const subject = currentSubject();
  const { value, failure } = await run("closeDuringEvents", subject, { events });
  if (failure) toast(`The calendar was not added, because the rule has an error. ${failure.message}`);
  else editText(subject.source, value.source, `${message} ${value.note ?? ""}`.trim());
}
