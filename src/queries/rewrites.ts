import { orError, RuleError } from "../base/errors.ts";
import { environmentOf } from "../evaluate/environment.ts";
import { parseProgram } from "../evaluate/program.ts";
import { closeDuring } from "../hours/edit/edit-rule.ts";
import { USES } from "../language/ast.ts";
import { lint } from "../lint/lint.ts";
import type { DeviceText } from "../rewrite/device-text.ts";
import { format, makeReadable, simplify } from "../rule/rewrite.ts";
import { deviceTextOf, Rule } from "../rule/rule.ts";
import { sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";

export type Rewrite = "format" | "readable" | "simplify";

export function rewrite(
  { source, environment }: Subject,
  { kind, hour12 }: { kind: Rewrite; hour12: boolean },
): string {
  if (kind === "format") return format(source);
  return kind === "readable" ? makeReadable(source, { ...environment, hour12 }) : simplify(source, environment);
}

/** What someone who copies the rule to a device should know, since the device text no longer shows it. */
export function deviceCautions(subject: Subject, { isDataBroken }: { isDataBroken: boolean }): string[] {
  const { program, tabulator } = sessionOf(subject);
  const warning = lint(tabulator).find(({ severity }) => severity === "warning");
  const dataUsed = isDataBroken
    ? "the last data that worked, since the Data tab has an error"
    : "the data as it is now";
  return [
    ...(warning ? [`The rule has a warning: ${warning.message}`] : []),
    ...(program.root.uses & USES.data ? [`The copy holds ${dataUsed}, and will not follow changes.`] : []),
  ];
}

/** Null where the rule needs a range and none is given. */
export function portable(subject: Subject, range: { from?: string; to?: string }): DeviceText | null {
  const { program } = sessionOf(subject);
  const text = orError(() => deviceTextOf(new Rule(program), { ...range, ...subject.environment }));
  if (!(text instanceof RuleError)) return text;
  if (text.code === "range-needed") return null;
  throw text;
}

/** The rule's text, turned off during the events of an imported calendar. */
export function closeDuringEvents(subject: Subject, { events }: { events: string }): { source: string; note?: string } {
  const { source, takesNights } = closeDuring(sessionOf(subject).program, parseProgram(events, environmentOf()));
  return takesNights
    ? { source, note: "A closed day takes its own night along. The night before it stays on." }
    : { source };
}
