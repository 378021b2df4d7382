import { ifAffordable } from "../../evaluate/budget.ts";
import { Fault } from "../../evaluate/values.ts";
import { USES } from "../../language/ast.ts";
import { RuleError } from "../../language/diagnostic.ts";
import { lint } from "../../lint/lint.ts";
import { orError } from "../../rule/reporting.ts";
import { format, makeReadable, simplify } from "../../rule/rewrite.ts";
import { Rule } from "../../rule/rule.ts";
import { Drawing } from "../../schedule/drawing.ts";
import { seek } from "../../schedule/intervals.ts";
import { Knowledge } from "../../schedule/knowledge.ts";
import { exceptionsOf } from "../../schedule/paint/exceptions.ts";
import { narrowStroke } from "../../schedule/paint/held.ts";
import { type Mark, paint as paintStroke, type Stroke } from "../../schedule/paint/paint.ts";
import { dayOf } from "../../time/units.ts";
import { type Subject, sessionOf } from "./session.ts";

export type Rewrite = "format" | "readable" | "simplify";

export function rewrite(
  { source, weekdayZero }: Subject,
  { kind, hour12 }: { kind: Rewrite; hour12: boolean },
): string {
  if (kind === "format") return format(source);
  return kind === "readable" ? makeReadable(source, { weekdayZero, hour12 }) : simplify(source, { weekdayZero });
}

/** The new text, and the stroke as it was applied. */
export function paint(subject: Subject, given: Stroke & { held?: Mark[] }): Required<Stroke> & { source: string } {
  const { program, data } = sessionOf(subject);
  const stroke = narrowStroke(program, data, given, given.held);
  return { ...stroke, source: paintStroke(program, stroke) };
}

/** What someone who copies the rule to a device should know, since the device text no longer shows it. */
export function deviceCautions(subject: Subject, { isDataBroken }: { isDataBroken: boolean }): string[] {
  const { program, drawing, data } = sessionOf(subject);
  const warning = lint(drawing, data).find(({ severity }) => severity === "warning");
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
  const { program, data } = sessionOf(subject);
  const text = orError(() => new Rule(program).toPortable({ ...range, data }));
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
  const { drawing, data, zone } = sessionOf(subject);
  return exceptionsOf(new Knowledge(drawing), hour12).map(({ when, what, note, place }) => {
    if (typeof place === "number") return { when, what, note, day: place };
    try {
      const applies = new Drawing(place, data);
      const atMs = ifAffordable(() => seek(applies, true, zone, nowMs) ?? seek(applies, true, zone, 0));
      return { when, what, day: atMs === undefined ? undefined : dayOf(zone.wallAt(atMs)) };
    } catch (error) {
      if (error instanceof Fault) return { when, what };
      throw error;
    }
  });
}

export function removeException(subject: Subject, { index }: { index: number }): string {
  return exceptionsOf(new Knowledge(sessionOf(subject).drawing), false)[index]?.remove() ?? subject.source;
}
