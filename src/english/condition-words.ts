import { excerpt, listText } from "../base/prose.ts";
import type { NodeOf } from "../language/ast.ts";
import {
  type CompareOperator,
  childrenOf,
  isCallTo,
  isNumeric,
  isVariable,
  type Node,
  type NumericLiteral,
  USES,
  ungroup,
} from "../language/ast.ts";
import { print } from "../language/print.ts";
import { dateText, ORDINALS } from "../time/display.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";

const LONGEST_QUOTE = 80;
const COMPARISON_WORDS: Record<CompareOperator, string> = {
  "=": "is",
  "!=": "is not",
  "<": "is below",
  "<=": "is at most",
  ">": "is above",
  ">=": "is at least",
};
const EASTER_DAYS = new Map([
  [-2, "Good Friday"],
  [0, "Easter Sunday"],
  [1, "Easter Monday"],
  [39, "Ascension Day"],
  [49, "Whit Sunday"],
  [50, "Whit Monday"],
]);

/** A test as "subject is, or is not, one of these values and ranges". */
interface Membership {
  subject: Node;
  ranges: [first: number, last: number][];
  negated: boolean;
}

export function asMembership(leaf: Node): Membership | undefined {
  const [outer, ...others] = childrenOf(leaf);
  if (
    others.length === 0 ||
    others.length > 24 ||
    !others.every((other) => isNumeric(other) && Number.isInteger(other.value))
  )
    return undefined;
  const subject = ungroup(outer);
  const value = (node: Node): number => (node as NumericLiteral).value;
  if (leaf.kind === "compare") {
    const number = value(leaf.right);
    const range = {
      "=": [number, number],
      "!=": [number, number],
      "<": [-Infinity, number - 1],
      "<=": [-Infinity, number],
      ">": [number + 1, Infinity],
      ">=": [number, Infinity],
    }[leaf.operator] as [number, number];
    return { subject, ranges: [range], negated: leaf.operator === "!=" };
  }
  if (leaf.kind !== "between" && leaf.kind !== "set") return undefined;
  const members = leaf.kind === "set" ? leaf.members : [{ first: leaf.low, last: leaf.high }];
  const ranges = members.map(({ first, last = first }): [number, number] => [value(first), value(last)]);
  return ranges.every(([first, last]) => first <= last) ? { subject, ranges, negated: leaf.negated } : undefined;
}

function isOfToday(node: Node, name: string): boolean {
  return node.kind === "call" && isCallTo(node, name) && isVariable(node.args[0], "DATE");
}

/** `first`, `second and fourth` or `last`, for a test that picks a weekday's turn in the month. */
export function turnInMonth(leaf: Node): string | undefined {
  const test = leaf.uses === USES.date ? asMembership(leaf) : undefined;
  const isFromEnd = test && isOfToday(test.subject, "nth_last");
  if (!test || test.negated || !(isFromEnd || isOfToday(test.subject, "nth"))) return undefined;
  const turns = ORDINALS.flatMap((name, index) => {
    if (!test.ranges.some(([first, last]) => first <= index + 1 && index + 1 <= last)) return [];
    if (!isFromEnd) return name;
    return index === 0 ? "last" : `${name}-last`;
  });
  return turns.length > 0 ? listText(turns) : undefined;
}

/** A test that picks one turn in every so many days or weeks. */
interface Cycle {
  call: NodeOf<"call">;
  period: number;
  turn: number;
}

function asCycle({ subject, ranges }: Membership): Cycle | undefined {
  if (subject.kind !== "arithmetic" || subject.steps.length > 1 || subject.steps[0].operator !== "%") return undefined;
  const [call, period] = [subject.first, subject.steps[0].operand];
  const [[turn, lastTurn], secondRange] = ranges;
  if (secondRange || turn !== lastTurn || !isNumeric(period) || call.kind !== "call") return undefined;
  if (!Number.isInteger(period.value) || period.value < 2 || turn < 0 || turn >= period.value) return undefined;
  return { call, period: period.value, turn };
}

/** The day from which `weeks_since($DATE, day) % 2 = 0` counts. */
export function fortnightStartOf(leaf: Node): number | undefined {
  const test = leaf.uses === USES.date ? asMembership(leaf) : undefined;
  const cycle = test && !test.negated ? asCycle(test) : undefined;
  if (cycle?.period !== 2 || cycle.turn !== 0 || !isOfToday(cycle.call, "weeks_since")) return undefined;
  const start = cycle.call.args[1];
  return start.kind === "literal" && start.type === "date" ? dayOf(start.value) : undefined;
}

function cycleWords(test: Membership): string | undefined {
  const cycle = asCycle(test);
  if (!cycle) return undefined;
  const { call, period, turn } = cycle;
  const { negated } = test;
  if (isOfToday(call, "week") && period === 2) return `in ${(turn === 1) === negated ? "even" : "odd"}-numbered weeks`;
  const unit = ["week", "day"].find((name) => isOfToday(call, `${name}s_since`));
  const start = call.args[1];
  if (!unit || start.kind !== "literal" || start.type !== "date") return undefined;
  const every = period === 2 ? `every other ${unit}` : `every ${period} ${unit}s`;
  const dateOfTurn = (count: number): string => dateText(dayOf(start.value) + count * (unit === "week" ? 7 : 1));
  if (negated && period === 2 && turn === 0) return `${every}, counting from ${dateOfTurn(1)}`;
  // Only a remainder of 0 comes before the start as well.
  return `${negated ? "except " : ""}${every}, ${turn === 0 ? "counting from" : "starting on"} ${dateOfTurn(turn)}`;
}

