import { orError, RuleError } from "../base/errors.ts";
import { supposing } from "../evaluate/holiday-picks.ts";
import { followsSun, holidayCallsIn } from "../evaluate/place-needs.ts";
import { skyOf } from "../evaluate/whereabouts.ts";
import { loadedCalendars } from "../place/holidays.ts";
import { hasCoordinates } from "../place/place.ts";
import type { DayRange } from "../time/calendar.ts";
import { minus, NO_EDGES } from "../timetable/edges.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import type { DayPattern, Timetable } from "../timetable/timetable.ts";
import { ALL_DAY, NEVER, patternOn, smooth, subtract } from "../timetable/timetable.ts";
import { type Session, sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";

/** What the place adds to one day of the week. */
export interface PlaceMarks {
  epochDay: number;
  holiday?: string;
  /** The hours that the rule would have had but for a holiday. */
  taken: DayPattern;
  /** When the sun is down, for a rule that follows it. */
  night: DayPattern;
}

function takenByHolidays({ program, tabulator }: Session, range: DayRange): Timetable {
  const { root, environment } = program;
  if (holidayCallsIn(root, environment).length === 0) return NEVER;
  const usual = new Tabulator({ ...program, environment: supposing(null, environment) }).byWindow.tabulate(range);
  return subtract(smooth(usual.on), smooth(tabulator.byWindow.tabulate(range).on));
}

/** A rule with an error has no hours to lose, but its days keep their names. `showsNight` is for the sake of other rules. */
export function placeMarks(
  subject: Subject,
  { showsNight, ...range }: DayRange & { showsNight: boolean },
): PlaceMarks[] {
  const { environment } = subject;
  const session = orError(() => sessionOf(subject));
  const works = !(session instanceof RuleError);
  const taken = works ? takenByHolidays(session, range) : NEVER;
  const isShaded = hasCoordinates(environment.place) && (showsNight || (works && followsSun(session.program.root)));
  const calendar = loadedCalendars.get(environment.place.region ?? "");
  const nameOn = (day: number): string | undefined =>
    calendar && day >= calendar.known.fromDay && day < calendar.known.toDay ? calendar.nameOn(day) : undefined;
  return Array.from({ length: range.toDay - range.fromDay }, (_, index) => {
    const epochDay = range.fromDay + index;
    return {
      epochDay,
      holiday: nameOn(epochDay),
      taken: patternOn(taken, epochDay),
      night: isShaded ? minus(ALL_DAY, skyOf(environment).lightOn(epochDay, "daylight").edges) : NO_EDGES,
    };
  });
}
