import { fix, replace } from "../../base/changes.ts";
import type { Finding } from "../../base/errors.ts";
import type { Literal } from "../ast.ts";

const MOST_REPORTED = 20;

/** For days of every year that no test compares. Most often that is a range with a dash, as in `{DEC 24-26}`. */
export function looseDayErrors(source: string, days: readonly Literal[]): Finding[] {
  return days.slice(0, MOST_REPORTED).flatMap(({ from, to, text }, index): Finding[] => {
    const dashAfter = (end: number): string | undefined => /^ *- */.exec(source.slice(end, end + 20))?.[0];
    const previous = days[index - 1];
    if (previous && previous.to + (dashAfter(previous.to)?.length ?? -1) === from) return [];
    const dash = dashAfter(to);
    const isInBraces = source.lastIndexOf("{", from) > source.lastIndexOf("}", from);
    const [, end] =
      (dash && isInBraces && /^([a-z]+ +\d+|\d\d?)\b/i.exec(source.slice(to + dash.length, to + 40))) || [];
    if (!dash || !end)
      return [
        {
          code: "invalid-date",
          message: `${text} is a day of every year. It can only be compared with a date.`,
          from,
          to,
        },
      ];
    const month = /^\d/.test(end) ? text.replace(/\d+$/, "") : "";
    const message = `A dash subtracts. A range is written {${text}..${month}${end}}.`;
    return [
      {
        code: "invalid-date",
        message,
        from,
        to,
        fixes: [fix("Write a range", replace({ from: to, to: to + dash.length }, `..${month}`))],
      },
    ];
  });
}
