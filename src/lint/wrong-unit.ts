import { fix, guess, replace } from "../base/changes.ts";
import { dateLiteral, timeLiteral } from "../hours/write/style.ts";
import type { Node, NumericLiteral, VariableName } from "../language/ast.ts";
import { END_INSTANT_MS, existingDay } from "../time/calendar.ts";
import { dateText, lengthText, timeText } from "../time/display.ts";
import { dayOf, MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND } from "../time/units.ts";
import { fitsAfternoon } from "./afternoon.ts";
import { andOthers, type Lint, type LintContext } from "./context.ts";

interface Unit {
  name: string;
  /** The milliseconds that a number stands for in this unit, if it can be in this unit at all. */
  read(literal: NumericLiteral): number | undefined;
}

/** 06:00 the next morning, for those who count on past midnight. */
const LATEST_SECONDS = 30 * 3600;

const upTo =
  (most: number, ms: number) =>
  ({ value }: NumericLiteral) =>
    value <= most ? Math.round(value * ms) : undefined;

function clockMs(hhmm: number): number | undefined {
  if (hhmm > 2400 || hhmm % 100 >= 60 || hhmm % 1 !== 0) return undefined;
  return Math.floor(hhmm / 100) * MS_PER_HOUR + (hhmm % 100) * MS_PER_MINUTE;
}

/** 9.30 is half past nine, and so is 9.5. Four digits, as in 0015, are never hours alone. */
const HOURS: Unit = {
  name: "hours",
  read(literal) {
    if (/^\d{4}$/.test(literal.text)) return undefined;
    const isClock = /^\d+\.(\d0|[14]5)$/.test(literal.text);
    return (isClock ? clockMs(Math.round(literal.value * 100)) : undefined) ?? upTo(24, MS_PER_HOUR)(literal);
  },
};

/** Likeliest first. */
const TIME_UNITS: Unit[] = [
  HOURS,
  { name: "hours and minutes", read: ({ value }) => clockMs(value) },
  { name: "minutes", read: upTo(1440, MS_PER_MINUTE) },
  { name: "seconds", read: upTo(LATEST_SECONDS, MS_PER_SECOND) },
];

function dayMs(year: number, month: number, day: number): number | undefined {
  const epochDay = year >= 1900 && year < 2200 ? existingDay(year, month, day) : undefined;
  return epochDay === undefined ? undefined : epochDay * MS_PER_DAY;
}

const DATE_UNITS: Unit[] = [
  {
    name: "year, month and day",
    read: ({ value }) => dayMs(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100),
  },
  {
    name: "seconds",
    read({ value }) {
      // A few midnights in early 1970 are also plausible as seconds; only those that fall after 2001 are doubted.
      const least = value % MS_PER_DAY === 0 ? 1e9 : 1e8;
      return value >= least && value < 5e9 ? dayOf(value * MS_PER_SECOND) * MS_PER_DAY : undefined;
    },
  },
  {
    name: "microseconds",
    read: ({ value }) =>
      value >= 1e15 && value < 5e15 && value % (1000 * MS_PER_DAY) === 0 ? value / 1000 : undefined,
  },
];

interface Suspect {
  test: Node;
  literal: NumericLiteral;
}

function numbersAgainst(context: LintContext, variable: VariableName): Suspect[] {
  return context.variableTests
    .filter((found) => found.variable === variable)
    .flatMap(({ test, literals }) =>
      literals.filter(({ type, value }) => type === "number" && value > 0).map((literal) => ({ test, literal })),
    );
}

function suspectTimes(context: LintContext): Suspect[] {
  const numbers = numbersAgainst(context, "TIME");
  const small = numbers.filter(({ literal }) => literal.value <= 86_400);
  // Beside a real time, 1 and 1000 are the usual ways to say "just after midnight". 60000 is that even alone.
  const deliberate = small.length < numbers.length ? [1, 1000, MS_PER_MINUTE] : [MS_PER_MINUTE];
  if (small.every(({ literal }) => deliberate.includes(literal.value))) return [];
  const isInSeconds = small.some(({ literal }) => literal.value > 2400);
  return isInSeconds ? numbers.filter(({ literal }) => literal.value <= LATEST_SECONDS) : small;
}

function afternoonUnit(context: LintContext, suspects: Suspect[]): Unit[] {
  if (!context.style.hour12) return [];
  const late = suspects.filter(({ test, literal }) => fitsAfternoon(context, test, literal, HOURS.read(literal) ?? 0));
  const literals = new Set(late.map(({ literal }) => literal));
  const read = (literal: NumericLiteral): number =>
    (HOURS.read(literal) ?? 0) + (literals.has(literal) ? MS_PER_DAY / 2 : 0);
  return late.length > 0 ? [{ name: "afternoon hours", read }] : [];
}

