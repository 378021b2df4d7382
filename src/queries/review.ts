import { ifAffordable, MAX_STEPS } from "../base/budget.ts";
import { type Diagnostic, type Finding, orError, RuleError, toDiagnostics } from "../base/errors.ts";
import { describe } from "../english/describe.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import { Fault } from "../evaluate/values.ts";
import { USES } from "../language/ast.ts";
import { lint } from "../lint/lint.ts";
import { farFromZoneText, isFarFromZone } from "../place/far-from-zone.ts";
import { type RawReading, rawReadings } from "../rewrite/readable.ts";
import { addYears } from "../time/calendar.ts";
import { dateText, timeSpanText } from "../time/display.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import { both, mergeEdges } from "../timetable/edges.ts";
import { seek } from "../timetable/intervals.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import { localDays } from "../timetable/local-days.ts";
import { timetableIn } from "../timetable/tabulator.ts";
import { isNever } from "../timetable/timetable.ts";
import { withoutHolidays } from "./answer.ts";
import { type Session, sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";

/** A notice about the clock has a day to go to in place of a spot in the text. */
export type Problem = Diagnostic & { day?: number };

export interface Review {
  source: string;
  problems: Problem[];
  hints: RawReading[];
  /** Absent while the text has errors. */
  sentence?: string;
}

interface ReviewOptions {
  hour12: boolean;
  /** Rounded by the caller, so that the clock does not ask for a new review each second. */
  nowMs: number;
}

function notice(code: string, severity: "warning" | "info", message: string, day?: number): Problem {
  return { code, severity, message, from: 0, to: 0, line: 1, column: 1, fixes: [], day };
}

/** What only the page can know, since it has the zone and the clock. */
function clockNotices(
  { program, shown, zone }: Session,
  knowledge: Knowledge,
  { hour12, nowMs }: ReviewOptions,
): Problem[] {
  if (isNever(knowledge.bounds(program.root).may)) return [];
  if (seek(shown, true, zone, nowMs) === undefined) {
    const reach = shown.needsWindow ? "is not on at any time in the next 100 years" : "will never be on again";
    return [
      notice(
        "never-again",
        "warning",
        `${program.root.uses & USES.data ? "With this data, the" : "This"} rule ${reach}.`,
      ),
    ];
  }
  return zone
    .changes(nowMs, addYears(dayOf(nowMs), 1) * MS_PER_DAY)
    .flatMap(({ atMs, offsetBeforeMs, offsetAfterMs }) => {
      const fromDay = dayOf(atMs + Math.min(offsetBeforeMs, offsetAfterMs));
      const range = { fromDay, toDay: fromDay + 1 };
      const [{ shown: hours, skipped, repeated }] = localDays(timetableIn(shown, range), zone, range);
      const moved = skipped.length > 0 ? skipped : repeated;
      const affected = mergeEdges(hours, moved, both);
      // A window that runs right through the change is only an hour shorter or longer, which surprises nobody.
      const runsThrough = hours.some(
        (edge, index) =>
          index % 2 === 0 &&
          (edge < moved[0] || edge === 0) &&
          (hours[index + 1] > moved[1] || hours[index + 1] === MS_PER_DAY),
      );
      if (affected.length === 0 || runsThrough) return [];
      const span = timeSpanText(affected[0], affected[affected.length - 1], hour12);
      const effect = skipped.length > 0 ? `go forward, so ${span} never happens` : `go back, so ${span} happens twice`;
      return [notice("clock-change", "info", `On ${dateText(fromDay)} the clocks ${effect}.`, fromDay)];
    });
}

function sunNotices({ program, zone }: Session, { nowMs }: ReviewOptions): Problem[] {
  if (!followsSun(program.root) || !isFarFromZone(program.environment.place, zone, nowMs)) return [];
  return [notice("far-from-zone", "warning", farFromZoneText(zone))];
}

export function review(subject: Subject, options: ReviewOptions): Review {
  const { source } = subject;
  const session = orError(() => sessionOf(subject));
  if (session instanceof RuleError) {
    const { diagnostics } = session.code === "holidays-not-loaded" ? withoutHolidays(session) : session;
    return { source, problems: diagnostics, hints: [] };
  }
  const { program, tabulator } = session;
  const findings: Finding[] = lint(tabulator);
  const knowledge = new Knowledge(tabulator);
  let notices: Problem[] = [];
  try {
    const isExplained = findings.some(({ severity }) => severity === "warning");
    notices = (ifAffordable(() => clockNotices(session, knowledge, options), MAX_STEPS / 4) ?? []).filter(
      ({ code }) => code !== "never-again" || !isExplained,
    );
  } catch (error) {
    // The week's own drawing reports a fault at its clause.
    if (!(error instanceof Fault)) throw error;
  }
  return {
    source,
    problems: [...toDiagnostics(source, findings), ...sunNotices(session, options), ...notices],
    hints: rawReadings(program, options.hour12),
    sentence: describe(knowledge, program.root, options.hour12),
  };
}
