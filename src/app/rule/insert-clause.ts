import { ifAffordable } from "../../base/budget.ts";
import { applyChanges, type Change, insertAt, replace, type Span } from "../../base/changes.ts";
import { parse } from "../../language/parse.ts";
import { readProgram } from "../../rule/options.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { isNever, smooth } from "../../timetable/timetable.ts";
import { QUICK_STEPS } from "../engine/run.ts";
import { currentSubject } from "../state/workspace.ts";
import { asOneEdit, editor } from "./editor-state.ts";

function isNeverTrue(source: string): boolean | undefined {
  const { program } = readProgram(source, currentSubject().environment);
  return program && ifAffordable(() => isNever(smooth(Knowledge.of(program).bounds(program.root).may)), QUICK_STEPS);
}

/** Adds a clause so that the rule stays whole: over a selection, where one is awaited, or else at the end. */
function clauseChanges(source: string, selection: Span, clause: string): Change[] {
  const code = (text: string): string => text.replace(/\/\/.*/g, "").trim();
  const newLine = source.endsWith("\n") ? "" : "\n";
  if (/^(true|false)?$/i.test(source.trim())) return [replace({ from: 0, to: source.length }, clause)];
  if (!code(source)) return [insertAt(source.length, newLine + clause)];
  if (selection.from < selection.to) return [replace(selection, clause)];
  if (/(\b(and|or|not)|\()$/i.test(code(source.slice(0, selection.from)))) {
    return [replace(selection, (/[\s(]/.test(source[selection.from - 1]) ? "" : " ") + clause)];
  }
  // Without brackets, AND would bind to the last alternative alone.
  const root = parse(source).parsed?.root;
  const brackets = root?.kind === "or" ? [insertAt(root.from, "("), insertAt(root.to, ")")] : [];
  const asCondition = [...brackets, insertAt(source.length, `${newLine}AND ${clause}`)];
  if (!isNeverTrue(applyChanges(source, asCondition))) return asCondition;
  // Weekends beside office hours can only be meant as more hours.
  return [
    insertAt(source.length, `${newLine}OR ${parse(clause).parsed?.root.kind === "and" ? `(${clause})` : clause}`),
  ];
}

export function insertClause(clause: string): void {
  const parts = clauseChanges(editor.state.doc.toString(), editor.state.selection.main, clause);
  const changes = editor.state.changes(parts);
  asOneEdit({ changes, selection: { anchor: changes.mapPos(parts[parts.length - 1].to, 1) }, scrollIntoView: true });
  editor.focus();
}
