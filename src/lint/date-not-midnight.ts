import type { NumericLiteral } from "../language/ast.ts";
import { type Fix, fix, replace } from "../language/diagnostic.ts";
import type { VariableTest } from "../schedule/readable.ts";
import { END_INSTANT_MS, FIRST_INSTANT_MS } from "../time/calendar.ts";
import { dayOf, floorMod, MS_PER_DAY, MS_PER_SECOND } from "../time/units.ts";
import { dateText, timeText } from "../time/wording.ts";
import { boundOf } from "./bounds.ts";
import { andOthers, type Lint } from "./context.ts";

/** An upper end at 23:59:59 says "through that day", and does just that. */
function isEndOfDay(found: VariableTest, literal: NumericLiteral): boolean {
  const isUpperEnd = boundOf(found)?.side === "high" || (found.test.kind === "between" && found.test.high === literal);
  return isUpperEnd && floorMod(literal.value, MS_PER_DAY) >= MS_PER_DAY - MS_PER_SECOND;
}

/** `$DATE` is always a UTC midnight. A local midnight or a "now" never equals it, and makes `>=` start a day late. */
export const dateNotMidnight: Lint = (context) => {
  const strays = context.variableTests
    .filter(({ variable }) => variable === "DATE")
    .flatMap((found) =>
      found.literals
        // Beyond the calendar a number only stands for "no limit".
        .filter(
          ({ type, value }) =>
            type === "number" && value % MS_PER_DAY !== 0 && value >= FIRST_INSTANT_MS && value < END_INSTANT_MS,
        )
        .filter((literal) => !isEndOfDay(found, literal))
        .map((literal) => ({ test: found.test, literal })),
    );
  if (strays.length === 0) return;
  const [{ literal }] = strays;
  const moveTo = (pick: (ms: number) => number): Fix =>
    fix(
      `Use ${dateText(pick(literal.value))}`,
      ...strays.map((stray) => replace(stray.literal, String(pick(stray.literal.value) * MS_PER_DAY))),
    );
  // East of Greenwich, local midnight falls on the UTC day before.
  const nearest = (ms: number): number => Math.round(ms / MS_PER_DAY);
  const isAmbiguous = strays.some((stray) => nearest(stray.literal.value) !== dayOf(stray.literal.value));
  const when = `${dateText(dayOf(literal.value))} at ${timeText(Math.floor(floorMod(literal.value, MS_PER_DAY)))} UTC`;
  const message = `${literal.text} is ${when}, but $DATE is always at midnight UTC: it never equals this, and passes it a day late.${andOthers(strays.length)}`;
  context.report(
    literal,
    { code: "date-not-midnight", message, fixes: isAmbiguous ? [moveTo(dayOf), moveTo(nearest)] : [moveTo(dayOf)] },
    strays.map(({ test }) => test),
  );
};
