import { undo } from "@codemirror/commands";
import type { TransactionSpec } from "@codemirror/state";
import { changeBetween } from "../../base/changes.ts";
import { type Action, notices, toast } from "../state/notices.ts";
import { currentRule, ruleKey, workspace } from "../state/workspace.ts";
import { asOneEdit, isShowing, ruleEditor } from "./editor.ts";

/** A toast about one text, with what it offers, would mislead after any further edit or beside another rule. */
export function toastAboutText(message: string, ...actions: Action[]): void {
  toast(message, ...actions);
  const [{ toast: shown }, { source }, key] = [notices.get(), currentRule(), ruleKey()];
  const stop = workspace.subscribe(() => {
    if (currentRule().source === source && ruleKey() === key) return;
    stop();
    if (notices.get().toast === shown) notices.set({ toast: undefined });
  });
}

/**
 * The one way to change a rule's text from outside the editor. It says what it did and offers Undo.
 * `before` is the text that the edit was worked out for. If that has changed meanwhile, nothing is done.
 */
export function editText(
  before: string,
  edit: string | TransactionSpec,
  message: string,
  ...offers: Action[]
): boolean {
  if (!isShowing(before)) {
    toast("The text changed meanwhile, so nothing was done.");
    return false;
  }
  if (edit === before) {
    toast("That changed nothing.");
    return false;
  }
  asOneEdit(typeof edit === "string" ? { changes: changeBetween(before, edit) } : edit);
  toastAboutText(message, ...offers, { label: "Undo", name: "Undo this edit", run: () => undo(ruleEditor()) });
  return true;
}
