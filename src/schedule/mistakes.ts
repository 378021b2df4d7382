import { countText, excerpt } from "../base/prose.ts";
import { check } from "../rule/compile.ts";
import type { ScheduleDocument } from "./document.ts";
import { documentEnvironment } from "./document.ts";

const MOST_LISTED = 10;

/** What `check` warns of in the enabled rules. Export can turn a typo into a plain FALSE, which hides it for good. */
export function mistakesIn(document: ScheduleDocument, onlyCode?: string): string[] {
  const environment = documentEnvironment(document);
  const mistakes = document.rules
    .filter(({ enabled }) => enabled)
    .flatMap(({ name, source }) =>
      check(source, environment)
        .filter(({ severity, code }) => severity === "warning" && code === (onlyCode ?? code))
        .map(({ line, column, message }) => `“${excerpt(name)}” ${line}:${column}: ${message}`),
    );
  const unlisted = mistakes.splice(MOST_LISTED).length;
  return unlisted > 0 ? [...mistakes, `And ${countText(unlisted, "more warning")}.`] : mistakes;
}
