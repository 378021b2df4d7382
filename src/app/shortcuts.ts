import { rewrite } from "./rule-card/commands.tsx";
import { redoEdit, undoEdit } from "./rule-text/editor.ts";

/** Shortcuts that work wherever the focus is. Text fields keep their own undo. */
export function onShortcut(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).closest("input, textarea, .cm-editor, dialog") !== null;
  const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
  // By its place on the keyboard, since on a Mac Alt changes the letter.
  if (event.code === "KeyF" && event.shiftKey && event.altKey) rewrite("format");
  else if (!isTyping && (key === "y" || (key === "z" && event.shiftKey))) redoEdit();
  else if (!isTyping && key === "z") undoEdit();
  else return;
  event.preventDefault();
}
