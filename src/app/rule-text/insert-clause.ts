import { applyChanges } from "../../base/changes.ts";
import { excerpt } from "../../base/prose.ts";
import { addClause } from "../../hours/edit/add-clause.ts";
import { currentSubject } from "../state/workspace.ts";
import { editText } from "./edit-text.ts";
import { ruleEditor } from "./editor.ts";

export function insertClause(clause: string): void {
  const editor = ruleEditor();
  const { source, environment } = currentSubject();
  const change = addClause(source, editor.state.selection.main.head, clause, environment);
  const text = applyChanges(source, [change]);
  const start = text.lastIndexOf(clause, change.from + change.insert.length);
  const anchor = start < 0 ? change.from + change.insert.length : start + clause.length;
  const edit = text === source ? text : { changes: change, selection: { anchor }, scrollIntoView: true };
  editText(source, edit, `Added ${excerpt(clause, 60)} to the rule.`);
  editor.focus();
}
