import { orError, type RuleError } from "../base/errors.ts";
import type { Environment } from "../evaluate/environment.ts";
import { fromLink, isLink } from "../formats/links/link.ts";
import type { ScheduleDocument } from "../schedule/document.ts";
import { documentEnvironment } from "../schedule/document.ts";

export function pastedSubject(text: string, environment: Environment): Subject | RuleError {
  if (!isLink(text)) return { source: text, environment };
  return orError(() => {
    const { document, shown } = fromLink(text, { timeZone: environment.timeZone });
    const rule = document.rules.find(({ id }) => id === shown) ?? document.rules[0];
    return subjectOf(document, rule?.source ?? "FALSE");
  });
}

/** A rule with all that its times depend on, as plain values that can cross to a worker. */
export interface Subject {
  source: string;
  environment: Environment;
  /** Which rule of which document this is, where that matters. */
  key?: string;
}

export function subjectOf(document: ScheduleDocument, source: string): Subject {
  return { source, environment: documentEnvironment(document) };
}
