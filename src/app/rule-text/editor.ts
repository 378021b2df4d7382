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
import type { ScheduleRule } from "../../schedule/document.ts";
import { journal, redoStep, type Step, undoStep } from "../state/journal.ts";
import { notices, toast } from "../state/notices.ts";
import { Store } from "../state/store.ts";
import { changeRule, currentRule, ruleKey, workspace } from "../state/workspace.ts";

export const undoState = new Store({ canUndo: false, canRedo: false });

const undoHistory = new Compartment();

/** Completion, underlines and hover arrive after the first screen. */
const assistance = new Compartment();
let assistants: Extension = [];

/** Each rule keeps its own state, and with it its own undo history. */
const states = new Map<string, EditorState>();
let shown = { key: "", source: "" };

export function basicEditing(name: string): Extension {
  return [
    undoHistory.of(history()),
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
  if (source !== shown.source) takeInText(source);
}

export async function loadAssistance(): Promise<void> {
  assistants = (await import("./assistance.ts")).assistance;
  ruleEditor().dispatch({ effects: assistance.reconfigure(assistants) });
}

export function asOneEdit(spec: TransactionSpec): void {
  ruleEditor().dispatch({ ...spec, annotations: isolateHistory.of("full") });
}

/** Undo must not take back another tab's work, and the edits before it no longer fit the text, so the history starts anew. */
function takeInText(text: string): void {
  // Only what differs, so that the cursor and the scroll stay where they are.
  ruleEditor().dispatch({ changes: changeBetween(shown.source, text), effects: undoHistory.reconfigure([]) });
  ruleEditor().dispatch({ effects: undoHistory.reconfigure(history()) });
  showDepths();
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

function stateOf(ruleId: string): EditorState | undefined {
  const key = ruleKey({ ...workspace.get(), ruleId });
  return key === shown.key ? ruleEditor().state : states.get(key);
}

/** The rule whose text must go back, or forward, before a step has its turn. The one on the screen comes first. */
function textBefore(step: Step | undefined, depth: (state: EditorState) => number): ScheduleRule | undefined {
  const candidates = step ? [currentRule(), ...workspace.get().document.rules] : [currentRule()];
  return candidates.find(({ id, source }) => {
    const state = stateOf(id);
    const isAsAtStep = step?.rules.some((rule) => rule.id === id && rule.source === source);
    return state?.doc.toString() === source && depth(state) > 0 && !isAsAtStep;
  });
}

function stepThroughText({ id, name }: ScheduleRule, command: (view: EditorView) => boolean, verb: string): void {
  const isInView = ruleEditor().hasFocus && id === currentRule().id;
  workspace.set({ ruleId: id });
  command(ruleEditor());
  if (isInView) notices.set({ toast: undefined });
  else toast(`${verb}: an edit of the hours of “${name}”.`);
}

/** Takes back the latest edit, whether of a rule's text or of anything else in the schedule. */
export function undoEdit(): boolean {
  const step = journal.get().done.at(-1);
  const rule = textBefore(step, undoDepth);
  if (rule) stepThroughText(rule, undo, "Undone");
  else if (step) undoStep(step);
  return true;
}

export function redoEdit(): boolean {
  const step = journal.get().undone.at(-1);
  const rule = textBefore(step, redoDepth);
  if (rule) stepThroughText(rule, redo, "Redone");
  else if (step) redoStep(step);
  return true;
}
