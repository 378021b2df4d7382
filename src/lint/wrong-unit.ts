import { childrenOf, type Node, type NumericLiteral } from "../language/ast.ts";
import { fix, replace } from "../language/diagnostic.ts";
import type { VariableTest } from "../schedule/readable.ts";
import { dateLiteral, timeLiteral } from "../schedule/style.ts";
import { remember } from "../schedule/timetable.ts";
import { existingDay } from "../time/calendar.ts";
import { dayOf, MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND } from "../time/units.ts";
import { dateText, lengthText, timeText } from "../time/wording.ts";
import { andOthers, type Lint, type LintContext } from "./context.ts";

interface Unit {
  name: string;
  /** The milliseconds that a number stands for in this unit, if it can be in this unit at all. */
  read(value: number): number | undefined;
}

const upTo = (most: number, ms: number) => (value: number) => (value <= most ? Math.round(value * ms) : undefined);

/** Likeliest first. */
const TIME_UNITS: Unit[] = [
  { name: "hours", read: upTo(24, MS_PER_HOUR) },
  {
    name: "hours and minutes",
    read: (value) =>
      value <= 2400 && value % 100 < 60 && value % 1 === 0
        ? Math.floor(value / 100) * MS_PER_HOUR + (value % 100) * MS_PER_MINUTE
        : undefined,
  },
  { name: "minutes", read: upTo(1440, MS_PER_MINUTE) },
  { name: "seconds", read: upTo(86_400, MS_PER_SECOND) },
];

function dayMs(year: number, month: number, day: number): number | undefined {
  const epochDay = year >= 1900 && year < 2200 ? existingDay(year, month, day) : undefined;
  return epochDay === undefined ? undefined : epochDay * MS_PER_DAY;
}

const DATE_UNITS: Unit[] = [
  {
    name: "year, month and day",
    read: (value) => dayMs(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100),
  },
  {
    name: "seconds",
    read(value) {
      // A few midnights in early 1970 are also plausible as seconds; only those that fall after 2001 are doubted.
      const least = value % MS_PER_DAY === 0 ? 1e9 : 1e8;
      return value >= least && value < 5e9 ? dayOf(value * MS_PER_SECOND) * MS_PER_DAY : undefined;
    },
  },
];

interface Suspect {
  test: Node;
  literal: NumericLiteral;
}

function suspectsIn({ test, variable, literals }: VariableTest): Suspect[] {
  const numbers = literals.filter(({ type, value }) => type === "number" && value > 0);
  if (variable === "DATE")
    return numbers
      .filter(({ value }) => DATE_UNITS.some((unit) => unit.read(value) !== undefined))
      .map((literal) => ({ test, literal }));
  // Beside a real time, 1 and 60000 are the usual ways to say "just after midnight".
  const isSmall = ({ value }: NumericLiteral): boolean => value <= 86_400;
  const isDeliberate = ({ value }: NumericLiteral): boolean =>
    value === MS_PER_MINUTE || ((value === 1 || value === 1000) && !numbers.every(isSmall));
  return variable === "TIME"
    ? numbers.filter((literal) => isSmall(literal) && !isDeliberate(literal)).map((literal) => ({ test, literal }))
    : [];
}

function reportUnit(context: LintContext, variable: string, unit: Unit, suspects: Suspect[]): void {
  const isTime = variable === "TIME";
  const msOf = ({ value }: NumericLiteral): number => unit.read(value) as number;
  const spell = (literal: NumericLiteral): string =>
    isTime ? timeLiteral(msOf(literal), context.style) : dateLiteral(dayOf(msOf(literal)), context.style);
  const [{ literal }] = suspects;
  const meant = isTime ? timeText(msOf(literal)) : dateText(dayOf(msOf(literal)));
  const actual = isTime ? `${lengthText(literal.value)} after midnight` : dateText(dayOf(literal.value));
  const message = `$${variable} counts milliseconds, so ${literal.text} is ${actual}. Did you mean ${meant}?${andOthers(suspects.length)}`;
  const changes = suspects.map((suspect) => replace(suspect.literal, spell(suspect.literal)));
  const fixes = [fix(suspects.length > 1 ? `Read them as ${unit.name}` : `Change to ${meant}`, ...changes)];
  context.report(
    literal,
    { code: "wrong-unit", message, fixes },
    suspects.map(({ test }) => test),
  );
}

/** `2026-3-1` and `01/03/2026` are sums, not dates. */
function reportSums(context: LintContext): void {
  for (const { test, variable, isComplete } of context.variableTests) {
    const node = variable === "DATE" && !isComplete && childrenOf(test).find(({ kind }) => kind === "arithmetic");
    const parts = node && /^(\d{1,4})([-/])(\d\d?)\2(\d{1,4})$/.exec(context.text(node));
    if (!parts) continue;
    const [a, b, c] = [parts[1], parts[3], parts[4]].map(Number);
    const days = new Set(
      [existingDay(a, b, c), existingDay(c, b, a), existingDay(c, a, b)].filter(
        (day): day is number => day !== undefined && day > -25_567,
      ),
    );
    const fixes = [...days].map((day) =>
      fix(`Change to ${dateText(day)}`, replace(node, dateLiteral(day, { ...context.style, raw: false }))),
    );
    context.report(
      node,
      {
        code: "wrong-unit",
        message: `${parts[0]} is read as a sum. Write a date as year-month-day, as in 2026-03-01.`,
        fixes,
      },
      [test],
    );
  }
}

/** `$TIME > 9` is nine milliseconds. One belief about units is one cause, so it gives one warning for the rule. */
export const wrongUnit: Lint = (context) => {
  for (const [variable, units] of [
    ["TIME", TIME_UNITS],
    ["DATE", DATE_UNITS],
  ] as const) {
    const suspects = context.variableTests.filter((test) => test.variable === variable).flatMap(suspectsIn);
    const unitFor = (some: Suspect[]): Unit | undefined =>
      units.find((unit) => some.every(({ literal }) => unit.read(literal.value) !== undefined));
    const isHours = ({ literal }: Suspect): boolean => variable === "TIME" && literal.value <= 24;
    const shared = unitFor(suspects.filter((suspect) => !isHours(suspect)));
    const byUnit = new Map<Unit, Suspect[]>();
    for (const suspect of suspects) {
      const unit = (isHours(suspect) ? undefined : shared) ?? (unitFor([suspect]) as Unit);
      remember(byUnit, unit, () => []).push(suspect);
    }
    for (const [unit, some] of byUnit) reportUnit(context, variable, unit, some);
  }
  reportSums(context);
};
