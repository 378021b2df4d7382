import { ifAffordable } from "../base/budget.ts";
import { type Diagnostic, RuleError, toDiagnostics } from "../base/errors.ts";
import { unloadedHolidays } from "../evaluate/place-needs.ts";
import { runnable } from "../evaluate/program.ts";
import { lint } from "../lint/lint.ts";
import { compareMeaning } from "../timetable/equivalence.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import { programOf, type RuleOptions, readProgram } from "./options.ts";
import { internalsOf, Rule } from "./rule.ts";

export interface CheckOptions extends RuleOptions {
  /** Sample data. With it, a field that it lacks gets a warning. */
  data?: unknown;
}

/** A rule's errors or, if it has none, its warnings. Never throws. */
export function check(source: string, options?: CheckOptions): Diagnostic[] {
  const { program, errors } = readProgram(source, options);
  if (!program) return toDiagnostics(typeof source === "string" ? source : "", errors);
  const unloaded = unloadedHolidays(program.root, program.environment);
  return toDiagnostics(source, unloaded ? [unloaded] : lint(new Tabulator(program)));
}

/** Throws a `RuleError` with the diagnostics if the text has errors. */
export function compile(source: string, options?: RuleOptions): Rule {
  return new Rule(programOf(source, options));
}

/** Whether two rules are true at exactly the same times, for all time and any data. */
export function equivalent(left: Rule, right: Rule): boolean {
  const [a, b] = [left, right].map((rule) => runnable(internalsOf(rule).program));
  const verdict = ifAffordable(() => compareMeaning(a, b));
  if (verdict !== undefined) return verdict;
  throw new RuleError(
    "undecidable",
    "No difference between these rules was found, but it cannot be proved that they agree on all dates and data.",
  );
}
