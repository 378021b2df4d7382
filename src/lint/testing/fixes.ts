import { expect } from "vitest";
import { applyChanges } from "../../base/changes.ts";
import type { Diagnostic } from "../../base/errors.ts";
import { type CheckOptions, check, compile } from "../../rule/compile.ts";
import { internalsOf } from "../../rule/rule.ts";
import { epochDayOf } from "../../time/calendar.ts";
import { Tabulator } from "../../timetable/tabulator.ts";
import { clip, sameTimes, smooth } from "../../timetable/timetable.ts";

const YEARS = { fromDay: epochDayOf(2026, 1, 1), toDay: epochDayOf(2028, 4, 1) };

export function codesOf(source: string, options?: CheckOptions): string[] {
  return check(source, options).map(({ code }) => code);
}

function warningsOf(source: string, options?: CheckOptions): Diagnostic[] {
  return check(source, options).filter(({ severity }) => severity !== "info");
}

/**
 * Expects one diagnostic, and gives the text after each of its fixes, by title. Every fix must parse, remove
 * the diagnostic, bring no warning, keep the comments, and leave a portable rule portable.
 */
export function fixesOf(source: string, code: string, options?: CheckOptions): Record<string, string> {
  const diagnostics = check(source, options);
  expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
  const isPortable = (text: string): boolean =>
    !codesOf(text, { ...options, dialect: "portable" }).includes("not-portable");
  const fixed = diagnostics[0].fixes.map(({ title, changes }) => {
    const text = applyChanges(source, changes);
    expect(warningsOf(text, options), text).toEqual([]);
    expect(codesOf(text, options), text).not.toContain(code);
    expect(text.match(/\/\/.*/g), text).toEqual(source.match(/\/\/.*/g));
    // Only a calendar function can say "the 25th of any month".
    if (isPortable(source) && !title.startsWith("Compare the")) expect(text).toSatisfy(isPortable);
    return [title, text];
  });
  return Object.fromEntries(fixed);
}

/** Whether two rules look the same to a person from 2026 to the leap day of 2028: a stray millisecond counts for nothing. */
export function looksTheSame(left: string, right: string, options?: CheckOptions): boolean {
  const [a, b] = [left, right].map((source) => {
    const { program } = internalsOf(compile(source, options));
    return clip(smooth(new Tabulator(program).tabulate(YEARS).on), YEARS);
  });
  return sameTimes(a, b);
}
