import { orError, RuleError } from "../base/errors.ts";
import { makeReadable } from "../rule/rewrite.ts";
import type { ScheduleDocument } from "./document.ts";
import { documentEnvironment } from "./document.ts";

/** Another document's rules and data, as they must be to mean the same in this one. Where both have a field, this one's stays. */
export function adoptedInto(own: ScheduleDocument, other: ScheduleDocument): Pick<ScheduleDocument, "rules" | "data"> {
  const rules = other.rules.map((rule) => {
    if (other.weekdayZero === own.weekdayZero) return rule;
    // Weekday numbers that were counted from the other day become names, which mean the same in both.
    const named = orError(() => makeReadable(rule.source, documentEnvironment(other)));
    return named instanceof RuleError ? rule : { ...rule, source: named };
  });
  const hasData = JSON.stringify(other.data) !== "{}";
  return { rules, data: hasData ? { ...(other.data as object), ...(own.data as object) } : own.data };
}
