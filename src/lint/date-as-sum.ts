import { type Fix, fix, guess, replace } from "../base/changes.ts";
import { nameLiteral } from "../hours/write/style.ts";
import { isNumeric, MIRRORED, type Node, type Test } from "../language/ast.ts";
import { comparedIn } from "../language/names.ts";
import { daysInMonth, epochDayOf, existingDay } from "../time/calendar.ts";
import { dateText, MONTH_NAMES } from "../time/display.ts";
import { isoDate } from "../time/iso.ts";
import type { Lint, LintContext } from "./context.ts";
import { replaceByRange } from "./dashed-range.ts";

const SUM = /^(\d{1,4})([-/.])(\d{1,4})(?:\2(\d{1,4}))?$/;
/** Mending a member searches its set. The rest are found once these are mended. */
const MOST_MEMBERS = 200;
const YEAR_1900 = epochDayOf(1900, 1, 1);
const A_LEAP_YEAR = 2000;

function wholeDates(node: Node, [a, b, c]: number[]): Fix[] {
  const days = [existingDay(a, b, c), existingDay(c, b, a), existingDay(c, a, b)];
  return [...new Set(days)].flatMap((day) =>
    day !== undefined && day >= YEAR_1900 ? fix(`Change to ${dateText(day)}`, replace(node, isoDate(day))) : [],
  );
}

/** Which end of a month a test needs. Undefined where it asks for all of it. */
function endNeeded(test: Test, node: Node): "first" | "last" | undefined {
  if (test.kind === "between") return test.low === node ? "first" : "last";
  if (test.kind === "set") {
    const member = test.members.find(({ first, last }) => last && (first === node || last === node));
    return member && (member.first === node ? "first" : "last");
  }
  if (test.kind !== "compare" || "!=".includes(test.operator)) return undefined;
  const operator = test.left === node ? MIRRORED[test.operator] : test.operator;
  return operator === ">=" || operator === "<" ? "first" : "last";
}

function wholeMonth(context: LintContext, test: Test, node: Node, [month, year]: number[]): Fix[] {
  if (existingDay(year, month, 1) === undefined || year < 1900) return [];
  const days = { first: epochDayOf(year, month, 1), last: epochDayOf(year, month, daysInMonth(year, month)) };
  const end = endNeeded(test, node);
  if (end) return [fix(`Change to ${dateText(days[end])}`, replace(node, isoDate(days[end])))];
  const change = replaceByRange(context, test, node, `${isoDate(days.first)}..${isoDate(days.last)}`);
  return change ? [fix(`Cover all of ${MONTH_NAMES[month - 1]} ${year}`, change)] : [];
}

/** Two small numbers may also be a range of days, so even the only day that they can name is a guess. */
function daysOfEveryYear(node: Node, [a, b]: number[]): Fix[] {
  const orders =
    a === b
      ? [[a, b]]
      : [
          [a, b],
          [b, a],
        ];
  return orders
    .filter(([month, day]) => existingDay(A_LEAP_YEAR, month, day) !== undefined)
    .map(([month, day]) =>
      guess(
        `Change to ${day} ${MONTH_NAMES[month - 1]} every year`,
        replace(node, `${nameLiteral(MONTH_NAMES[month - 1])} ${day}`),
      ),
    );
}

function readings(context: LintContext, test: Test, node: Node, numbers: number[]): Fix[] {
  if (numbers.length === 3) return wholeDates(node, numbers);
  return numbers.some((number) => number > 31)
    ? wholeMonth(
        context,
        test,
        node,
        numbers.toSorted((a, b) => a - b),
      )
    : daysOfEveryYear(node, numbers);
}

/** `2026-3-1`, `01/03/2026`, `2027-06` and `12-25` are sums, not dates. */
export const dateAsSum: Lint = (context) => {
  for (const { test, variable } of context.variableTests) {
    if (variable !== "DATE") continue;
    for (const node of comparedIn(test).slice(0, MOST_MEMBERS)) {
      const canBeSum =
        node.kind === "arithmetic" || (isNumeric(node) && node.type === "number" && node.value % 1 !== 0);
      const [text, a, , b, c] = (canBeSum && SUM.exec(context.text(node))) || [];
      if (!text) continue;
      const message = `${text} is read as a ${node.kind === "literal" ? "number" : "sum"}. Write a date as in 2026-03-01, or a day of every year as in DEC 25.`;
      const fixes = readings(context, test, node, (c ? [a, b, c] : [a, b]).map(Number));
      context.reportHabit(text, node, { code: "wrong-unit", message, fixes }, [test]);
    }
  }
};
