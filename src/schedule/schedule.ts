import { MAX_STEPS, spend, withBudget } from "../base/budget.ts";
import { type Diagnostic, orError, RuleError } from "../base/errors.ts";
import { remember } from "../base/maps.ts";
import { excerpt } from "../base/prose.ts";
import type { Environment } from "../evaluate/environment.ts";
import { environmentKey } from "../evaluate/environment.ts";
import { unloadedHolidays } from "../evaluate/place-needs.ts";
import type { Program } from "../evaluate/program.ts";
import { parseProgram, runnable } from "../evaluate/program.ts";
import { loadedCalendars } from "../place/holidays.ts";
import { unknownRegion } from "../place/regions.ts";
import { type Instant, instantOf, windowOf, zoneOf } from "../rule/inputs.ts";
import { whileTabulating } from "../rule/reporting.ts";
import { Rule } from "../rule/rule.ts";
import { addYears, type DayRange, END_INSTANT_MS } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import { daysAround } from "../timetable/intervals.ts";
import { Tabulator, timetableIn } from "../timetable/tabulator.ts";
import { ALWAYS, smooth, type Timetable } from "../timetable/timetable.ts";
import {
  type DocumentInput,
  documentEnvironment,
  readDocument,
  type ScheduleDocument,
  type ScheduleRule,
} from "./document.ts";
import { withCause } from "./document-place.ts";
import { gapsIn, type Report, type RuleTimes, reportOn, type Slot, type Survey, slotsOf, whenShown } from "./lineup.ts";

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

type ReportWindow = ScheduleWindow & { within?: string };

export interface ScheduleReport extends Report {
  broken: BrokenRule[];
}

/** A document's rules together, in its zone and with its data. Times are as people see them: no stray milliseconds. */
export class Schedule {
  readonly document: ScheduleDocument;
  readonly #environment: Environment;
  /** By the rule's text. */
  readonly #tabulators = new Map<string, Tabulator | RuleError>();

  /** @internal `previous` lends the work on rules that have not changed, so that an edit costs one rule. */
  constructor(document: ScheduleDocument, previous?: Schedule) {
    this.document = document;
    this.#environment = documentEnvironment(document);
    if (!previous || environmentKey(previous.#environment) !== environmentKey(this.#environment)) return;
    for (const { source } of document.rules) {
      const tabulator = previous.#tabulators.get(source);
      if (tabulator) this.#tabulators.set(source, tabulator);
    }
  }

  /** The rules that show at an instant. */
  showingAt(at?: Instant): ScheduleRule[] {
    this.#checkRunnable();
    const moment = { ...this.#environment, at: instantOf(at, "at") };
    const holding = this.document.rules.filter(
      (rule) => rule.enabled && orError(() => new Rule(this.#programOf(rule)).test(moment)) === true,
    );
    const highest = holding.reduce((most, { priority }) => Math.max(most, priority), -Infinity);
    return holding.filter(({ priority }) => priority === highest);
  }

  /** Who shows when. */
  slots(window: ScheduleWindow = {}): Slot[] {
    return [...this.eachSlot(window)];
  }

  /** @internal The same, one at a time. */
  eachSlot(window: ScheduleWindow): Iterable<Slot> {
    const { fromMs, toMs } = yearUnlessSaid(window);
    return whileTabulating("", () =>
      slotsOf(
        whenShown(this.ruleTimes(daysAround(fromMs, toMs)).entries),
        zoneOf(this.document.timeZone),
        fromMs,
        toMs,
      ),
    );
  }

  /** `within` is the id of a rule whose hours alone count, such as opening hours. It then takes no part itself. */
  report(window: ReportWindow = {}): ScheduleReport {
    return whileTabulating("", () => {
      const survey = this.#survey(window);
      return { ...reportOn(survey), broken: survey.broken };
    });
  }

  /** @internal A report without its overlaps, which can take far more room than all the rest. */
  gaps(window: ReportWindow): Pick<ScheduleReport, "gaps" | "broken"> {
    return whileTabulating("", () => {
      const survey = this.#survey(window);
      return { gaps: gapsIn(survey), broken: survey.broken };
    });
  }

  /** @internal */
  ruleTimes(days: DayRange): { entries: RuleTimes[]; broken: BrokenRule[] } {
    this.#checkRunnable();
    const entries: RuleTimes[] = [];
    const broken: BrokenRule[] = [];
    for (const rule of this.document.rules.filter(({ enabled }) => enabled)) {
      const table = orError(() => withBudget(() => this.#tableOf(rule, days), MAX_STEPS_PER_RULE));
      // Throws if the whole call's budget ran out, which is no fault of this rule.
      spend(0);
      if (table instanceof RuleError)
        broken.push({ id: rule.id, message: withCause(table, this.document), diagnostics: table.diagnostics });
      else entries.push({ id: rule.id, priority: rule.priority, table });
    }
    return { entries, broken };
  }

  /** @internal */
  hasError(rule: ScheduleRule): boolean {
    return this.#tabulatorOf(rule) instanceof RuleError;
  }

  /** Holidays that are not loaded are the caller's slip, and must not pass for a broken rule that shows nothing. */
  #checkRunnable(): void {
    const { region } = this.#environment.place;
    if (region === undefined || loadedCalendars.has(region)) return;
    for (const rule of this.document.rules.filter((each) => each.enabled && !this.hasError(each))) {
      const program = this.#programOf(rule);
      if (unloadedHolidays(program.root, program.environment))
        throw unknownRegion(region) ?? orError(() => runnable(program));
    }
  }

  #survey({ within, ...window }: ReportWindow): Survey & { broken: BrokenRule[] } {
    const { fromMs, toMs } = yearUnlessSaid(window);
    const days = daysAround(fromMs, toMs);
    const yardstick = this.document.rules.find(({ id }) => id === within);
    if (within !== undefined && !yardstick)
      throw new RuleError("invalid-argument", `\`within\` names no rule: “${excerpt(String(within))}”.`);
    const { entries, broken } = this.ruleTimes(days);
    return {
      entries: entries.filter(({ id }) => id !== within),
      within: yardstick ? this.#tableOf(yardstick, days) : ALWAYS,
      zone: zoneOf(this.document.timeZone),
      fromMs,
      toMs,
      broken,
    };
  }

  #tabulatorOf({ source }: ScheduleRule): Tabulator | RuleError {
    return remember(this.#tabulators, source, () =>
      orError(() => new Tabulator(parseProgram(source, this.#environment))),
    );
  }

  #workingTabulatorOf(rule: ScheduleRule): Tabulator {
    const tabulator = this.#tabulatorOf(rule);
    if (tabulator instanceof RuleError) throw tabulator;
    return tabulator;
  }

  #programOf(rule: ScheduleRule): Program {
    return this.#workingTabulatorOf(rule).program;
  }

  #tableOf(rule: ScheduleRule, days: DayRange): Timetable {
    return whileTabulating(rule.source, () => smooth(timetableIn(this.#workingTabulatorOf(rule), days)));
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
