import type { Diagnostic } from "../base/errors.ts";
import { orError, RuleError } from "../base/errors.ts";
import { whileTabulating } from "../rule/reporting.ts";

export interface Failure {
  code: string;
  message: string;
  diagnostics: Diagnostic[];
}

/** A query's value or its failure, as plain data that can cross from a worker. */
export type Answer<Value> = { value: Value; failure?: undefined } | { value?: undefined; failure: Failure };

export function answerOf<Value>(query: () => Value): Answer<Value> {
  const value = orError(query);
  if (!(value instanceof RuleError)) return { value };
  return { failure: { code: value.code, message: value.message, diagnostics: value.diagnostics } };
}

/** The library's message tells a programmer what to call. The page has tried that already. */
export function withoutHolidays({ code, diagnostics }: Failure): Failure {
  const message =
    "This needs the public holidays of the schedule's region, which are not at hand. The notice above says why.";
  return { code, message, diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, message })) };
}

/** For a query about a rule or a schedule, within one budget. The page shows a fault's place itself, so the message has none. */
export function answerAbout<Value>(input: object, query: () => Value): Answer<Value> {
  const answer = answerOf(() => whileTabulating("source" in input ? String(input.source) : "", query));
  if (answer.failure?.code === "holidays-not-loaded") return { failure: withoutHolidays(answer.failure) };
  const [first] = answer.failure?.diagnostics ?? [];
  return answer.failure && first ? { failure: { ...answer.failure, message: first.message } } : answer;
}
