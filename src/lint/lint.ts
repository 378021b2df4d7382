import { ifAffordable, MAX_STEPS, withBudget } from "../base/budget.ts";
import type { Finding } from "../base/errors.ts";
import type { Program } from "../evaluate/program.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import { isNever, smooth } from "../timetable/timetable.ts";
import { alwaysFails } from "./always-fails.ts";
import { alwaysTrue } from "./always-true.ts";
import { bareName } from "./bare-name.ts";
import { bareValue } from "./bare-value.ts";
import { type Lint, LintContext } from "./context.ts";
import { cutAtMidnight } from "./cut-at-midnight.ts";
import { dashedRange } from "./dashed-range.ts";
import { dateAsSum } from "./date-as-sum.ts";
import { dateDropsTime } from "./date-drops-time.ts";
import { dateNotMidnight } from "./date-not-midnight.ts";
import { followThrough, withoutDeadEnds } from "./follow-through.ts";
import { holidaysIncomplete } from "./holidays-incomplete.ts";
import { instantOnly } from "./instant-only.ts";
import { integerDivision } from "./integer-division.ts";
import { loneMember } from "./lone-member.ts";
import { mismatchedKind } from "./mismatched-kind.ts";
import { missingUnit } from "./missing-unit.ts";
import { mixedAndOr } from "./mixed-and-or.ts";
import { negativeRemainder } from "./negative-remainder.ts";
import { neverTrue } from "./never-true.ts";
import { notDrawable } from "./not-drawable.ts";
import { dayOutOfRange, timeOutOfRange } from "./out-of-range.ts";
import { redundant } from "./redundant.ts";
import { reversedDays, reversedTimes } from "./reversed-range.ts";
import { splitNight } from "./split-night.ts";
import { sunNight } from "./sun-night.ts";
import { turnedNotEqual } from "./turned-not-equal.ts";
import { unknownField } from "./unknown-field.ts";
import { unknownHoliday } from "./unknown-holiday.ts";
import { variablePart } from "./variable-part.ts";
import { weekParity } from "./week-parity.ts";
import { workdayZero } from "./workday-zero.ts";
import { wrongUnit } from "./wrong-unit.ts";

/** Causes before their symptoms: what one check reports, the later ones leave alone. */
const ON_WORDING: Lint[] = [
  dateAsSum,
  dashedRange,
  loneMember,
  bareValue,
  bareName,
  variablePart,
  unknownField,
  turnedNotEqual,
  missingUnit,
  mismatchedKind,
  wrongUnit,
  alwaysFails,
  dayOutOfRange,
  dateNotMidnight,
  dateDropsTime,
  reversedDays,
  // The fix for a night has to know whether its days are sound.
  timeOutOfRange,
  reversedTimes,
  sunNight,
  instantOnly,
  splitNight,
  weekParity,
  negativeRemainder,
  integerDivision,
  workdayZero,
  cutAtMidnight,
  unknownHoliday,
  holidaysIncomplete,
];
/** These read the timetable, and are skipped for a rule that is too intricate to have one. */
const ON_MEANING: Lint[] = [neverTrue, alwaysTrue, mixedAndOr, redundant];

function run(checks: Lint[], context: LintContext): Finding[] {
  for (const check of checks) ifAffordable(() => check(context), MAX_STEPS / 8);
  return context.findings;
}

function findingsOf(tabulator: Tabulator): Finding[] {
  const context = new LintContext(tabulator);
  run(ON_WORDING, context);
  withBudget(() => notDrawable(context));
  return run(ON_MEANING, context);
}

function isNeverOnUnwarned(program: Program): boolean {
  const tabulator = new Tabulator(program);
  const isOff = ifAffordable(() => isNever(smooth(new Knowledge(tabulator).bounds(program.root).may)), MAX_STEPS / 100);
  return isOff === true && !findingsOf(tabulator).some(({ severity }) => severity === "warning");
}

export function lint(tabulator: Tabulator): Finding[] {
  const { program } = tabulator;
  const findings = followThrough(program, findingsOf(tabulator), (fixed) =>
    run(ON_WORDING, new LintContext(new Tabulator(fixed))),
  );
  return withoutDeadEnds(program, findings, isNeverOnUnwarned);
}
