import { ifAffordable } from "../../base/budget.ts";
import { orError, RuleError } from "../../base/errors.ts";
import { exceptionsOf } from "../../english/exceptions.ts";
import { Fault } from "../../evaluate/values.ts";
import { narrowStroke } from "../../hours/paint/held.ts";
import { type Mark, paint as paintStroke, type Stroke } from "../../hours/paint/paint.ts";
import { USES } from "../../language/ast.ts";
import { lint } from "../../lint/lint.ts";
import { format, makeReadable, simplify } from "../../rule/rewrite.ts";
import { Rule } from "../../rule/rule.ts";
import { dayOf } from "../../time/units.ts";
import { seek } from "../../timetable/intervals.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { Tabulator } from "../../timetable/tabulator.ts";
import { type Subject, sessionOf } from "./session.ts";

export type Rewrite = "format" | "readable" | "simplify";

export function rewrite(
  { source, environment }: Subject,
  { kind, hour12 }: { kind: Rewrite; hour12: boolean },
): string {
  if (kind === "format") return format(source);
  return kind === "readable" ? makeReadable(source, { ...environment, hour12 }) : simplify(source, environment);
}

/** The new text, and the stroke as it was applied. */
export function paint(subject: Subject, given: Stroke & { held?: Mark[] }): Required<Stroke> & { source: string } {
  const { program } = sessionOf(subject);
  const stroke = narrowStroke(program, program.environment.data, given, given.held);
  return { ...stroke, source: paintStroke(program, stroke) };
}

/** What someone who copies the rule to a device should know, since the device text no longer shows it. */
export function deviceCautions(subject: Subject, { isDataBroken }: { isDataBroken: boolean }): string[] {
  const { program, tabulator } = sessionOf(subject);
  const warning = lint(tabulator).find(({ severity }) => severity === "warning");
  const dataUsed = isDataBroken
    ? "the last data that worked, since the Data tab has an error"
    : "the data as it is now";
  return [
    ...(warning ? [`The rule has a warning: ${warning.message}`] : []),
    ...(program.root.uses & USES.data ? [`The copy holds ${dataUsed}, and will not follow changes.`] : []),
  ];
}

/** Null where the rule needs a range and none is given. */
export function portable(subject: Subject, range: { from?: string; to?: string }): string | null {
  const { program } = sessionOf(subject);
  const text = orError(() => new Rule(program).toPortable({ ...range, ...subject.environment }));
  if (!(text instanceof RuleError)) return text;
  if (text.code === "range-needed") return null;
  throw text;
}

export interface ListedException {
  when: string;
  what: string;
  note?: string;
  /** The day to visit, where one can be found. */
  day?: number;
}

export function exceptions(subject: Subject, { hour12, nowMs }: { hour12: boolean; nowMs: number }): ListedException[] {
  const { tabulator, zone } = sessionOf(subject);
  return exceptionsOf(new Knowledge(tabulator), hour12).map(({ when, what, note, place }) => {
    if (typeof place === "number") return { when, what, note, day: place };
    try {
      const applies = new Tabulator(place);
      const atMs = ifAffordable(() => seek(applies, true, zone, nowMs) ?? seek(applies, true, zone, 0));
      return { when, what, day: atMs === undefined ? undefined : dayOf(zone.wallAt(atMs)) };
    } catch (error) {
      if (error instanceof Fault) return { when, what };
      throw error;
    }
  });
}

export function removeException(subject: Subject, { index }: { index: number }): string {
  return exceptionsOf(new Knowledge(sessionOf(subject).tabulator), false)[index]?.remove() ?? subject.source;
}
