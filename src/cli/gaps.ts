import { countText } from "../base/prose.ts";
import { compileSchedule, type Interval } from "../index.ts";
import { zoneOf } from "../rule/inputs.ts";
import { addYears } from "../time/calendar.ts";
import { lengthText } from "../time/display.ts";
import { requireZone } from "./failure.ts";
import { type Input, ruleIdOf, type Settings } from "./input.ts";
import type { Remark } from "./report.ts";
import { dayIn, intervalText, NOW, wholeDay, windowIn } from "./when.ts";

/** A nightly gap comes 365 times a year, and the first few say it all. */
const LISTED_GAPS = 10;

export function findGaps(input: Input, flags: Settings & { within?: string }): { gaps: Interval[]; remarks: Remark[] } {
  requireZone(input);
  const { document, label } = input;
  const zone = zoneOf(document.timeZone);
  const window = windowIn(
    zone,
    flags.from ?? wholeDay(dayIn(zone, NOW)),
    flags.to,
    (firstDay) => addYears(firstDay, 1) - 1,
  );
  const within = flags.within === undefined ? undefined : ruleIdOf(input, flags.within);
  const { gaps, broken } = compileSchedule(document).gaps({ ...window, within });
  const error = (code: string, message: string): Remark => ({
    problem: { file: label, severity: "error", code, message },
  });
  const nameOf = (id: string): string | undefined => document.rules.find((rule) => rule.id === id)?.name;
  const remarks = [
    ...broken.map(({ id, message }) => error("bad-rule", `${nameOf(id)} fills no gap: ${message}`)),
    ...gaps
      .slice(0, LISTED_GAPS)
      .map((gap) => error("gap", `Nothing shows ${intervalText(zone, gap)} (${lengthText(gap.end - gap.start)}).`)),
  ];
  const unlisted = gaps.length - LISTED_GAPS;
  if (unlisted > 0) remarks.push(error("gap", `And ${countText(unlisted, "more gap")}. --json lists them all.`));
  return { gaps, remarks };
}
