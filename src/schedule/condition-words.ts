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
import { excerpt } from "../language/diagnostic.ts";
import { print } from "../language/print.ts";
import { dayOf } from "../time/units.ts";
import { dateText, listText, MONTH_NAMES, monthDayText, ORDINALS } from "../time/wording.ts";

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
]);

/** A test as "subject is, or is not, one of these values and ranges". */
interface Membership {
  subject: Node;
  ranges: [NumericLiteral, NumericLiteral][];
  negated: boolean;
}

function asMembership(leaf: Node): Membership | undefined {
  let pairs: Node[][] = [];
  if (leaf.kind === "compare" && (leaf.operator === "=" || leaf.operator === "!=")) pairs = [[leaf.right, leaf.right]];
  if (leaf.kind === "between") pairs = [[leaf.low, leaf.high]];
  if (leaf.kind === "set") pairs = leaf.members.map(({ first, last }) => [first, last ?? first]);
  const isPlain = (pair: Node[]): pair is [NumericLiteral, NumericLiteral] => pair.every(isNumeric);
  if (pairs.length === 0 || pairs.length > 12 || !pairs.every(isPlain)) return undefined;
  if (leaf.kind === "between" && pairs[0][0].value > pairs[0][1].value) return undefined;
  const negated = leaf.kind === "compare" ? leaf.operator === "!=" : "negated" in leaf && leaf.negated;
  return { subject: ungroup(childrenOf(leaf)[0]), ranges: pairs, negated };
}

function rangesText({ ranges }: Membership, spell: (value: number) => string | undefined): string | undefined {
  const texts = ranges.map(([first, last]) => {
    const ends = [spell(first.value), spell(last.value)];
    return ends.includes(undefined) ? undefined : [...new Set(ends)].join(" to ");
  });
  return texts.every((text) => text !== undefined) ? listText(texts) : undefined;
}

function isOfToday(node: Node, name: string): boolean {
  return node.kind === "call" && isCallTo(node, name) && isVariable(node.args[0], "DATE");
}

function ordinal(value: number): string | undefined {
  if (!Number.isInteger(value) || value < 1 || value > 31) return undefined;
  return value + ((Math.floor(value / 10) !== 1 && ["", "st", "nd", "rd"][value % 10]) || "th");
}

/** `first`, `second and fourth` or `last`, for a test that picks a weekday's turn in the month. */
export function turnInMonth(leaf: Node): string | undefined {
  const test = asMembership(leaf);
  if (!test || test.negated) return undefined;
  if (isOfToday(test.subject, "nth")) return rangesText(test, (value) => ORDINALS[value - 1]);
  if (!isOfToday(test.subject, "nth_last")) return undefined;
  return rangesText(test, (value) => (value === 1 ? "last" : ORDINALS[value - 1] && `${ORDINALS[value - 1]}-last`));
}

function cycleWords({ subject, ranges }: Membership): string | undefined {
  if (subject.kind !== "arithmetic" || subject.steps.length > 1 || subject.steps[0].operator !== "%") return undefined;
  const [call, period] = [subject.first, subject.steps[0].operand];
  if (
    ranges.length > 1 ||
    ranges[0][0].value !== 0 ||
    ranges[0][1].value !== 0 ||
    !isNumeric(period) ||
    call.kind !== "call"
  )
    return undefined;
  if (isOfToday(call, "week") && period.value === 2) return "in even-numbered weeks";
  const unit = ["week", "day"].find((name) => isOfToday(call, `${name}s_since`));
  const start = call.args[1];
  if (!unit || start.kind !== "literal" || start.type !== "date") return undefined;
  return `${period.value === 2 ? `every other ${unit}` : `every ${period.value} ${unit}s`}, counting from ${dateText(dayOf(start.value))}`;
}

function membershipWords(test: Membership): string | undefined {
  const { subject, ranges } = test;
  const around = (before: string, text: string | undefined, after = ""): string | undefined =>
    text && before + text + after;
  const hasRange = ranges.some(([first, last]) => first !== last);
  if (isVariable(subject, "DATE") && ranges.flat().every(({ type }) => type === "monthDay")) {
    return around(hasRange ? "from " : "on ", rangesText(test, monthDayText), " every year");
  }
  if (isOfToday(subject, "month"))
    return around(
      hasRange ? "from " : "in ",
      rangesText(test, (value) => MONTH_NAMES[value - 1]),
    );
  if (isOfToday(subject, "day")) return around("on the ", rangesText(test, ordinal), " of each month");
  if (isOfToday(subject, "year")) return around("in ", rangesText(test, String));
  if (isOfToday(subject, "week")) return around("in week ", rangesText(test, String), " of each year");
  if (isOfToday(subject, "days_left") && ranges.flat().every(({ value }) => value === 0))
    return "on the last day of each month";
  return cycleWords(test);
}

function easterWords(leaf: Node): string | undefined {
  const match = /^\$DATE (!?)= easter\(year\(\$DATE\)\)(?: ([+-]) (\d+)d)?$/.exec(print(leaf));
  if (!match) return undefined;
  const days = Number(`${match[2] ?? ""}${match[3] ?? 0}`);
  const name = EASTER_DAYS.get(days) ?? `the day ${Math.abs(days)} days ${days < 0 ? "before" : "after"} Easter Sunday`;
  return `${match[1] ? "except " : ""}on ${name}`;
}

function calendarWords(leaf: Node): string | undefined {
  const turn = turnInMonth(leaf);
  if (turn) return `in the ${turn} seven days of each month`;
  const test = asMembership(leaf);
  const words = test && membershipWords(test);
  if (words) return test.negated ? `except ${words}` : words;
  if (leaf.kind === "compare" && isNumeric(leaf.right) && (leaf.operator === "<" || leaf.operator === "<=")) {
    const most = leaf.right.value - (leaf.operator === "<" ? 1 : 0);
    if (isOfToday(leaf.left, "days_left") && most >= 1) return `in the last ${most + 1} days of each month`;
    if (isOfToday(leaf.left, "day") && most >= 2) return `in the first ${most} days of each month`;
  }
  return easterWords(leaf);
}

function testWords(leaf: Node): string {
  const shown = (node: Node): string => {
    if (isVariable(node, "DATE") || isVariable(node, "TIME") || isVariable(node, "WEEKDAY"))
      return `the ${print(node).slice(1).toLowerCase()}`;
    return excerpt(print(node), LONGEST_QUOTE);
  };
  const not = "negated" in leaf && leaf.negated ? "not " : "";
  switch (leaf.kind) {
    case "compare": {
      const isTime = leaf.left.kind === "variable" && !"!=".includes(leaf.operator);
      const words = isTime
        ? { "<": "is before", "<=": "is up to", ">": "is after", ">=": "is from" }[leaf.operator as string]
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
