import { rewrite } from "./rule-card/actions.ts";
import { redoEdit, undoEdit } from "./rule-text/editor.ts";

/** The zone picker is one only while its list is open. */
const TEXT_FIELDS = "input:not([type=checkbox], [type=radio], [aria-expanded=false]), textarea, .cm-editor, dialog";

/** Shortcuts that work wherever the focus is. Text fields keep their own undo. */
export function onShortcut(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).closest(TEXT_FIELDS) !== null;
  const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
  // By its place on the keyboard, since on a Mac Alt changes the letter.
  if (event.code === "KeyF" && event.shiftKey && event.altKey) rewrite("format");
  else if (!isTyping && (key === "y" || (key === "z" && event.shiftKey))) redoEdit();
  else if (!isTyping && key === "z") undoEdit();
  else return;
  event.preventDefault();
}
