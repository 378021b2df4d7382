import { withBudget } from "../base/budget.ts";
import { RuleError } from "../base/errors.ts";
import { describe } from "../english/describe.ts";
import { type CompiledCondition, compileCondition, compileNode, type Evaluator } from "../evaluate/closures.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import type { Program } from "../evaluate/program.ts";
import { runnable, withData } from "../evaluate/program.ts";
import { type Explanation, trace } from "../evaluate/trace.ts";
import type { Context } from "../evaluate/values.ts";
import { type Json, placed, toJson } from "../evaluate/values.ts";
import { findAll, type Node, USES } from "../language/ast.ts";
import type { DeviceText } from "../rewrite/device-text.ts";
import { deviceText } from "../rewrite/device-text.ts";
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
  zoneOf,
} from "./inputs.ts";
import { asRuleError, whileTabulating } from "./reporting.ts";

export interface PortableOptions {
  /** ISO dates, both included. Needed only where the rule repeats by the calendar; the text is false outside them. */
  from?: string;
  to?: string;
  data?: unknown;
  /** The device's zone. A rule that follows the sun needs it, since the sun's times are written as its clock shows them. */
  timeZone?: string;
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

/** A rule's text for a device, with what should be said of it where the sun's times were rounded. */
export function deviceTextOf(rule: Rule, options?: PortableOptions): DeviceText {
  const { from, to, data, timeZone } = options ?? {};
  const program = runnable(sourceProgramOf(rule));
  const range = from === undefined && to === undefined ? undefined : dayRangeOf(from, to);
  if (timeZone === undefined && followsSun(program.root))
    throw new RuleError(
      "zone-needed",
      "This rule follows the sun, and a device has only its clock. Give the device's `timeZone`.",
    );
  const zone = followsSun(program.root) ? zoneOf(timeZone).name : undefined;
  return whileTabulating(program.source, () => deviceText(withData(program, data, zone), range));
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
  /** For a rule that follows the sun: the same rule on the clock of the zone that was last asked about. */
  #local?: Rule;
  readonly #followsSun: boolean;

  /** @internal */
  constructor(program: Program, parts: Parts = NO_PARTS) {
    this.#program = program;
    this.#readsClock = (program.root.uses & ~USES.data) !== 0;
    this.#followsSun = followsSun(program.root);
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
    const local = this.#followsSun ? this.#within(zoneIn(moment ?? NO_MOMENT)) : this;
    const condition = local.#condition ?? local.#compileCondition();
    const context = this.#contextOf(moment ?? NO_MOMENT);
    try {
      return local.#isCostly ? withBudget(() => condition(context)) : condition(context);
    } catch (error) {
      throw asRuleError(error, this.#program.source);
    }
  }

  /** The rule's value at an instant, as JSON. */
  evaluate(moment?: Moment): Json | undefined {
    const local = this.#within(zoneIn(moment ?? NO_MOMENT));
    local.#evaluator ??= compileNode(runnable(local.#program).root, local.#program.environment);
    const evaluator = local.#evaluator;
    const context = this.#contextOf(moment ?? NO_MOMENT);
    return this.#reporting(() => toJson(evaluator(context)));
  }

  /** Each clause with its value at an instant. */
  explain(moment?: Moment): Explanation {
    const context = this.#contextOf(moment ?? NO_MOMENT);
    const program = runnable(this.#within(zoneIn(moment ?? NO_MOMENT)).#program);
    return this.#reporting(() => trace(program, context, internalsOf(this).parts.names));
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
    return deviceTextOf(this, options).text;
  }

  /** The sun's times are the only thing in a rule that depends on the zone. */
  #within(zone: Zone): Rule {
    if (!this.#followsSun || zone.name === this.#program.environment.timeZone) return this;
    if (!this.#local || this.#local.#program.environment.timeZone !== zone.name)
      this.#local = new Rule(withData(this.#program, this.#program.environment.data, zone.name));
    return this.#local;
  }

  #compileCondition(): CompiledCondition {
    const { root, environment, source } = runnable(this.#program);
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
    if (this.#program.root.uses & USES.data) return new Tabulator(withData(runnable(this.#program), data, zone.name));
    const local = this.#within(zone);
    local.#tabulator ??= new Tabulator(runnable(local.#program));
    return local.#tabulator;
  }

  #reporting<Result>(work: () => Result): Result {
    try {
      return withBudget(work);
    } catch (error) {
      throw asRuleError(placed(error, this.#program.root), this.#program.source);
    }
  }
}
