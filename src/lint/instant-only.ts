import { asGuess, type Fix, fix, guess, replace } from "../base/changes.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import { afterMidnight, beforeMidnight } from "../hours/weeks.ts";
import { writeTimes } from "../hours/write/comparisons.ts";
import { isNumeric, isVariable, type Node, USES, ungroup } from "../language/ast.ts";
import { noneOf } from "../language/phrase.ts";
import type { VariableTest } from "../language/variable-tests.ts";
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../time/units.ts";
import { type Edges, uniteEdges } from "../timetable/edges.ts";
import { isNever, smooth } from "../timetable/timetable.ts";
import type { Lint, LintContext } from "./context.ts";
import { overnightFixes, replaceRange } from "./overnight.ts";

const code = "instant-only";

function isInstant({ test, literals }: VariableTest): boolean {
  if (test.kind === "compare") return test.operator === "=" || test.operator === "!=";
  if (test.kind === "between") return literals[0].value === literals[1].value;
  if (test.kind === "match") return test.operator === "IN";
  return (
    test.kind === "set" &&
    test.members.every(
      ({ first, last }) => !last || (isNumeric(first) && isNumeric(last) && first.value === last.value),
    )
  );
}

function report(context: LintContext, [test, spare]: Node[], literals: VariableTest["literals"]): void {
  if (literals.length === 0 || literals.some(({ value }) => value >= MS_PER_DAY || value % 1 !== 0)) return;
  const negated = test.kind === "compare" ? test.operator === "!=" : "negated" in test && test.negated;
  const times = [...new Set(literals.map(({ value }) => value))];
  const style = { ...context.style, raw: literals[0].type === "number" };
  const during = (title: string, pattern: Edges): Fix => {
    const hours = writeTimes(pattern, style);
    return fix(title, ...replaceRange(context, negated ? noneOf(hours) : hours, test, spare));
  };
  const lasting = (title: string, lengthMs: number): Fix[] => {
    const spans = uniteEdges(times.map((ms) => [ms, ms + lengthMs]));
    const [, endMs] = afterMidnight(spans);
    if (endMs === undefined) return [during(title, spans)];
    // Time that is ruled out cannot be handed on to the next day.
    if (negated || context.ancestorsOf(test).some(({ kind }) => kind === "not"))
      return [during(times.length > 1 ? `${title}, or until midnight` : "Last until midnight", beforeMidnight(spans))];
    const [evening, morning] = [beforeMidnight(spans), [0, endMs]].map((part) => writeTimes(part, style));
    return overnightFixes(context, { range: test, spare, evening, morning, endMs }).map((night) => ({
      ...night,
      title,
    }));
  };
  const between =
    test.kind === "set" && times.length === 2 && times[0] < times[1]
      ? [during("Run from one to the other", times)]
      : [];
  const ways = [...between, ...lasting("Last an hour", MS_PER_HOUR), ...lasting("Last a minute", MS_PER_MINUTE)];
  const fixes = [...new Map(ways.map((way) => [way.title, asGuess(way)])).values()];
  const message = `This is ${negated ? "false" : "true"} for just one millisecond ${times.length > 1 ? "at each time" : "a day"}. Give it a start and an end.`;
  context.report({ from: test.from, to: (spare ?? test).to }, { code, message, fixes }, spare ? [test, spare] : [test]);
}

/** `$TIME % 1h = 0` and `$DATE + $TIME = #2026-06-01T18:00#` are instants as well. */
function checkSum(context: LintContext, test: Node): void {
  if (test.kind !== "compare" || test.operator !== "=" || !(test.uses & USES.time) || !context.isClean(test)) return;
  const table = context.unclaimedKnowledge.table(test);
  const meetsSun = followsSun(test) && [test.left, test.right].some((side) => isVariable(side, "TIME"));
  if (!meetsSun && (!table || isNever(table) || !isNever(smooth(table)))) return;
  const subject = ungroup(test.left);
  const isRemainder = subject.kind === "arithmetic" && subject.steps[0].operator === "%";
  const period = isRemainder ? subject.steps[0].operand : undefined;
  const isOnTheBeat =
    period && isNumeric(period) && period.value > MS_PER_MINUTE && isNumeric(test.right) && test.right.value === 0;
  const fixes = isOnTheBeat ? [guess("Last a minute", replace(test, `${context.text(test.left)} < 1m`))] : [];
  context.report(
    test,
    { code, message: "This is true for just one millisecond at a time. Give it a start and an end.", fixes },
    [test],
  );
}

/** `$TIME = 09:00` is true for one millisecond, which no screen will ever show. */
export const instantOnly: Lint = (context) => {
  for (const found of context.variableTests)
    if (found.variable === "TIME" && found.isComplete && isInstant(found))
      report(context, [found.test], found.literals);
  for (const { subject, low, high, tests } of context.boundPairs)
    if (isVariable(subject, "TIME") && low.included && high.included && low.literal.value === high.literal.value)
      report(context, tests, [low.literal]);
  for (const node of context.nodes) checkSum(context, node);
};
