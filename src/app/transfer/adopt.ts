import type { Place } from "../../place/place.ts";
import { tidyPlace } from "../../place/place.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";
import { placeOf, withPlace } from "../../schedule/document-place.ts";
import { adoptedInto, placeWithAdded } from "../../schedule/merge.ts";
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
  const placeBefore = placeOf(workspace.get().document);
  const { place, caution } = placeWithAdded(workspace.get().document, imported);
  const setPlace = (wanted: Place): void => {
    if (place !== placeBefore) workspace.set({ document: withPlace(workspace.get().document, wanted) });
  };
  perform(caution ? `${message} ${caution}` : message, () => {
    const { document } = workspace.get();
    const { data, rules } = adoptedInto(document, editable(imported));
    changeDocument({ data });
    setPlace(place);
    const takeOut = insertRules(newRules(rules));
    return () => {
      const refusal = takeOut();
      if (refusal) return refusal;
      if (workspace.get().document.data === data) changeDocument({ data: document.data });
      if (JSON.stringify(placeOf(workspace.get().document)) === JSON.stringify(tidyPlace(place))) setPlace(placeBefore);
      return undefined;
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
