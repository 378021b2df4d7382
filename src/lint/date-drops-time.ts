import { fix, guess, replace } from "../base/changes.ts";
import { dateLiteral } from "../hours/write/style.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import type { Lint } from "./context.ts";

/** `$DATE >= #2026-06-01T18:00#` starts at midnight: a date meets a datetime by its day. */
export const dateDropsTime: Lint = (context) => {
  for (const { test, variable, variableNode, literals } of context.variableTests) {
    const datetimes = literals.filter(({ type }) => type === "datetime");
    const timed = datetimes.find(({ value }) => value % MS_PER_DAY !== 0);
    if (variable !== "DATE" || !timed) continue;
    const isEquality =
      test.kind === "compare"
        ? "!=".includes(test.operator)
        : test.kind === "set" && test.members.every(({ last }) => !last);
    const fixes = [
      ...(isEquality ? [] : [fix("Compare $DATE + $TIME", replace(variableNode, "$DATE + $TIME"))]),
      guess(
        "Keep the date alone",
        ...datetimes.map((literal) => replace(literal, dateLiteral(dayOf(literal.value), context.style))),
      ),
    ];
    context.reportHabit(
      variable,
      test,
      { code: "date-drops-time", message: `$DATE is a whole day, so the time in ${timed.text} is ignored.`, fixes },
      [test],
    );
  }
};
