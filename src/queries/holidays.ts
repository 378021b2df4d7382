import { spansText } from "../english/exception-words.ts";
import { isPicked } from "../evaluate/holiday-picks.ts";
import { followsSun } from "../evaluate/place-needs.ts";
import { calendarOf, regionOf } from "../evaluate/whereabouts.ts";
import { shownOn } from "../hours/edit/day-hours.ts";
import { textAfterEdit } from "../hours/edit/edit-rule.ts";
import type { HolidayPolicy } from "../hours/edit/holiday-policy.ts";
import { holidayPolicyOf, sundayHoursOf, withHolidayPolicy } from "../hours/edit/holiday-policy.ts";
import { readHours } from "../hours/read/read-hours.ts";
import { inRegionText } from "../place/regions.ts";
import { addYears, type DayRange } from "../time/calendar.ts";
import { toTheMinute } from "../time/units.ts";
import { sameEdges } from "../timetable/edges.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import type { DayPattern } from "../timetable/timetable.ts";
import { hasHours } from "../timetable/timetable.ts";
import { sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";

/** One holiday, which may last several days. */
export interface ComingHoliday {
  name: string;
  days: DayRange;
  /** What the rule does then, in words. */
  hours: string;
  /** Whether the policy passes it by. */
  staysOpen: boolean;
  /** It does, but some other exception closes the day. */
  isClosedAnyway: boolean;
}

export interface HolidayOverview {
  /** `in Bavaria` */
  where: string;
  /** Undefined where the rule does something on holidays that no policy says. */
  policy?: HolidayPolicy;
  sundayHours: DayPattern;
  coming: ComingHoliday[];
}

/** What holidays do to a rule, and those of the twelve months from a day. */
export function holidays(subject: Subject, { today, hour12 }: { today: number; hour12: boolean }): HolidayOverview {
  const { environment } = subject;
  const { tabulator } = sessionOf(subject);
  const hours = readHours(new Knowledge(tabulator));
  const policy = holidayPolicyOf(hours, environment);
  const { known, nameOn } = calendarOf(environment);
  const coming: ComingHoliday[] = [];
  for (let day = Math.max(today, known.fromDay); day < Math.min(addYears(today, 1), known.toDay); day++) {
    const name = nameOn(day);
    if (name === undefined) continue;
    const [last, shown] = [coming.at(-1), shownOn(hours.entries, day)];
    if (last?.name === name && last.days.toDay === day && sameEdges(shown, shownOn(hours.entries, day - 1))) {
      last.days.toDay++;
      continue;
    }
    const staysOpen = policy !== undefined && !isPicked({ ...policy, onOrdinaryDays: false }, name);
    coming.push({
      name,
      days: { fromDay: day, toDay: day + 1 },
      hours: hasHours(shown)
        ? spansText(followsSun(tabulator.program.root) ? shown.map(toTheMinute) : shown, hour12)
        : "closed",
      staysOpen,
      isClosedAnyway:
        staysOpen &&
        !hasHours(shown) &&
        hasHours(
          shownOn(
            hours.entries.filter(({ isOn }) => isOn),
            day,
          ),
        ),
    });
  }
  return { where: inRegionText(regionOf(environment)), policy, sundayHours: sundayHoursOf(hours), coming };
}

export function setHolidayPolicy(
  subject: Subject,
  { policy, hour12 }: { policy: HolidayPolicy; hour12: boolean },
): string {
  const { program, tabulator } = sessionOf(subject);
  const hours = readHours(new Knowledge(tabulator));
  return textAfterEdit(program, hours, withHolidayPolicy(hours, policy, subject.environment), hour12);
}
