import { MAX_STEPS, spend, withBudget } from "../evaluate/budget.ts";
import type { Program } from "../evaluate/settings.ts";
import { type Diagnostic, excerpt, RuleError } from "../language/diagnostic.ts";
import { type Instant, instantOf, windowOf, zoneOf } from "../rule/inputs.ts";
import { programOf } from "../rule/program.ts";
import { orError, whileDrawing } from "../rule/reporting.ts";
import { Rule } from "../rule/rule.ts";
import { Drawing, timetableIn } from "../schedule/drawing.ts";
import { daysAround } from "../schedule/intervals.ts";
import { type Entry, type Report, reportOn, type Slot, slotsOf, whenShown } from "../schedule/lineup.ts";
import { smooth, type Timetable } from "../schedule/timetable.ts";
import { addYears, type DayRange, END_INSTANT_MS } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import { type DocumentInput, readDocument, type ScheduleDocument, type ScheduleRule } from "./document.ts";

/** Less than the whole budget, so that one costly rule leaves work for the others. */
const MAX_STEPS_PER_RULE = MAX_STEPS / 4;

/** A rule that has an error, or fails on the document's data. It shows nothing, and does not stop the others. */
export interface BrokenRule {
  id: string;
  message: string;
  diagnostics: Diagnostic[];
}

export interface ScheduleWindow {
  /** Now unless said. */
  from?: Instant;
  /** Not included. A year after `from` unless said. */
  to?: Instant;
}

export interface ScheduleReport extends Report {
  broken: BrokenRule[];
}

/** A document's rules together, in its zone and with its data. Times are as people see them: no stray milliseconds. */
export class Schedule {
  readonly document: ScheduleDocument;
  readonly #drawings: Map<string, Drawing | RuleError>;

  /** @internal `previous` lends the work on rules that have not changed, so that an edit costs one rule. */
  constructor(document: ScheduleDocument, previous?: Schedule) {
    this.document = document;
    const isReusable =
      previous?.document.data === document.data && previous.document.weekdayZero === document.weekdayZero;
    const reused = isReusable
      ? document.rules.flatMap(({ source }) =>
          previous.#drawings.has(source)
            ? [[source, previous.#drawings.get(source)] as [string, Drawing | RuleError]]
            : [],
        )
      : [];
    this.#drawings = new Map(reused);
  }

  /** The rules that show at an instant. */
  showingAt(at?: Instant): ScheduleRule[] {
    const moment = { at: instantOf(at, "at"), timeZone: this.document.timeZone, data: this.document.data };
    const holding = this.document.rules.filter(
      (rule) => rule.enabled && orError(() => new Rule(this.#programOf(rule)).test(moment)) === true,
    );
    const highest = holding.reduce((most, { priority }) => Math.max(most, priority), -Infinity);
    return holding.filter(({ priority }) => priority === highest);
  }

  /** Who shows when. */
  slots(window: ScheduleWindow = {}): Slot[] {
    const { fromMs, toMs } = yearUnlessSaid(window);
    return whileDrawing("", () =>
      slotsOf(whenShown(this.entries(daysAround(fromMs, toMs)).entries), zoneOf(this.document.timeZone), fromMs, toMs),
    );
  }

  /** `within` is the id of a rule whose hours alone count, such as opening hours. It then takes no part itself. */
  report({ within, ...window }: ScheduleWindow & { within?: string } = {}): ScheduleReport {
    const { fromMs, toMs } = yearUnlessSaid(window);
    const days = daysAround(fromMs, toMs);
    const yardstick = this.document.rules.find(({ id }) => id === within);
    if (within !== undefined && !yardstick)
      throw new RuleError("invalid-argument", `\`within\` names no rule: “${excerpt(String(within))}”.`);
    return whileDrawing("", () => {
      const { entries, broken } = this.entries(days);
      const others = entries.filter(({ id }) => id !== within);
      return {
        ...reportOn(others, zoneOf(this.document.timeZone), fromMs, toMs, yardstick && this.#tableOf(yardstick, days)),
        broken,
      };
    });
  }

  /** @internal */
  entries(days: DayRange): { entries: Entry[]; broken: BrokenRule[] } {
    const entries: Entry[] = [];
    const broken: BrokenRule[] = [];
    for (const rule of this.document.rules.filter(({ enabled }) => enabled)) {
      const table = orError(() => withBudget(() => this.#tableOf(rule, days), MAX_STEPS_PER_RULE));
      // Throws if the whole call's budget ran out, which is no fault of this rule.
      spend(0);
      if (table instanceof RuleError)
        broken.push({ id: rule.id, message: table.message, diagnostics: table.diagnostics });
      else entries.push({ id: rule.id, priority: rule.priority, table });
    }
    return { entries, broken };
  }

  /** @internal */
  hasError(rule: ScheduleRule): boolean {
    return this.#drawingOf(rule) instanceof RuleError;
  }

  #drawingOf({ source }: ScheduleRule): Drawing | RuleError {
    const { weekdayZero, data } = this.document;
    const drawing = this.#drawings.get(source) ?? orError(() => new Drawing(programOf(source, { weekdayZero }), data));
    this.#drawings.set(source, drawing);
    return drawing;
  }

  #workingDrawingOf(rule: ScheduleRule): Drawing {
    const drawing = this.#drawingOf(rule);
    if (drawing instanceof RuleError) throw drawing;
    return drawing;
  }

  #programOf(rule: ScheduleRule): Program {
    return this.#workingDrawingOf(rule).program;
  }

  #tableOf(rule: ScheduleRule, days: DayRange): Timetable {
    return whileDrawing(rule.source, () => smooth(timetableIn(this.#workingDrawingOf(rule), days)));
  }
}

function yearUnlessSaid({ from, to }: ScheduleWindow): { fromMs: number; toMs: number } {
  const fromMs = instantOf(from, "from");
  const yearMs = (addYears(dayOf(fromMs), 1) - dayOf(fromMs)) * MS_PER_DAY;
  return windowOf({ from: fromMs, to: to ?? Math.min(fromMs + yearMs, END_INSTANT_MS) });
}

export function compileSchedule(document: DocumentInput): Schedule {
  return new Schedule(readDocument(document));
}
