import { ifAffordable, MAX_STEPS } from "../base/budget.ts";
import { RuleError } from "../base/errors.ts";
import { capitalised } from "../base/prose.ts";
import { effectsOf, exceptionWords } from "../english/exception-words.ts";
import { parseProgram } from "../evaluate/program.ts";
import { Fault } from "../evaluate/values.ts";
import { daysAllowed } from "../hours/conditions.ts";
import { textAfterEdit } from "../hours/edit/edit-rule.ts";
import type { Exception } from "../hours/edit/exceptions.ts";
import {
  datesOfSeason,
  exceptionsOf,
  isPassedBy,
  withoutException,
  withSeasonChanged,
} from "../hours/edit/exceptions.ts";
import { holidayPolicyOf } from "../hours/edit/holiday-policy.ts";
import type { Hours } from "../hours/hours.ts";
import { textOfComment } from "../hours/hours.ts";
import { readHours } from "../hours/read/read-hours.ts";
import { weekWith } from "../hours/weeks.ts";
import { READABLE } from "../hours/write/style.ts";
import { writePhrase } from "../hours/write/write-hours.ts";
import { zoneOf } from "../rule/inputs.ts";
import type { DayRange } from "../time/calendar.ts";
import { dayOf } from "../time/units.ts";
import { seek } from "../timetable/intervals.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import { Tabulator } from "../timetable/tabulator.ts";
import { ALL_DAY } from "../timetable/timetable.ts";
import { sessionOf } from "./session.ts";
import type { Subject } from "./subject.ts";

/** A season that is one stretch of dates, and so can be picked, moved and named. */
export interface Season {
  key: string;
  days: DayRange;
  name?: string;
}

export interface ListedException {
  key: string;
  when: string;
  what: string;
  /** The comment beside its clause, such as a holiday's name. */
  name?: string;
  /** The day to visit, where one can be found. */
  day?: number;
  season?: Season;
}

function hoursAndExceptions(subject: Subject): { hours: Hours; all: Exception[] } {
  const hours = readHours(new Knowledge(sessionOf(subject).tabulator));
  return { hours, all: exceptionsOf(hours).filter((exception) => effectsOf(exception).length > 0) };
}

function seasonOf(exception: Exception): Season | undefined {
  const days = datesOfSeason(exception);
  return days && { key: exception.key, days, name: exception.name && textOfComment(exception.name) };
}

/** The next day on which an exception applies or, if it is over, its first. */
function dayToVisit(exception: Exception, { environment }: Subject, nowMs: number): number | undefined {
  const [firstDay] = daysAllowed(exception.when, "dates");
  if (exception.kind === "dates") return firstDay;
  const weekdays = effectsOf(exception).flatMap((effect) => effect.weekdays);
  const { text } = writePhrase([{ when: exception.when, week: weekWith(weekdays, ALL_DAY), isOn: true }], READABLE);
  const zone = zoneOf(environment.timeZone);
  try {
    const applies = new Tabulator(parseProgram(text, environment));
    const atMs = ifAffordable(() => seek(applies, true, zone, nowMs) ?? seek(applies, true, zone, 0), MAX_STEPS / 200);
    return atMs === undefined ? undefined : dayOf(zone.wallAt(atMs));
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** The first few of a rule's exceptions in words, and how many it has in all. */
export function exceptions(
  subject: Subject,
  { count, hour12, nowMs }: { count: number; hour12: boolean; nowMs: number },
): { listed: ListedException[]; total: number } {
  const { hours, all: withHolidays } = hoursAndExceptions(subject);
  // What the control for holidays says is not said again.
  const hasPolicy = subject.environment.place.region !== undefined && holidayPolicyOf(hours, subject.environment);
  const all = withHolidays.filter(({ kind }) => kind !== "holiday" || !hasPolicy);
  const listed = all.slice(0, count).map((exception) => {
    const { when, what } = exceptionWords(exception, hour12);
    return {
      key: exception.key,
      when: capitalised(when),
      what: isPassedBy(hours, exception) ? `${what}, though other hours stay on` : what,
      name: exception.name && textOfComment(exception.name),
      day: dayToVisit(exception, subject, nowMs),
      season: seasonOf(exception),
    };
  });
  return { listed, total: all.length };
}

export function seasons(subject: Subject, _options: object): Season[] {
  return hoursAndExceptions(subject).all.flatMap((exception) => seasonOf(exception) ?? []);
}

function textWithChanged(subject: Subject, key: string, change: (hours: Hours, exception: Exception) => Hours): string {
  const { hours, all } = hoursAndExceptions(subject);
  const exception = all.find((each) => each.key === key);
  if (!exception) throw new RuleError("invalid-argument", "The rule no longer has this exception.");
  return textAfterEdit(sessionOf(subject).program, hours, change(hours, exception));
}

export function removeException(subject: Subject, { key }: { key: string }): string {
  return textWithChanged(subject, key, withoutException);
}

export function changeSeason(subject: Subject, { key, days, name = "" }: Season): string {
  return textWithChanged(subject, key, (hours, season) => withSeasonChanged(hours, season, days, name));
}