/** The units that all the numbers can be in. 540 may be 05:40 or nine hours in minutes, so both are offered. */
function timeUnitsFor(context: LintContext, suspects: Suspect[]): Unit[] {
  const larger = suspects.filter(({ literal }) => HOURS.read(literal) === undefined);
  if (larger.length === 0) return [...afternoonUnit(context, suspects), HOURS];
  const fits = (unit: Unit, stepMs: number): boolean =>
    larger.every(({ literal }) => (unit.read(literal) ?? Number.NaN) % stepMs === 0);
  const [likeliest, ...others] = TIME_UNITS.filter((unit) => fits(unit, 1));
  return [likeliest, ...others.filter((unit) => fits(unit, 30 * MS_PER_MINUTE))].map(({ name, read }) => ({
    name,
    read: (literal) => HOURS.read(literal) ?? read(literal),
  }));
}

function firstThatFits(units: Unit[]): Unit {
  return { name: "dates", read: (literal) => units.map((unit) => unit.read(literal)).find((ms) => ms !== undefined) };
}

function reportUnits(context: LintContext, variable: VariableName, units: Unit[], suspects: Suspect[]): void {
  if (suspects.length === 0) return;
  const isTime = variable === "TIME";
  // No device reads 9.30, so its author was not writing for one.
  const isRaw = context.style.raw && suspects.every(({ literal }) => !literal.text.includes("."));
  const spell = (ms: number): string =>
    isTime
      ? timeLiteral(ms, { ...context.style, raw: isRaw || ms > MS_PER_DAY })
      : dateLiteral(dayOf(ms), context.style);
  const [{ literal }] = suspects;
  const meant = (unit: Unit): string =>
    isTime ? timeText(unit.read(literal) as number) : dateText(dayOf(unit.read(literal) as number));
  const sinceMidnight = literal.value < MS_PER_SECOND ? `${literal.value} ms` : lengthText(literal.value);
  const day = literal.value < END_INSTANT_MS ? dateText(dayOf(literal.value)) : "thousands of years away";
  const message = `$${variable} counts milliseconds, so ${literal.text} is ${isTime ? `${sinceMidnight} after midnight` : day}. Did you mean ${meant(units[0])}?${andOthers(suspects.length)}`;
  // 9.50 may be half past or ten to, and a count of seconds that is no midnight in UTC may be one on the next day elsewhere.
  const isUnsure = ({ literal: { text, value } }: Suspect): boolean =>
    isTime ? /\.(?!0+$|5$|30$|[14]5$)/.test(text) : value >= 1e8 && value % (MS_PER_DAY / MS_PER_SECOND) !== 0;
  const fixes = units.map((unit) =>
    (suspects.some(isUnsure) ? guess : fix)(
      suspects.length > 1 ? `Read them as ${unit.name}` : `Change to ${meant(unit)}`,
      ...suspects.map((suspect) => replace(suspect.literal, spell(unit.read(suspect.literal) as number))),
    ),
  );
  context.report(
    literal,
    { code: "wrong-unit", message, fixes },
    suspects.map(({ test }) => test),
  );
}

/** `$DATE = 25` and `$DATE >= 2026` ask for a part of the date. */
function reportDateParts(context: LintContext): void {
  for (const { test, variable, variableNode, literals } of context.variableTests) {
    if (variable !== "DATE") continue;
    const stray = literals.find(({ type, value }) => type === "number" && value > 0 && value < MS_PER_DAY);
    if (!stray) continue;
    const start = test.kind === "set" ? test.members.find(({ last }) => last === stray)?.first : undefined;
    if (
      start?.kind === "literal" &&
      start.type === "monthDay" &&
      stray.value > start.value % 100 &&
      existingDay(2000, Math.floor(start.value / 100), stray.value) !== undefined
    ) {
      const end = start.text.replace(/\d+$/, stray.text);
      const message = `Both ends of a range need their month: ${start.text}..${end}.`;
      context.report(stray, { code: "wrong-unit", message, fixes: [fix(`Change to ${end}`, replace(stray, end))] }, [
        test,
      ]);
      continue;
    }
    const areWithin = (least: number, most: number): boolean =>
      literals.every(({ value }) => value >= least && value <= most);
    const part = (areWithin(1, 31) && "day") || (areWithin(1900, 2200) && "year");
    const message = `$DATE counts milliseconds since 1970, so ${stray.text} is a moment on 1 January 1970. Write a date such as 2026-03-01.`;
    const fixes = part
      ? [(part === "day" ? guess : fix)(`Compare the ${part}`, replace(variableNode, `${part}($DATE)`))]
      : [];
    context.reportHabit(variable, stray, { code: "wrong-unit", message, fixes }, [test]);
  }
}

/** `$TIME > 9` is nine milliseconds. One belief about units is one cause, so it gives one warning for the rule. */
export const wrongUnit: Lint = (context) => {
  const times = suspectTimes(context);
  reportUnits(context, "TIME", timeUnitsFor(context, times), times);
  const anyDateUnit = firstThatFits(DATE_UNITS);
  const dates = numbersAgainst(context, "DATE").filter(({ literal }) => anyDateUnit.read(literal) !== undefined);
  const shared = DATE_UNITS.find((unit) => dates.every(({ literal }) => unit.read(literal) !== undefined));
  reportUnits(context, "DATE", [shared ?? anyDateUnit], dates);
  reportDateParts(context);
};
