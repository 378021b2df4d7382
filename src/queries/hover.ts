import type { Span } from "../base/changes.ts";
import { describe } from "../english/describe.ts";
import { compileNode } from "../evaluate/closures.ts";
import { toJson } from "../evaluate/values.ts";
import { fieldPath, isLogic, pathTo, textOf } from "../language/ast.ts";
import type { DayRange } from "../time/calendar.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import type { LocalDay } from "../timetable/local-days.ts";
import { localDays } from "../timetable/local-days.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import { sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";
import { jsonText } from "./why.ts";

export interface Hover extends Span {
  text: string;
  /** The week's days for this clause alone. */
  days?: LocalDay[];
}

/** The clause, or the field, under the pointer. */
export function hover(
  subject: Subject,
  { offset, week, hour12 }: { offset: number; week: DayRange; hour12: boolean },
): Hover | null {
  const { program, tabulator, zone } = sessionOf(subject);
  const { data } = subject.environment;
  const path = pathTo(program.root, offset);
  const clause = path.find((node) => !isLogic(node)) ?? path.at(-1);
  if (!clause || clause.from === clause.to) return null;
  const field = path.find((node) => node.kind !== "group" && fieldPath(node));
  if (field) {
    const value = toJson(compileNode(field, program.environment)({ epochDay: 0, msOfDay: 0, data }));
    return { from: field.from, to: field.to, text: `${textOf(program.source, field)} is ${jsonText(value)}` };
  }
  const days = localDays(new Tabulator(program, clause).tabulate(week).on, zone, week);
  return { from: clause.from, to: clause.to, text: describe(new Knowledge(tabulator), clause, hour12), days };
}
