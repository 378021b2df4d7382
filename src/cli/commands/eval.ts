import { compileSchedule } from "../../index.ts";
import { zoneOf } from "../../rule/inputs.ts";
import { documentEnvironment } from "../../schedule/document.ts";
import { mistakesIn } from "../../schedule/mistakes.ts";
import { variablesAt } from "../../server/variables.ts";
import { requireWhole, requireZone, withRule } from "../failure.ts";
import type { Flags } from "../flags.ts";
import { readInput, wrongUse } from "../input.ts";
import { type CommandResult, EXIT, lines, warningNotes } from "../result.ts";
import { printable } from "../terminal.ts";
import { NOW } from "../when.ts";

export async function evalCommand(
  argument: string | undefined,
  flags: Flags & { value?: boolean },
): Promise<CommandResult> {
  const when = flags.at ?? NOW;
  const input = await readInput(argument, flags, (zone) => ({ from: when.startIn(zone), to: when.startIn(zone) + 1 }));
  requireWhole(input);
  requireZone(input);
  const { rules } = input.document;
  const environment = documentEnvironment(input.document);
  const moment = { ...environment, at: when.startIn(zoneOf(environment.timeZone)) };
  const context = variablesAt(moment.at, environment);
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
