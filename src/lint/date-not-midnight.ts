import { type Fix, replace } from "../base/changes.ts";
import type { Node, NumericLiteral } from "../language/ast.ts";
import type { VariableTest } from "../language/variable-tests.ts";
import { END_INSTANT_MS, FIRST_INSTANT_MS } from "../time/calendar.ts";
import { dateText, timeText } from "../time/display.ts";
import { dayOf, floorMod, MS_PER_DAY, MS_PER_MINUTE, MS_PER_SECOND } from "../time/units.ts";
import { boundOf } from "./bounds.ts";
import { andOthers, type Lint } from "./context.ts";

/** An upper end at 23:59:59 says "through that day", and `>` says "after it". Both do just that. */
function closingLiterals(found: VariableTest): Set<Node | undefined> {
  const { test } = found;
  if (test.kind === "set") return new Set(test.members.map(({ last }) => last));
  if (test.kind === "between") return new Set([test.high]);
  const bound = boundOf(found);
  return new Set(bound && (bound.side === "high" || !bound.included) ? [bound.literal] : []);
}

function straysIn(found: VariableTest): NumericLiteral[] {
  // Beyond the calendar a number only stands for "no limit".
  const offMidnight = found.literals.filter(
    ({ type, value }) =>
      type === "number" && value % MS_PER_DAY !== 0 && value >= FIRST_INSTANT_MS && value < END_INSTANT_MS,
  );
  if (offMidnight.length === 0) return offMidnight;
  const closing = closingLiterals(found);
  return offMidnight.filter(
    (literal) => !closing.has(literal) || floorMod(literal.value, MS_PER_DAY) < MS_PER_DAY - MS_PER_SECOND,
  );
}

/** The day whose local midnight, or last local second, an instant most likely is. */
function localDayOf(ms: number): number {
  const isLastSecond = floorMod(ms, 15 * MS_PER_MINUTE) >= 15 * MS_PER_MINUTE - MS_PER_SECOND;
  const nearest = Math.round(ms / MS_PER_DAY);
  return isLastSecond && ms % MS_PER_DAY < MS_PER_DAY - MS_PER_SECOND ? nearest - 1 : nearest;
}

/** `$DATE` is always a UTC midnight. A local midnight or a "now" never equals it, and makes `>=` start a day late. */
export const dateNotMidnight: Lint = (context) => {
  const strays = context.variableTests
    .filter(({ variable }) => variable === "DATE")
    .flatMap((found) => straysIn(found).map((literal) => ({ test: found.test, literal })));
  if (strays.length === 0) return;
  const [{ literal }] = strays;
  const moveTo = (pick: (ms: number) => number): Fix => {
    const shown = strays.find((stray) => localDayOf(stray.literal.value) !== dayOf(stray.literal.value)) ?? strays[0];
    return {
      title: `Use ${dateText(pick(shown.literal.value))}`,
      changes: strays.map((stray) => replace(stray.literal, String(pick(stray.literal.value) * MS_PER_DAY))),
    };
  };
  // East of Greenwich, local midnight falls on the UTC day before.
  const isAmbiguous = strays.some((stray) => localDayOf(stray.literal.value) !== dayOf(stray.literal.value));
  const when = `${dateText(dayOf(literal.value))} at ${timeText(Math.floor(floorMod(literal.value, MS_PER_DAY)))} UTC`;
  const message = `${literal.text} is ${when}, but $DATE is always at midnight UTC: it never equals this, and passes it a day late.${andOthers(strays.length)}`;
  context.report(
    literal,
    { code: "date-not-midnight", message, fixes: isAmbiguous ? [moveTo(dayOf), moveTo(localDayOf)] : [moveTo(dayOf)] },
    strays.map(({ test }) => test),
  );
};
