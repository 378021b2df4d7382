import { FUNCTIONS_BY_NAME } from "../evaluate/functions.ts";
import { childrenOf, isNumeric, type NumericLiteral, ungroup } from "../language/ast.ts";
import { type Fix, fix, replace } from "../language/diagnostic.ts";
import { noneOf, test as phrase } from "../schedule/phrase.ts";
import type { VariableTest } from "../schedule/readable.ts";
import { timeLiteral } from "../schedule/style.ts";
import { WEEKDAYS } from "../schedule/timetable.ts";
import { writeWeekdays } from "../schedule/writing.ts";
import { weekdayNumber } from "../time/calendar.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { lengthText } from "../time/wording.ts";
import { boundOf } from "./bounds.ts";
import type { Lint, LintContext } from "./context.ts";
import { morningUntil, overnightFix } from "./overnight.ts";

const code = "out-of-range";

/** People who count from 1 write 7 for Sunday. */
function sundayFixes(
  context: LintContext,
  { test, literals, isComplete }: VariableTest,
  strays: NumericLiteral[],
): Fix[] {
  if (!isComplete || strays.some(({ value }) => value !== 7)) return [];
  const { weekdayZero } = context.style;
  const sunday = weekdayNumber(0, weekdayZero);
  const title = `Use ${sunday} for Sunday`;
  const isList =
    test.kind === "set"
      ? test.members.every(({ last }) => !last)
      : test.kind === "compare" && "!=".includes(test.operator);
  if (isList) return [fix(title, ...strays.map((literal) => replace(literal, String(sunday))))];
  if (literals.length !== 2 || literals[1].value !== 7) return [];
  const weekdays = WEEKDAYS.filter(
    (weekday) => weekday === 0 || weekdayNumber(weekday, weekdayZero) >= literals[0].value,
  );
  const days = writeWeekdays(weekdays, context.style);
  return [fix(title, replace(test, ("negated" in test && test.negated ? noneOf(days) : days).text))];
}

function checkWeekday(context: LintContext, found: VariableTest): void {
  const bound = boundOf(found);
  const isExclusiveEnd = ({ value }: NumericLiteral): boolean =>
    value === 7 && bound?.side === "high" && !bound.included;
  const strays = found.literals.filter(
    (literal) => (literal.value < 0 || literal.value > 6 || literal.value % 1 !== 0) && !isExclusiveEnd(literal),
  );
  if (strays.length === 0) return;
  const [first, last] = context.style.weekdayZero === "monday" ? ["Monday", "Sunday"] : ["Sunday", "Saturday"];
  const message = `There is no weekday ${strays[0].text}. They run from 0 (${first}) to 6 (${last}).`;
  context.report(strays[0], { code, message, fixes: sundayFixes(context, found, strays) }, [found.test]);
}

function checkTime(context: LintContext, { test, literals }: VariableTest): void {
  const stray = literals.find(({ value }) => value < 0 || value > MS_PER_DAY);
  if (!stray) return;
  const fixes: Fix[] = [];
  const endMs = stray.value - MS_PER_DAY;
  if (
    test.kind === "between" &&
    !test.negated &&
    stray === test.high &&
    isNumeric(test.low) &&
    endMs > 0 &&
    endMs < test.low.value &&
    endMs % 1 === 0
  ) {
    const morning = morningUntil(endMs, timeLiteral(endMs, { ...context.style, raw: stray.type === "number" }));
    fixes.push(overnightFix(context, { range: test, evening: phrase(`$TIME >= ${test.low.text}`), morning, endMs }));
  }
  const where =
    stray.value < 0
      ? "is before midnight"
      : `is ${lengthText(Math.min(stray.value, Number.MAX_SAFE_INTEGER))} after midnight`;
  context.report(
    stray,
    { code, message: `${stray.text} ${where}, but $TIME runs from 00:00 to 24:00 and then starts again.`, fixes },
    [test],
  );
}

/** `$WEEKDAY = 7` and `month($DATE) = 13` name something that never comes. */
export const outOfRange: Lint = (context) => {
  for (const found of context.variableTests) {
    if (found.variable === "WEEKDAY") checkWeekday(context, found);
    if (found.variable === "TIME") checkTime(context, found);
  }
  for (const node of context.nodes) {
    if (node.kind !== "set" && !(node.kind === "compare" && node.operator === "=")) continue;
    const [subject, ...others] = childrenOf(node).map(ungroup);
    if (subject.kind !== "call" || Object.hasOwn(context.program.settings.functions, subject.name)) continue;
    const [least, most] = FUNCTIONS_BY_NAME.get(subject.name)?.range ?? [-Infinity, Infinity];
    const stray = others.filter(isNumeric).find(({ value }) => value < least || value > most);
    if (stray && context.isClean(node))
      context.report(
        stray,
        { code, message: `${subject.name} runs from ${least} to ${most}, so it is never ${stray.text}.` },
        [node],
      );
  }
};
