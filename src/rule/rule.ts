import { withBudget } from "../base/budget.ts";
import { RuleError } from "../base/errors.ts";
import { describe } from "../english/describe.ts";
import { type CompiledCondition, compileCondition, compileNode, type Evaluator } from "../evaluate/closures.ts";
import type { Program } from "../evaluate/program.ts";
import { withData } from "../evaluate/program.ts";
import { type Explanation, trace } from "../evaluate/trace.ts";
import type { Context } from "../evaluate/values.ts";
import { type Json, placed, toJson } from "../evaluate/values.ts";
import { findAll, type Node, USES } from "../language/ast.ts";
import { portableText } from "../rewrite/device-text.ts";
import type { WeekdayZero } from "../time/calendar.ts";
import type { Zone } from "../time/zone.ts";
import { type Interval, intervalsIn, type NextChange, nextChangeAfter } from "../timetable/intervals.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import {
  contextOf,
  dayRangeOf,
  instantOf,
  type Moment,
  refuseBareData,
  type Window,
  windowOf,
  zoneIn,
} from "./inputs.ts";
import { asRuleError, whileTabulating } from "./reporting.ts";

export interface PortableOptions {
  /** ISO dates, both included. Needed only where the rule repeats by the calendar; the text is false outside them. */
  from?: string;
  to?: string;
  data?: unknown;
}

/** What composition adds to a rule. */
export interface Parts {
  /** By the offset of each named part's opening bracket. */
  names: ReadonlyMap<number, string>;
  /** A plain function stands in the text only as a made-up call. */
  hasPlainFunction: boolean;
}

const NO_PARTS: Parts = { names: new Map(), hasPlainFunction: false };
const NO_MOMENT: Moment = {};

/** The engine's view of a rule, kept off the public class. */
const internals = new WeakMap<Rule, { program: Program; parts: Parts }>();

export function internalsOf(rule: Rule): { program: Program; parts: Parts } {
  const found = internals.get(rule);
  if (!found) throw new RuleError("invalid-argument", "Expected a rule from `compile`.");
  return found;
}

/** The program of a rule that is all text, for whatever writes it out in another form. */
export function sourceProgramOf(rule: Rule): Program {
  const { program, parts } = internalsOf(rule);
  if (parts.hasPlainFunction)
    throw new RuleError("no-source", "This rule holds a plain function, which has no source text to write out.");
  return program;
}

/** A compiled rule. Get one from `compile`. */
export class Rule {
  readonly #program: Program;
  readonly #readsClock: boolean;
  /** Whether one evaluation can take long enough to need a budget. */
  #isCostly = false;
  #condition?: CompiledCondition;
  #evaluator?: Evaluator;
  #tabulator?: Tabulator;

  /** @internal */
  constructor(program: Program, parts: Parts = NO_PARTS) {
    this.#program = program;
    this.#readsClock = (program.root.uses & ~USES.data) !== 0;
    internals.set(this, { program, parts });
  }

  get source(): string {
    return sourceProgramOf(this).source;
  }

  get weekdayZero(): WeekdayZero {
    return this.#program.environment.weekdayZero;
  }

  /** Whether the rule is true at an instant. */
  test(moment?: Moment): boolean {
    const condition = this.#condition ?? this.#compileCondition();
    const context = this.#contextOf(moment ?? NO_MOMENT);
    try {
      return this.#isCostly ? withBudget(() => condition(context)) : condition(context);
    } catch (error) {
      throw asRuleError(error, this.#program.source);
    }
  }

  /** The rule's value at an instant, as JSON. */
  evaluate(moment?: Moment): Json | undefined {
    const { root, environment } = this.#program;
    this.#evaluator ??= compileNode(root, environment);
    const evaluator = this.#evaluator;
    const context = this.#contextOf(moment ?? NO_MOMENT);
    return this.#reporting(() => toJson(evaluator(context)));
  }

  /** Each clause with its value at an instant. */
  explain(moment?: Moment): Explanation {
    const context = this.#contextOf(moment ?? NO_MOMENT);
    return this.#reporting(() => trace(this.#program, context, internalsOf(this).parts.names));
  }

  /** Exactly when the rule is true in a window: half-open, merged and clipped. */
  intervals(window?: Window): Interval[] {
    const zone = zoneIn(window ?? {});
    const { fromMs, toMs } = windowOf(window ?? {});
    return whileTabulating(this.#program.source, () =>
      intervalsIn(this.#tabulatorFor(window?.data, zone), zone, fromMs, toMs),
    );
  }

  /** The first change after an instant, or null. A rule that repeats by the calendar is searched for 100 years. */
  nextChange(moment?: Moment): NextChange | null {
    const { at, data } = moment ?? NO_MOMENT;
    const [zone, atMs] = [zoneIn(moment ?? NO_MOMENT), instantOf(at, "at")];
    return whileTabulating(this.#program.source, () => nextChangeAfter(this.#tabulatorFor(data, zone), zone, atMs));
  }

  /** An English sentence, made from what the rule means. */
  describe(options?: { hour12?: boolean }): string {
    const program = sourceProgramOf(this);
    return describe(Knowledge.of(program), program.root, options?.hour12 ?? false);
  }

  /** One line in the portable dialect, for a device. */
  toPortable(options?: PortableOptions): string {
    const { from, to, data } = options ?? {};
    const program = sourceProgramOf(this);
    const range = from === undefined && to === undefined ? undefined : dayRangeOf(from, to);
    return whileTabulating(program.source, () => portableText(withData(program, data), range));
  }

  #compileCondition(): CompiledCondition {
    const { root, environment, source } = this.#program;
    // A short rule without LIKE or a function of the data makes a few quick passes over it, and needs no count kept.
    const isSlow = (node: Node): boolean =>
      node.kind === "call" ? (node.uses & USES.data) !== 0 : node.kind === "match" && node.operator === "LIKE";
    this.#isCostly = source.length > 500 || findAll(root, isSlow).length > 0;
    this.#condition = compileCondition(root, environment);
    return this.#condition;
  }

  #contextOf(moment: Moment): Context {
    const needsClock = this.#readsClock || moment.at !== undefined || moment.timeZone !== undefined;
    if (moment.data === undefined && this.#program.root.uses & USES.data) refuseBareData(moment);
    return needsClock ? contextOf(moment) : { epochDay: 0, msOfDay: 0, data: moment.data };
  }

  /** Data can change between calls, so only a tabulator that reads none is kept. */
  #tabulatorFor(data: unknown, zone: Zone): Tabulator {
    if (this.#program.root.uses & USES.data) return new Tabulator(withData(this.#program, data, zone.name));
    this.#tabulator ??= new Tabulator(this.#program);
    return this.#tabulator;
  }

  #reporting<Result>(work: () => Result): Result {
    try {
      return withBudget(work);
    } catch (error) {
      throw asRuleError(placed(error, this.#program.root), this.#program.source);
    }
  }
}
