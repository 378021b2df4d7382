import type { Answer } from "../../queries/answer.ts";
import type { Subject } from "../../queries/subject.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { editText } from "../rule-text/edit-text.ts";
import { toast } from "../state/notices.ts";
import { view, visit } from "../state/view.ts";

/** Puts the text that an edit came to in place, and says whether it did. */
export function applied(subject: Subject, { value, failure }: Answer<string>, message: string): boolean {
  if (!failure) return editText(subject.source, value, message);
  toast(`Nothing was changed. ${failure.message}`);
  return false;
}

export function visitDay(day: number | undefined): void {
  if (day !== undefined) visit(day * MS_PER_DAY + view.get().msOfDay);
}