function membershipWords({ subject, ranges }: Membership): string | undefined {
  const [[first, last], secondRange] = ranges;
  const isClosed = ranges.flat().every(Number.isFinite);
  const numbers = listText(ranges.map((range) => [...new Set(range)].join(" to ")));
  if (isOfToday(subject, "year")) {
    if (isClosed) return `in ${numbers}`;
    return last === Infinity ? `from ${first} on` : `until the end of ${last}`;
  }
  if (isOfToday(subject, "week") && isClosed)
    return `in week${secondRange || first < last ? "s" : ""} ${numbers} of each year`;
  if (secondRange || last === Infinity) return undefined;
  if (isOfToday(subject, "nth_last") && first <= 1 && last >= 1 && last <= 4)
    return `in the last ${7 * last} days of each month`;
  if (!isOfToday(subject, "days_left") || first > 0 || last < 0 || last > 27) return undefined;
  return last === 0 ? "on the last day of each month" : `in the last ${last + 1} days of each month`;
}

/** A value with a whole number of days added or taken away, which may be none. */
export function asShifted(outer: Node): { base: Node; days: number } {
  const node = ungroup(outer);
  if (node.kind !== "arithmetic" || node.steps.length > 1) return { base: node, days: 0 };
  const [{ operator, operand }] = node.steps;
  const isDays = isNumeric(operand) && operand.type === "duration" && operand.value % MS_PER_DAY === 0;
  if (!isDays || !"+-".includes(operator)) return { base: node, days: 0 };
  return { base: ungroup(node.first), days: (operator === "-" ? -operand.value : operand.value) / MS_PER_DAY };
}

/** `Good Friday`, for a day that is counted from this year's Easter. */
function easterName(node: Node): string | undefined {
  const { base, days } = asShifted(node);
  const isEaster = base.kind === "call" && isCallTo(base, "easter") && base.args.length === 1;
  if (!isEaster || !isOfToday(ungroup(base.args[0]), "year")) return undefined;
  return EASTER_DAYS.get(days) ?? `${dayApart(days)} Easter Sunday`;
}

export function dayApart(days: number): string {
  return `the day ${Math.abs(days) === 1 ? "" : `${Math.abs(days)} days `}${days < 0 ? "before" : "after"}`;
}

function calendarWords(leaf: Node): string | undefined {
  if (leaf.kind === "compare" && "!=".includes(leaf.operator) && isVariable(leaf.left, "DATE")) {
    const name = easterName(leaf.right);
    if (name) return `${leaf.operator === "!=" ? "except " : ""}on ${name}`;
  }
  const test = asMembership(leaf);
  if (!test) return undefined;
  const words = membershipWords(test);
  return words ? `${test.negated ? "except " : ""}${words}` : cycleWords(test);
}

function testWords(leaf: Node): string {
  const shown = (node: Node): string => {
    if (isVariable(node, "DATE") || isVariable(node, "TIME") || isVariable(node, "WEEKDAY"))
      return `the ${print(node).slice(1).toLowerCase()}`;
    if (node.kind === "sun" && node.name !== "DAYLIGHT") return node.name.toLowerCase();
    const { base, days } = asShifted(node);
    if (days !== 0 && isVariable(base, "DATE")) return days > 1 ? `the day ${days} days later` : dayApart(days);
    return easterName(node) ?? excerpt(print(node), LONGEST_QUOTE);
  };
  const not = "negated" in leaf && leaf.negated ? "not " : "";
  switch (leaf.kind) {
    case "compare": {
      const isTime = (leaf.left.kind === "variable" || leaf.left.kind === "sun") && !"!=".includes(leaf.operator);
      const words = isTime
        ? { "<": "is before", "<=": "is no later than", ">": "is after", ">=": "has reached" }[leaf.operator as string]
        : undefined;
      return `${shown(leaf.left)} ${words ?? COMPARISON_WORDS[leaf.operator]} ${shown(leaf.right)}`;
    }
    case "between":
      return `${shown(leaf.subject)} is ${not}between ${shown(leaf.low)} and ${shown(leaf.high)}`;
    case "set": {
      const members = leaf.members.map(({ first, last }) =>
        last ? `${shown(first)} to ${shown(last)}` : shown(first),
      );
      return `${shown(leaf.subject)} is ${not}${excerpt(listText(members, "or"), LONGEST_QUOTE)}`;
    }
    case "match": {
      const verb = { IN: `is ${not}in`, CONTAINS: not ? "does not contain" : "contains", LIKE: `is ${not}like` }[
        leaf.operator
      ];
      return `${shown(leaf.left)} ${verb} ${shown(leaf.right)}`;
    }
    case "blank":
      return `${shown(leaf.subject)} is ${not}${leaf.state.toLowerCase()}`;
    default:
      return `${shown(leaf)} is true`;
  }
}

/** A condition on the calendar or the data, as words that can follow a statement of hours. */
export function conditionWords(leaf: Node): string {
  return (leaf.uses === USES.date && calendarWords(leaf)) || `when ${testWords(leaf)}`;
}
