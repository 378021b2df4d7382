import { ifAffordable, MAX_STEPS, withBudget } from "../base/budget.ts";
import type { Finding } from "../base/errors.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import { alwaysTrue } from "./always-true.ts";
import { bareValue } from "./bare-value.ts";
import { type Lint, LintContext } from "./context.ts";
import { dashedRange } from "./dashed-range.ts";
import { dateDropsTime } from "./date-drops-time.ts";
import { dateNotMidnight } from "./date-not-midnight.ts";
import { followThrough } from "./follow-through.ts";
import { instantOnly } from "./instant-only.ts";
import { integerDivision } from "./integer-division.ts";
import { loneMember } from "./lone-member.ts";
import { mismatchedKind } from "./mismatched-kind.ts";
import { mixedAndOr } from "./mixed-and-or.ts";
import { negativeRemainder } from "./negative-remainder.ts";
import { neverTrue } from "./never-true.ts";
import { notDrawable } from "./not-drawable.ts";
import { outOfRange } from "./out-of-range.ts";
import { redundant } from "./redundant.ts";
import { reversedRange } from "./reversed-range.ts";
import { turnedNotEqual } from "./turned-not-equal.ts";
import { unknownField } from "./unknown-field.ts";
import { weekParity } from "./week-parity.ts";
import { wrongUnit } from "./wrong-unit.ts";

/** Causes before their symptoms: what one check reports, the later ones leave alone. */
const ON_WORDING: Lint[] = [
  dashedRange,
  loneMember,
  bareValue,
  unknownField,
  turnedNotEqual,
  mismatchedKind,
  wrongUnit,
  outOfRange,
  dateNotMidnight,
  dateDropsTime,
  reversedRange,
  instantOnly,
  weekParity,
  negativeRemainder,
  integerDivision,
];
/** These read the timetable, and are skipped for a rule that is too intricate to have one. */
const ON_MEANING: Lint[] = [neverTrue, alwaysTrue, mixedAndOr, redundant];

function run(checks: Lint[], context: LintContext): Finding[] {
  for (const check of checks) ifAffordable(() => check(context), MAX_STEPS / 8);
  return context.findings;
}

export function lint(tabulator: Tabulator): Finding[] {
  const context = new LintContext(tabulator);
  run(ON_WORDING, context);
  withBudget(() => notDrawable(context));
  run(ON_MEANING, context);
  return followThrough(tabulator.program, context.findings, (fixed) =>
    run(ON_WORDING, new LintContext(new Tabulator(fixed))),
  );
}
