import { spend } from "../base/budget.ts";
import type { Environment } from "../evaluate/environment.ts";
import { ANY_OTHER_HOLIDAY, holidayPickOf, isAskedOfToday, supposing } from "../evaluate/holiday-picks.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import { leavesOf, type Node, USES } from "../language/ast.ts";
import { epochDayOf } from "../time/calendar.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import { clip, intersectAll, invert, isNever, smooth } from "../timetable/timetable.ts";
import type { LintContext } from "./context.ts";

/** A week at each solstice and at an equinox, between which the sun has all its extremes. */
export const SAMPLE_WEEKS = [3, 6, 12].map((month) => {
  const fromDay = epochDayOf(2027, month, 18);
  return { fromDay, toDay: fromDay + 7 };
});

/** The checks know no zone. So the sun is put on the clock of UTC, from an hour early to three hours late. */
const LONGITUDES = [15, -15, -45];

export function onSolarClock(environment: Environment, longitude: number): Environment {
  return { ...environment, timeZone: "UTC", place: { ...environment.place, longitude } };
}

/** Whether no sort of day has these operands all give an answer, as with `workday($DATE) AND holiday($DATE)`. */
export function placeRulesOut(context: LintContext, operands: readonly Node[], answer: boolean): boolean {
  const { program } = context;
  const { environment } = program;
  const isOfHolidays = (leaf: Node): boolean =>
    isAskedOfToday(leaf, "workday") || holidayPickOf(leaf, environment) !== undefined;
  const canTry = (leaf: Node): boolean =>
    isOfHolidays(leaf) ||
    (!(leaf.uses & (USES.date | USES.data)) && context.tabulator.shape(leaf).kind !== "undrawable");
  const tried = operands.filter((operand) => context.isClean(operand) && leavesOf(operand).every(canTry));
  const leaves = tried.flatMap(leavesOf);
  const [hasHolidays, hasSun] = [leaves.some(isOfHolidays), leaves.some(followsSun)];
  // One test of the sun alone is no contradiction, even where this latitude never meets it.
  if (leaves.length < 2 || !(hasHolidays || hasSun)) return false;
  const named = leaves.flatMap((leaf) => holidayPickOf(leaf, environment)?.but ?? []);
  const days = hasHolidays
    ? [null, ANY_OTHER_HOLIDAY, ...new Set(named)].map((name) => supposing(name, environment))
    : [environment];
  const cases = hasSun ? days.flatMap((day) => LONGITUDES.map((longitude) => onSolarClock(day, longitude))) : days;
  return cases.every((supposed) =>
    SAMPLE_WEEKS.every((week) => {
      spend(1000 * leaves.length);
      const tables = tried.map((operand) => {
        const { on } = new Tabulator({ ...program, environment: supposed }, operand).tabulate(week);
        return answer ? on : invert(on);
      });
      return isNever(smooth(clip(intersectAll(tables), week)));
    }),
  );
}
