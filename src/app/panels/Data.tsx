import { json } from "@codemirror/lang-json";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import { type ReactElement, useEffect, useMemo, useRef } from "react";
import { orError, RuleError } from "../../base/errors.ts";
import { checkJsonDepth, JsonError, parseJson } from "../../base/json.ts";
import { isLargerThan, LIMITS, mebibytes } from "../../base/limits.ts";
import { remember } from "../../base/maps.ts";
import { isFields, type Json } from "../../evaluate/values.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";
import { basicEditing } from "../rule-text/editor.ts";
import { useStore } from "../state/store.ts";
import { changeDocument, workspace } from "../state/workspace.ts";

function readData(text: string): Json | RuleError {
  return orError(() => {
    if (isLargerThan(text, LIMITS.inputBytes))
      throw new RuleError("too-large", `The data is larger than the limit of ${mebibytes(LIMITS.inputBytes)}.`);
    const data = parseJson(text.trim() ? text.replace(/^\ufeff/, " ") : "{}");
    if (!isFields(data))
      throw new RuleError("invalid-json", 'The data must be an object in braces, such as { "stock": 3 }.');
    // One level down, where it will stand in the document.
    checkJsonDepth(data, 1);
    return data as Json;
  });
}

function textOf({ data, dataDraft }: DataEditor["known"]): string {
  return dataDraft ?? JSON.stringify(data, null, 2);
}

function underline(view: EditorView): void {
  const text = view.state.doc.toString();
  const data = readData(text);
  const offset = data instanceof JsonError ? data.offset : undefined;
  const from = Math.max(0, Math.min(offset ?? text.length, text.length - 1));
  view.dispatch(
    setDiagnostics(
      view.state,
      data instanceof RuleError
        ? [{ from, to: Math.min(from + 1, text.length), severity: "error", message: data.message }]
        : [],
    ),
  );
}

/** An editor with the data that its text stands for. */
interface DataEditor {
  view: EditorView;
  known: Pick<ScheduleDocument, "data" | "dataDraft">;
}

/** By schedule. Each outlives the tab that shows it, and so does its undo history. */
const editors = new Map<string, DataEditor>();

function createEditor(): DataEditor {
  const onUpdate = EditorView.updateListener.of(({ docChanged, state, transactions }) => {
    if (!docChanged) return;
    underline(editor.view);
    if (transactions.some((transaction) => transaction.isUserEvent("follow"))) return;
    const text = state.doc.toString();
    const data = readData(text);
    // Broken JSON is kept as typed, beside the last data that worked.
    editor.known =
      data instanceof RuleError ? { data: editor.known.data, dataDraft: text } : { data, dataDraft: undefined };
    changeDocument(editor.known);
  });
  const known = workspace.get().document;
  const extensions = [basicEditing("Data as JSON"), json(), onUpdate];
  const editor: DataEditor = { view: new EditorView({ doc: textOf(known), extensions }), known };
  underline(editor.view);
  return editor;
}

/** Takes in data that changed elsewhere. The same data read anew, as after another tab's save, keeps its layout. */
function follow(editor: DataEditor): void {
  const [{ view, known }, { document }] = [editor, workspace.get()];
  if (document.data === known.data && document.dataDraft === known.dataDraft) return;
  editor.known = document;
  if (textOf(document) !== textOf(known))
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: textOf(document) }, userEvent: "follow" });
}

export function Data(): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const draft = useStore(workspace, ({ document }) => document.dataDraft);
  const error = useMemo(() => (draft === undefined ? undefined : readData(draft)), [draft]);

  useEffect(() => {
    const { id } = workspace.get();
    const editor = remember(editors, id, createEditor);
    host.current?.append(editor.view.dom);
    follow(editor);
    return workspace.subscribe(() => workspace.get().id === id && follow(editor));
  }, []);

  return (
    <div className="data-panel">
      <div ref={host} className="editor" />
      <p className={error ? "panel-line note warning" : "panel-line note"} role="status">
        {error instanceof RuleError
          ? `${error.message} The rules go on using the last data that worked.`
          : "Rules read these fields by name, as in stock > 0. The data is saved with the schedule and travels in its link."}
      </p>
    </div>
  );
}
