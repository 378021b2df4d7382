import { ifAffordable, MAX_STEPS } from "../base/budget.ts";
import { countText } from "../base/prose.ts";
import { hoursText, weekdaysText } from "../english/day-words.ts";
import { timetableText } from "../english/timetable-words.ts";
import { followsSun, holidayCallsIn } from "../evaluate/place-needs.ts";
import { USES } from "../language/ast.ts";
import { sameCoordinates } from "../place/place.ts";
import { addYears, type DayRange, FIRST_INSTANT_MS, weekdayOf } from "../time/calendar.ts";
import { dateSpanText, dateText, lengthText } from "../time/display.ts";
import { dayOf, toTheMinute } from "../time/units.ts";
import { lengthOf, onlyOne } from "../timetable/edges.ts";
import { compareMeaning } from "../timetable/equivalence.ts";
import { seek } from "../timetable/intervals.ts";
import { derive, timetableIn } from "../timetable/tabulator.ts";
import type { Timetable } from "../timetable/timetable.ts";
import {
  ALL_DAYS,
  clip,
  type DayPattern,
  hasHours,
  isNever,
  merge,
  patternOn,
  subtract,
} from "../timetable/timetable.ts";
import { sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";

export interface DayDifference {
  gained: DayPattern;
  lost: DayPattern;
}

export interface Comparison {
  verdict?: string;
  gains?: string;
  loses?: string;
  /** What was compared, where that is less than all time and any data. */
  caveats: string[];
  first?: { wallMs: number; when: "past" | "now" | "ahead" };
}

/** How far a sentence reaches for rules that repeat by the calendar. */
const SENTENCE_YEARS = 2;
const MOST_DAYS_TOLD = 4;

export function differences(subject: Subject, { other, range }: { other: Subject; range: DayRange }): DayDifference[] {
  const [mine, theirs] = [subject, other].map((each) => timetableIn(sessionOf(each).shown, range));
  const [gained, lost] = [subtract(mine, theirs), subtract(theirs, mine)];
  return Array.from({ length: range.toDay - range.fromDay }, (_, index) => ({
    gained: patternOn(gained, range.fromDay + index),
    lost: patternOn(lost, range.fromDay + index),
  }));
}

/** Under the sun no two days differ alike, so a list of them would say nothing. */
function driftingText(table: Timetable, { fromDay, toDay }: DayRange, hour12: boolean): string {
  const days = Array.from({ length: toDay - fromDay }, (_, index) => fromDay + index).filter((day) =>
    hasHours(patternOn(table, day)),
  );
  if (days.length <= MOST_DAYS_TOLD) return timetableText(table, hour12);
  const lengths = days.map((day) => lengthOf(patternOn(table, day)));
  const sizes = new Set([Math.min(...lengths), Math.max(...lengths)].map((ms) => lengthText(toTheMinute(ms) || ms)));
  const weekdays = [...new Set(days.map(weekdayOf))];
  const which = weekdays.length < 7 ? ` (${weekdaysText(weekdays)})` : "";
  const first = `${dateText(days[0])}, ${hoursText(patternOn(table, days[0]), hour12)}`;
  return `${[...sizes].join(" to ")} on each of ${countText(days.length, "day")}${which}, first on ${first}`;
}

export function compare(
  subject: Subject,
  { other, nowMs, hour12 }: { other: Subject; nowMs: number; hour12: boolean },
): Comparison {
  const [mine, theirs] = [sessionOf(subject), sessionOf(other)];
  const { zone } = mine;
  const difference = derive([mine.shown, theirs.shown], (a, b) => merge(a, b, onlyOne));
  const usesData = ((mine.program.root.uses | theirs.program.root.uses) & USES.data) !== 0;
  const caveats: string[] = [];
  if (theirs.zone.id !== zone.id)
    caveats.push(`The other rule is set in ${theirs.zone.name}. Both are read as clock times in ${zone.name}.`);
  const [here, there] = [subject, other].map(({ environment }) => environment.place);
  const usesPlace =
    followsSun(theirs.program.root) || holidayCallsIn(theirs.program.root, other.environment).length > 0;
  if (usesPlace && (here.region !== there.region || !sameCoordinates(here, there)))
    caveats.push("The other rule has a place of its own, whose holidays and sun it follows.");
  const isOpen = usesData || difference.needsWindow;
  const sharesData = !usesData || JSON.stringify(subject.environment.data) === JSON.stringify(other.environment.data);
  if (isOpen && sharesData && ifAffordable(() => compareMeaning(mine.program, theirs.program), MAX_STEPS / 2))
    return { verdict: "Same at all times.", caveats };
  if (usesData)
    caveats.push(
      sharesData
        ? "Compared with the data in the Data tab. Other data may give another answer."
        : "Compared with the data in the Data tab for this rule, and its own data for the other.",
    );

  const today = dayOf(zone.wallAt(nowMs));
  const range = difference.needsWindow ? { fromDay: today, toDay: addYears(today, SENTENCE_YEARS) } : ALL_DAYS;
  const [a, b] = [mine, theirs].map(({ shown }) => clip(timetableIn(shown, range), range));
  const hasSun = [mine, theirs].some(({ program }) => followsSun(program.root));
  const [gains, loses] = [subtract(a, b), subtract(b, a)].map((table) =>
    isNever(table) ? undefined : hasSun ? driftingText(table, range, hour12) : timetableText(table, hour12),
  );
  const ahead = seek(difference, true, zone, nowMs);
  const atMs = ahead ?? (difference.needsWindow ? undefined : seek(difference, true, zone, FIRST_INSTANT_MS));
  if (difference.needsWindow)
    caveats.push(
      `Compared over ${dateSpanText(range.fromDay, range.toDay - 1)}, and searched for a difference over 100 years.`,
    );
  let verdict: string | undefined;
  if (!gains && !loses)
    verdict = difference.needsWindow
      ? "No difference on these dates."
      : `Same at all times${usesData ? ", with this data" : ""}.`;
  return {
    verdict,
    gains,
    loses,
    caveats,
    first:
      atMs === undefined
        ? undefined
        : { wallMs: zone.wallAt(atMs), when: ahead === undefined ? "past" : ahead === nowMs ? "now" : "ahead" },
  };
}
