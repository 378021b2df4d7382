import { applyChanges, type Change, replace } from "../../base/changes.ts";
import { isTest, type Node, walk } from "../../language/ast.ts";
import { type Phrase, phraseOf } from "../../language/phrase.ts";
import type { Knowledge } from "../../timetable/knowledge.ts";
import { dayLater } from "../../timetable/timetable.ts";
import { styleOf } from "./style.ts";
import { writeTimetable } from "./writing.ts";

/** A condition on days, asked of the day before: the hours after midnight belong to the evening on which they began. */
export function ofDayBefore(knowledge: Knowledge, node: Node): Phrase {
  const { program } = knowledge.tabulator;
  const table = knowledge.table(node);
  if (table) return writeTimetable(dayLater(table), styleOf(program, node));
  const changes: Change[] = [];
  walk(node, (variable, parent) => {
    if (variable.kind !== "variable" || !parent) return;
    const startsSum =
      parent.kind === "arithmetic" && parent.first === variable && "+-".includes(parent.steps[0].operator);
    const date = isTest(parent) || parent.kind === "call" || startsSum ? "$DATE - 1d" : "($DATE - 1d)";
    changes.push(replace(variable, variable.name === "WEEKDAY" ? "weekday($DATE - 1d)" : date));
  });
  return { ...phraseOf(program.source, node), text: applyChanges(program.source, changes, node) };
}
