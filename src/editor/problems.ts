import type { Diagnostic as EditorDiagnostic } from "@codemirror/lint";
import type { Diagnostic } from "../base/errors.ts";

/** A fix's offsets belong to the text that was checked, so it does nothing once that has changed. */
export function toEditorDiagnostics(source: string, diagnostics: readonly Diagnostic[]): EditorDiagnostic[] {
  return diagnostics.map(({ from, to, severity, message, fixes }) => ({
    from: Math.min(from, source.length),
    to: Math.min(to, source.length),
    severity,
    message,
    actions: fixes.map(({ title, changes }) => ({
      name: title,
      apply(view) {
        if (view.state.doc.toString() === source) view.dispatch({ changes, userEvent: "fix" });
      },
    })),
  }));
}
