import { applyChanges } from "../../base/changes.ts";
import { addClause } from "../../hours/edit/add-clause.ts";
import { currentSubject } from "../state/workspace.ts";
import { asOneEdit, ruleEditor } from "./editor.ts";

export function insertClause(clause: string): void {
  const editor = ruleEditor();
  const { source, environment } = currentSubject();
  const change = addClause(source, editor.state.selection.main, clause, environment);
  const text = applyChanges(source, [change]);
  const start = text.lastIndexOf(clause, change.from + change.insert.length);
  const anchor = start < 0 ? change.from + change.insert.length : start + clause.length;
  asOneEdit({ changes: change, selection: { anchor }, scrollIntoView: true });
  editor.focus();
}
