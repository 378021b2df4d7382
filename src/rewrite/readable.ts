import { type Change, replace, type Span } from "../base/changes.ts";
import type { Program } from "../evaluate/program.ts";
import { dateLiteral, nameLiteral, timeLiteral, weekdayLiteral } from "../hours/write/style.ts";
import { isNumeric, type NumericLiteral } from "../language/ast.ts";
import { hasComments } from "../language/comments.ts";
import { variableTestsIn } from "../language/variable-tests.ts";
import { END_INSTANT_MS, FIRST_INSTANT_MS, weekdayFromNumber } from "../time/calendar.ts";
import { abbreviate, shortDateText, timeText, weekdayItems } from "../time/display.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";

/** Raw numbers, with what they say to a person and, where one exists, the literal that means the same. */
export interface RawReading extends Span {
  hint: string;
  literal?: string;
}

function isWeekdayNumber({ type, value }: NumericLiteral): boolean {
  return type === "number" && Number.isInteger(value) && value >= 0 && value <= 6;
}

export function rawReadings({ root, environment: { weekdayZero } }: Program, hour12 = false): RawReading[] {
  const style = { raw: false, weekdayZero, hour12 };
  const weekdayOfLiteral = ({ value }: NumericLiteral): number => weekdayFromNumber(value, weekdayZero);
  return variableTestsIn(root).flatMap(({ test, variable, literals, isComplete }): RawReading[] => {
    const isPlainSet =
      test.kind === "set" && isComplete && test.members.every(({ first, last }) => !last && first.kind === "literal");
    if (variable === "WEEKDAY" && isPlainSet && literals.every(isWeekdayNumber)) {
      const weekdays = literals.map(weekdayOfLiteral);
      const hint = weekdayItems(weekdays, abbreviate, "–").join(", ");
      return [
        {
          from: literals[0].from,
          to: literals[literals.length - 1].to,
          hint,
          literal: weekdayItems(weekdays, nameLiteral, "..").join(", "),
        },
      ];
    }
    // Between names a reversed range would wrap, and so mean something else.
    const hasReversed =
      test.kind === "set" &&
      test.members.some(
        ({ first, last }) => last && (!isNumeric(first) || !isNumeric(last) || first.value > last.value),
      );
    return literals.flatMap((literal): RawReading[] => {
      const { from, to, type, value } = literal;
      if (type !== "number" || !Number.isInteger(value)) return [];
      if (variable === "WEEKDAY") {
        if (!isWeekdayNumber(literal)) return [];
        const weekday = weekdayOfLiteral(literal);
        return [
          {
            from,
            to,
            hint: weekdayItems([weekday], abbreviate, "")[0],
            literal: hasReversed ? undefined : weekdayLiteral(weekday, style),
          },
        ];
      }
      if (variable === "TIME")
        return value < 0 || value > MS_PER_DAY
          ? []
          : [{ from, to, hint: timeText(value, hour12), literal: timeLiteral(value, style) }];
      if (value < FIRST_INSTANT_MS || value >= END_INSTANT_MS) return [];
      const [day, msOfDay] = [dayOf(value), value - dayOf(value) * MS_PER_DAY];
      return [
        msOfDay === 0
          ? { from, to, hint: shortDateText(day), literal: dateLiteral(day, style) }
          : { from, to, hint: `${shortDateText(day)} ${timeText(msOfDay, hour12)} UTC` },
      ];
    });
  });
}

/** Turns raw numbers into times, dates and names, and touches nothing else. */
export function readableChanges(program: Program, hour12 = false): Change[] {
  const { source } = program;
  return rawReadings(program, hour12).flatMap((reading) => {
    if (!reading.literal || hasComments(program, reading)) return [];
    // In `=1AND`, a name would run into the keyword.
    return replace(reading, reading.literal + (/\w/.test(source[reading.to] ?? "") ? " " : ""));
  });
}
