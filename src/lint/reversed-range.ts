import { literalValue } from "../evaluate/closures.ts";
import { order } from "../evaluate/comparison.ts";
import {
  isNumeric,
  type Node,
  type NodeOf,
  type NumericLiteral,
  operandsOf,
  ungroup,
  type VariableName,
  wraps,
} from "../language/ast.ts";
import { applyChanges, type Change, type Fix, fix, replace } from "../language/diagnostic.ts";
import { allOf, anyOf, noneOf, test as phrase } from "../schedule/phrase.ts";
import { asVariableTest } from "../schedule/readable.ts";
import { WEEKDAYS } from "../schedule/timetable.ts";
import { writeWeekdays } from "../schedule/writing.ts";
import { weekdayFromNumber, weekdayNumber } from "../time/calendar.ts";
import { dayOf } from "../time/units.ts";
import { dateText, timeText, WEEKDAY_NAMES } from "../time/wording.ts";
import { type Bound, boundOf } from "./bounds.ts";
import type { Lint, LintContext } from "./context.ts";
import { asPhrase, morningUntil, overnightFix, removeOperand } from "./overnight.ts";

type Ends = [low: NumericLiteral, high: NumericLiteral];

function reversedEnds(low: Node, high: Node): Ends | undefined {
  return isNumeric(low) && isNumeric(high) && (order(literalValue(low), literalValue(high)) ?? 0) > 0
    ? [low, high]
    : undefined;
}

function swap([low, high]: Ends): Fix {
  return fix("Swap the two ends", replace(low, high.text), replace(high, low.text));
}

function spell(context: LintContext, { type, value, text }: NumericLiteral, variable?: VariableName): string {
  if (variable === "TIME") return timeText(Math.floor(value));
  if (variable === "WEEKDAY") return WEEKDAY_NAMES[weekdayFromNumber(value, context.style.weekdayZero)] ?? text;
  return variable === "DATE" && type !== "monthDay" && Math.abs(value) < 1e14 ? dateText(dayOf(value)) : text;
}

function report(
  context: LintContext,
  causes: Node[],
  ends: Ends,
  variable: VariableName | undefined,
  fixes: Fix[],
): void {
  const [low, high] = ends.map((end) => spell(context, end, variable));
  const [first] = causes;
  const reason = {
    TIME: ", and a range does not wrap past midnight",
    WEEKDAY: " in the count of weekdays",
    DATE: "",
    other: "",
  }[variable ?? "other"];
  const lead =
    first.kind === "set"
      ? "This range is empty"
      : `This is ${"negated" in first && first.negated ? "always" : "never"} true`;
  const place = { from: Math.min(...causes.map(({ from }) => from)), to: Math.max(...causes.map(({ to }) => to)) };
  context.report(
    place,
    { code: "reversed-range", message: `${lead}: ${low} is after ${high}${reason}.`, fixes },
    causes,
  );
}

function weekdaysFrom(context: LintContext, [low, high]: Ends): number[] {
  return WEEKDAYS.filter((weekday) => {
    const number = weekdayNumber(weekday, context.style.weekdayZero);
    return number >= low.value || number <= high.value;
  });
}

function wrapTitle(context: LintContext, ends: Ends, variable?: VariableName): string {
  return `Run from ${ends.map((end) => spell(context, end, variable)).join(" to ")}`;
}

function checkBetween(context: LintContext, node: NodeOf<"between">): void {
  const ends = reversedEnds(node.low, node.high);
  if (!ends) return;
  const [low, high] = ends;
  const variable = asVariableTest(node)?.variable;
  const fixes: Fix[] = [];
  if (variable === "TIME" && node.negated) {
    const day = allOf([phrase(`$TIME >= ${high.text}`), phrase(`$TIME < ${low.text}`)]);
    fixes.push(fix("Leave out the night", replace(node, context.inPlaceOf(node, day))));
  } else if (variable === "TIME") {
    fixes.push(
      overnightFix(context, {
        range: node,
        evening: phrase(`$TIME >= ${low.text}`),
        morning: morningUntil(high.value, high.text),
        endMs: high.value,
      }),
    );
  } else if (wraps({ first: low, last: high })) {
    fixes.push(
      fix(
        wrapTitle(context, ends, variable),
        replace(node, `${context.text(node.subject)} ${node.negated ? "NOT " : ""}IN {${low.text}..${high.text}}`),
      ),
    );
  } else if (variable === "WEEKDAY") {
    const days = writeWeekdays(weekdaysFrom(context, ends), { ...context.style, raw: low.type === "number" });
    fixes.push(fix(wrapTitle(context, ends, variable), replace(node, (node.negated ? noneOf(days) : days).text)));
  }
  report(context, [node], ends, variable, variable === "TIME" && high.value === 0 ? fixes : [...fixes, swap(ends)]);
}

