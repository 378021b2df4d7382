import {
  history,
  historyKeymap,
  insertNewlineKeepIndent,
  isolateHistory,
  redo,
  redoDepth,
  standardKeymap,
  toggleComment,
  undo,
  undoDepth,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Compartment, EditorState, type Extension, type TransactionSpec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { changeBetween, type Span } from "../../base/changes.ts";
import { annotations } from "../../editor/annotations.ts";
import { ruleLanguage } from "../../editor/language.ts";
import { nameHighlighting } from "../../editor/names.ts";
import { ruleHighlighting } from "../../editor/theme.ts";
import { isTextAsAt, journal, redoStep, undoStep } from "../state/journal.ts";
import { Store } from "../state/store.ts";
import { changeRule, currentRule, ruleKey } from "../state/workspace.ts";

export const undoState = new Store({ canUndo: false, canRedo: false });

/** Completion, underlines and hover arrive after the first screen. */
const assistance = new Compartment();
let assistants: Extension = [];

/** Each rule keeps its own state, and with it its own undo history. */
const states = new Map<string, EditorState>();
let shown = { key: "", source: "" };

export function basicEditing(name: string): Extension {
  return [
    history(),
    lineNumbers(),
    bracketMatching(),
    ruleHighlighting,
    EditorView.lineWrapping,
    keymap.of([
      { key: "Enter", run: insertNewlineKeepIndent },
      ...standardKeymap,
      ...historyKeymap,
      { key: "Mod-/", run: toggleComment },
    ]),
    EditorView.contentAttributes.of({ "aria-label": name, tabindex: "0" }),
  ];
}

function createState(doc: string): EditorState {
  const onUpdate = EditorView.updateListener.of(({ state, docChanged }) => {
    if (!docChanged) return;
    shown.source = state.doc.toString();
    if (shown.source !== currentRule().source) changeRule(currentRule().id, { source: shown.source });
    showDepths();
  });
  const extensions = [
    keymap.of([
      { key: "Mod-z", run: undoEdit, shift: redoEdit },
      { key: "Mod-y", run: redoEdit },
    ]),
    basicEditing("Rule"),
    ruleLanguage,
    nameHighlighting,
    annotations,
    placeholder("Type a rule, or drag on the week"),
    assistance.of([]),
    onUpdate,
  ];
  return EditorState.create({ doc, extensions });
}

let view: EditorView | undefined;

/** The page has one editor, which shows whichever rule is current. It is built when it is first asked for. */
export function ruleEditor(): EditorView {
  view ??= new EditorView();
  return view;
}

function showDepths(): void {
  const [canUndo, canRedo] = [undoDepth(ruleEditor().state) > 0, redoDepth(ruleEditor().state) > 0];
  if (canUndo !== undoState.get().canUndo || canRedo !== undoState.get().canRedo) undoState.set({ canUndo, canRedo });
}

/** Shows the current rule, and takes in text that changed elsewhere, as when another tab saves. */
export function followWorkspace(): void {
  const { source } = currentRule();
  const key = ruleKey();
  if (key !== shown.key) {
    states.set(shown.key, ruleEditor().state);
    ruleEditor().setState(states.get(key) ?? createState(source));
    ruleEditor().dispatch({ effects: assistance.reconfigure(assistants) });
    shown = { key, source: ruleEditor().state.doc.toString() };
    showDepths();
  }
  if (source !== shown.source) replaceText(source);
}

export async function loadAssistance(): Promise<void> {
  assistants = (await import("./assistance.ts")).assistance;
  ruleEditor().dispatch({ effects: assistance.reconfigure(assistants) });
}

export function asOneEdit(spec: TransactionSpec): void {
  ruleEditor().dispatch({ ...spec, annotations: isolateHistory.of("full") });
}

/** Changes only what differs, so that the cursor and the scroll stay where they are. */
function replaceText(text: string): void {
  if (text !== shown.source) asOneEdit({ changes: changeBetween(shown.source, text) });
}

/** Whether a result that was worked out for some text still applies. */
export function isShowing(source: string): boolean {
  return source === shown.source;
}

export function select({ from, to }: Span): void {
  const { length } = ruleEditor().state.doc;
  ruleEditor().dispatch({
    selection: { anchor: Math.min(from, length), head: Math.min(to, length) },
    scrollIntoView: true,
  });
  ruleEditor().focus();
}

/** Takes back the latest edit, whether of this rule's text or of anything else in the schedule. */
export function undoEdit(): boolean {
  const step = journal.get().done.at(-1);
  if (step && (isTextAsAt(step) || !undoState.get().canUndo)) undoStep(step);
  else undo(ruleEditor());
  return true;
}

export function redoEdit(): boolean {
  const step = journal.get().undone.at(-1);
  if (step && (isTextAsAt(step) || !undoState.get().canRedo)) redoStep(step);
  else redo(ruleEditor());
  return true;
}
