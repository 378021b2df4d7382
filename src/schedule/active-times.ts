import { OverBudget, spend } from "../base/budget.ts";
import { RuleError } from "../base/errors.ts";
import { excerpt } from "../base/prose.ts";
import { dayRangeOf, zoneOf } from "../rule/inputs.ts";
import { whileTabulating } from "../rule/reporting.ts";
import { MS_PER_DAY } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";
import { type Interval, intervalsOf } from "../timetable/intervals.ts";
import type { DocumentInput, ScheduleRule } from "./document.ts";
import { compileSchedule } from "./schedule.ts";

/** Writing one row or event costs about this many steps. */
const STEPS_PER_ENTRY = 1480;

function chargeForEntries(count: number): void {
  try {
    spend(STEPS_PER_ENTRY * count);
  } catch (error) {
    throw error instanceof OverBudget
      ? new OverBudget(`${error.message} Choose a shorter range, or export fewer or simpler rules.`)
      : error;
  }
}

/** When each enabled rule is true, as people see it. */
export function activeTimes(
  input: DocumentInput,
  range: ExportRange,
): { name: string; zone: Zone; times: (Interval & { rule: ScheduleRule })[] } {
  const schedule = compileSchedule(input);
  const { name, rules, timeZone } = schedule.document;
  const [zone, days] = [zoneOf(timeZone), dayRangeOf(range?.from, range?.to)];
  const rulesById = new Map(rules.map((rule) => [rule.id, rule]));
  return whileTabulating("", () => {
    const {
      entries,
      broken: [broken],
    } = schedule.ruleTimes(days);
    if (broken)
      throw new RuleError(
        "bad-rule",
        `${excerpt(rulesById.get(broken.id)?.name ?? "")}: ${broken.message}`,
        broken.diagnostics,
      );
    const times = entries.flatMap(({ id, table }) => {
      const intervals = intervalsOf(
        table,
        zone,
        zone.instantOf(days.fromDay * MS_PER_DAY),
        zone.instantOf(days.toDay * MS_PER_DAY),
      );
      chargeForEntries(intervals.length);
      return intervals.map((interval) => ({ ...interval, rule: rulesById.get(id) as ScheduleRule }));
    });
    return { name, zone, times: times.sort((a, b) => a.start - b.start) };
  });
}

export interface ExportRange {
  /** ISO dates in the document's zone, both included. */
  from: string;
  to: string;
}
