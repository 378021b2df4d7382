import { excerpt } from "../../language/diagnostic.ts";
import { check } from "../../rule/compile.ts";
import { countText } from "../../time/wording.ts";
import type { ScheduleDocument } from "../document.ts";

const MOST_LISTED = 10;

/** What `check` warns of in the enabled rules. Export can turn a typo into a plain FALSE, which hides it for good. */
export function mistakesIn({ rules, weekdayZero, data }: ScheduleDocument, onlyCode?: string): string[] {
  const mistakes = rules
    .filter(({ enabled }) => enabled)
    .flatMap(({ name, source }) =>
      check(source, { weekdayZero, data })
        .filter(({ severity, code }) => severity === "warning" && code === (onlyCode ?? code))
        .map(({ line, column, message }) => `“${excerpt(name)}” ${line}:${column}: ${message}`),
    );
  const unlisted = mistakes.splice(MOST_LISTED).length;
  return unlisted > 0 ? [...mistakes, `And ${countText(unlisted, "more warning")}.`] : mistakes;
}
