import { remember } from "../base/maps.ts";
import { compileNode } from "../evaluate/closures.ts";
import { isCustomFunction } from "../evaluate/environment.ts";
import type { Program } from "../evaluate/program.ts";
import { Fault, isList, isNil, numberOf, TimeValue, type Value } from "../evaluate/values.ts";
import { childrenOf, isCallTo, type Node, USES, ungroup } from "../language/ast.ts";
import { epochDayOf } from "../time/calendar.ts";
import { MS_PER_HOUR } from "../time/units.ts";

/** What the calendar's functions count. None of them is in milliseconds. */
const COUNTS = {
  weekday: "a day of the week",
  month: "a month",
  year: "a year",
  day: "a day of the month",
  week: "a week's number",
  nth: "a weekday's turn in the month",
  nth_last: "a weekday's turn in the month",
  days_left: "a number of days",
  days_since: "a number of days",
  weeks_since: "a number of weeks",
};

export const NOUNS = {
  ...COUNTS,
  date: "a date",
  datetime: "a date with a time",
  monthDay: "a day of every year",
  clock: "a time of day",
  duration: "a length of time",
  number: "a number",
  text: "text",
  boolean: "true or false",
  list: "a list",
  object: "an object",
};

export type Kind = keyof typeof NOUNS;

export const isCount = (kind?: Kind): boolean => kind !== undefined && kind in COUNTS;
export const isMoment = (kind?: Kind): boolean => kind === "date" || kind === "datetime";
export const isLength = (kind?: Kind): boolean => kind === "clock" || kind === "duration";

const VARIABLE_KINDS = { DATE: "date", TIME: "clock", WEEKDAY: "weekday" } as const;

/** Any instant would do, since what kind a value has does not depend on the clock. */
const SAMPLE = { epochDay: epochDayOf(2026, 6, 17), msOfDay: 10 * MS_PER_HOUR };

export function kindOfValue(value: Value): Kind | undefined {
  if (isNil(value)) return undefined;
  if (value instanceof TimeValue) return value.kind;
  if (numberOf(value) !== undefined) return "number";
  if (typeof value === "object") return isList(value) ? "list" : "object";
  return typeof value === "string" ? "text" : "boolean";
}

/** The kind of each part of a rule. It asks the evaluator at one instant, so that the two cannot disagree. */
export class Kinds {
  private readonly program: Program;
  private readonly samples = new Map<Node, Value | Fault>();
  private readonly callers = new Map<Node, boolean>();

  constructor(program: Program) {
    this.program = program;
  }

  /** Someone else's function runs when the rule calls it, and never just to be checked. */
  private runsCustomCode(node: Node): boolean {
    if (!(node.uses & USES.data)) return false;
    const isOwn = node.kind === "call" && isCustomFunction(node.name, this.program.environment);
    return isOwn || remember(this.callers, node, () => childrenOf(node).some((child) => this.runsCustomCode(child)));
  }

  /** With the sample data, if there is any. */
  sample(node: Node): Value | Fault {
    return remember(this.samples, node, () => {
      const { environment } = this.program;
      try {
        if (this.runsCustomCode(node)) return undefined;
        return compileNode(node, environment)({ ...SAMPLE, data: environment.data });
      } catch (error) {
        if (error instanceof Fault) return error;
        throw error;
      }
    });
  }

  /** Undefined where it is not known, as for a field that the data lacks. */
  of(outer: Node): Kind | undefined {
    const node = ungroup(outer);
    if (node.kind === "literal" && node.type !== "string" && node.type !== "nil")
      return node.type === "time" ? "clock" : node.type;
    if (node.kind === "variable") return VARIABLE_KINDS[node.name];
    const value = this.sample(node);
    const kind = value instanceof Fault ? undefined : kindOfValue(value);
    if (node.kind === "call" && kind === "number")
      return (Object.keys(COUNTS) as Kind[]).find((name) => isCallTo(node, name)) ?? kind;
    if (node.kind !== "arithmetic") return kind;
    // `$TIME / 3600000` has left milliseconds behind, though the evaluator still calls it a time.
    const isRescaled = node.steps.some(({ operator }) => operator === "/");
    if (isLength(kind) && (isRescaled || !childrenOf(node).some((part) => this.isInMilliseconds(part))))
      return undefined;
    const first = this.of(node.first);
    const keepsUnit = node.steps.every(({ operator }) => "+-%".includes(operator));
    return kind === "number" && keepsUnit && /^(days|weeks)_/.test(first ?? "") ? first : kind;
  }

  isInMilliseconds(node: Node): boolean {
    return isLength(this.of(node)) || isMoment(this.of(node));
  }
}
