import { orError, RuleError } from "../base/errors.ts";
import { supposing } from "../evaluate/holiday-picks.ts";
import { followsSun, holidayCallsIn } from "../evaluate/place-needs.ts";
import { skyOf } from "../evaluate/whereabouts.ts";
import { loadedCalendars } from "../place/holidays.ts";
import type { DayRange } from "../time/calendar.ts";
import { civilDateOf, epochDayOf } from "../time/calendar.ts";
import { minus, NO_EDGES } from "../timetable/edges.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import type { DayPattern, Timetable } from "../timetable/timetable.ts";
import { ALL_DAY, everyDay, NEVER, patternOn, smooth, subtract, weekly } from "../timetable/timetable.ts";
import { type Session, sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";

/** What the place adds to one day of the week. */
export interface PlaceMarks {
  epochDay: number;
  holiday?: string;
  /** The hours that the rule would have had but for a holiday. */
  taken: DayPattern;
  /** When the sun is down, where that was asked for. */
  night: DayPattern;
}

function takenByHolidays({ program, tabulator }: Session, range: DayRange): Timetable {
  const { root, environment } = program;
  if (holidayCallsIn(root, environment).length === 0) return NEVER;
  const usual = new Tabulator({ ...program, environment: supposing(null, environment) }).byWindow.tabulate(range);
  return subtract(smooth(usual.on), smooth(tabulator.byWindow.tabulate(range).on));
}

/** A rule with an error has no hours to lose, but its days keep their names. */
export function placeMarks(
  subject: Subject,
  { showsNight, ...range }: DayRange & { showsNight: boolean },
): PlaceMarks[] {
  const { environment } = subject;
  const session = orError(() => sessionOf(subject));
  const taken = session instanceof RuleError ? NEVER : takenByHolidays(session, range);
  const calendar = loadedCalendars.get(environment.place.region ?? "");
  const nameOn = (day: number): string | undefined =>
    calendar && day >= calendar.known.fromDay && day < calendar.known.toDay ? calendar.nameOn(day) : undefined;
  return Array.from({ length: range.toDay - range.fromDay }, (_, index) => {
    const epochDay = range.fromDay + index;
    return {
      epochDay,
      holiday: nameOn(epochDay),
      taken: patternOn(taken, epochDay),
      night: showsNight ? minus(ALL_DAY, skyOf(environment).lightOn(epochDay, "daylight").edges) : NO_EDGES,
    };
  });
}

/** A year's hours as they would be if the sun kept to the times of its equinox, so that days can be told from the usual. */
export function hoursUnderSteadySun(subject: Subject, year: DayRange): DayPattern[] {
  const { program } = sessionOf(subject);
  const equinox = epochDayOf(civilDateOf(year.fromDay).year, 3, 20);
  const tabulator = new Tabulator(program, program.root, (leaf, tabulation) =>
    followsSun(leaf) ? { ...tabulation, on: weekly(everyDay(patternOn(tabulation.on, equinox))) } : tabulation,
  );
  const table = smooth(tabulator.tabulate(year).on);
  return Array.from({ length: year.toDay - year.fromDay }, (_, index) => patternOn(table, year.fromDay + index));
}
