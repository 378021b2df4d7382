import { mistakesIn } from "../../formats/export/mistakes.ts";
import { compileSchedule } from "../../index.ts";
import { zoneOf } from "../../rule/inputs.ts";
import { variablesAt } from "../../server/variables.ts";
import { requireWhole, withRule } from "../failure.ts";
import type { Flags } from "../flags.ts";
import { readInput, wrongUse } from "../input.ts";
import { EXIT, lines, type Outcome, warningNotes } from "../outcome.ts";
import { printable } from "../terminal.ts";
import { NOW } from "../when.ts";

export async function evalCommand(argument: string | undefined, flags: Flags & { value?: boolean }): Promise<Outcome> {
  const input = await readInput(argument, flags);
  requireWhole(input);
  const { rules, timeZone, weekdayZero, data } = input.document;
  const moment = { at: (flags.at ?? NOW).startIn(zoneOf(timeZone)), timeZone, data };
  const context = variablesAt(moment, weekdayZero);
  // A typo is a missing field, which would otherwise pass for a plain false.
  const notes = warningNotes(mistakesIn(input.document, "unknown-field"));

  if (rules.length === 1) {
    const result = withRule(input, 0, (rule) => (flags.value ? (rule.evaluate(moment) ?? null) : rule.test(moment)));
    const code = result === false || result === null ? EXIT.problems : EXIT.fine;
    return { code, notes, output: lines([JSON.stringify(result)]), json: { result, context } };
  }
  if (flags.value) throw wrongUse("--value takes one rule. Pick it with --rule.");
  // A schedule passes over a rule that fails, but a script should hear of it.
  for (const [index, { enabled }] of rules.entries()) if (enabled) withRule(input, index, (rule) => rule.test(moment));
  const showing = compileSchedule(input.document).showingAt(moment.at);
  return {
    code: showing.length > 0 ? EXIT.fine : EXIT.problems,
    notes,
    output: lines(showing.map(({ name }) => printable(name))),
    json: { result: showing.length > 0, context, showing: showing.map(({ id, name }) => ({ id, name })) },
  };
}