function checkSet(context: LintContext, node: NodeOf<"set">): void {
  const reversed = node.members.flatMap((member) => {
    const ends = member.last && !wraps(member) && reversedEnds(member.first, member.last);
    return ends ? [ends] : [];
  });
  if (reversed.length === 0) return;
  const [ends] = reversed;
  const [low, high] = ends;
  const variable = asVariableTest(node)?.variable;
  const rewrite = (text: (ends: Ends) => string): Change[] =>
    reversed.map((pair) => replace({ from: pair[0].from, to: pair[1].to }, text(pair)));
  const [midnight, endOfDay] = low.type === "number" ? ["0", "86400000"] : ["00:00", "24:00"];
  const fixes: Fix[] = [];
  if (variable === "TIME" && !node.negated && reversed.length === 1) {
    const evening =
      node.members.length === 1
        ? `$TIME >= ${low.text}`
        : applyChanges(context.program.source, [replace(high, endOfDay)], node);
    fixes.push(
      overnightFix(context, {
        range: node,
        evening: phrase(evening),
        morning: morningUntil(high.value, high.text),
        endMs: high.value,
      }),
    );
  } else if (variable === "TIME") {
    fixes.push(
      fix("Run overnight", ...rewrite(([first, last]) => `${first.text}..${endOfDay}, ${midnight}..${last.text}`)),
    );
  } else if (variable === "WEEKDAY") {
    const numbers = (pair: Ends): string =>
      weekdaysFrom(context, pair)
        .map((weekday) => weekdayNumber(weekday, context.style.weekdayZero))
        .join(", ");
    fixes.push(fix(wrapTitle(context, ends, variable), ...rewrite(numbers)));
  }
  report(context, [node], ends, variable, [
    ...fixes,
    fix("Swap the two ends", ...reversed.flatMap((pair) => swap(pair).changes)),
  ]);
}

/** `$TIME >= 22:00 AND $TIME < 02:00` is the same mistake in two halves. */
function checkPairs(context: LintContext, chain: Node): void {
  const bounds = new Map<string, Bound[]>();
  for (const operand of operandsOf(chain, "and").map(ungroup)) {
    const found = operand.kind === "compare" && context.isClean(operand) ? asVariableTest(operand) : undefined;
    const bound = found && boundOf(found);
    if (!bound) continue;
    if (!bounds.has(found.variable)) bounds.set(found.variable, []);
    bounds.get(found.variable)?.push(bound);
  }
  for (const [variable, pair] of bounds as Map<VariableName, Bound[]>) {
    const [low, high] = ["low", "high"].map((side) => pair.find((bound) => bound.side === side));
    const ends = pair.length === 2 && low && high && reversedEnds(low.literal, high.literal);
    if (!ends) continue;
    const [start, end] = [asPhrase(context, low.test), asPhrase(context, high.test)];
    const [range, spare] = [pair[0].test, pair[1].test];
    const fixes: Fix[] = [];
    if (variable === "TIME") {
      const endMs = high.literal.value;
      fixes.push(overnightFix(context, { range, spare, evening: start, morning: endMs > 0 ? end : undefined, endMs }));
    } else if (variable === "WEEKDAY" || ends[0].type === "monthDay") {
      fixes.push(
        fix(
          wrapTitle(context, ends, variable),
          replace(range, context.inPlaceOf(range, anyOf([start, end]))),
          ...removeOperand(context, spare),
        ),
      );
    }
    report(
      context,
      [range, spare],
      ends,
      variable,
      variable === "TIME" && high.literal.value === 0 ? fixes : [...fixes, swap(ends)],
    );
  }
}

/** `BETWEEN {22:00, 02:00}` is empty, though its author meant a night. */
export const reversedRange: Lint = (context) => {
  for (const node of context.nodes) {
    if (node.kind === "between" && context.isClean(node)) checkBetween(context, node);
    if (node.kind === "set" && context.isClean(node)) checkSet(context, node);
  }
  for (const chain of context.wholeChains()) if (chain.kind === "and") checkPairs(context, chain);
};
