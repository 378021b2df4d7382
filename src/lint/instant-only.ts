import { type Fix, fix, replace } from "../language/diagnostic.ts";
import { uniteEdges } from "../schedule/edges.ts";
import { noneOf } from "../schedule/phrase.ts";
import { writeHours } from "../schedule/writing.ts";
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE } from "../time/units.ts";
import type { Lint } from "./context.ts";

/** `$TIME = 09:00` is true for one millisecond, which no screen will ever show. */
export const instantOnly: Lint = (context) => {
  for (const { test, variable, literals, isComplete } of context.variableTests) {
    if (
      variable !== "TIME" ||
      !isComplete ||
      literals.length === 0 ||
      literals.some(({ value }) => value >= MS_PER_DAY || value % 1 !== 0)
    )
      continue;
    const isInstant =
      (test.kind === "compare" && (test.operator === "=" || test.operator === "!=")) ||
      (test.kind === "between" && literals[0].value === literals[1].value) ||
      (test.kind === "set" && test.members.every(({ last }) => !last)) ||
      (test.kind === "match" && test.operator === "IN");
    if (!isInstant) continue;
    const negated = test.kind === "compare" ? test.operator === "!=" : test.negated;
    const style = { ...context.style, raw: literals[0].type === "number" };
    const lasting = (title: string, pattern: readonly number[]): Fix => {
      const hours = writeHours(pattern, style);
      return fix(title, replace(test, context.inPlaceOf(test, negated ? noneOf(hours) : hours)));
    };
    const eachFor = (lengthMs: number): readonly number[] =>
      uniteEdges(literals.map(({ value }) => [value, Math.min(value + lengthMs, MS_PER_DAY)]));
    const fixes = [lasting("Last an hour", eachFor(MS_PER_HOUR)), lasting("Last a minute", eachFor(MS_PER_MINUTE))];
    if (test.kind === "set" && literals.length === 2 && literals[0].value < literals[1].value) {
      fixes.unshift(lasting("Run from one to the other", [literals[0].value, literals[1].value]));
    }
    const message = `This is ${negated ? "false" : "true"} for just one millisecond${literals.length > 1 && test.kind !== "between" ? " at each time" : " a day"}. Give it a start and an end.`;
    context.report(test, { code: "instant-only", message, fixes }, [test]);
  }
};
