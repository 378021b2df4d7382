import ICAL from "ical.js";
import { RuleError } from "../../base/errors.ts";
import { remember } from "../../base/maps.ts";
import { excerpt } from "../../base/prose.ts";
import { entriesOfWallSpans } from "../../hours/from-times.ts";
import type { Entry, Hours } from "../../hours/hours.ts";
import { commentFor, hoursOf } from "../../hours/hours.ts";
import { READABLE } from "../../hours/write/style.ts";
import { writeHours } from "../../hours/write/write-hours.ts";
import { whileTabulating } from "../../rule/reporting.ts";
import type { RuleInput } from "../../schedule/document.ts";
import { type DayRange, END_INSTANT_MS } from "../../time/calendar.ts";
import { dayOf, MS_PER_DAY, MS_PER_SECOND } from "../../time/units.ts";
import type { Zone } from "../../time/zone.ts";
import { type Edges, uniteEdges } from "../../timetable/edges.ts";
import type { ImportProblem } from "../files/types.ts";
import { Clocks, type Stamp, UTC_CLOCK, valuesOf } from "./clocks.ts";
import { Expander, readRecurrence, wallMsOf } from "./recurrence.ts";

/** With more names than this the rule is written as one list, without a comment for each. */
const MOST_NAMED_EVENTS = 60;
/** ical.js takes quadratic time over one line's parameters. */
const MAX_PARAMETERS = 200;
const USED_PROPERTY =
  /^(?:(?:BEGIN|END):|(?:UID|SUMMARY|STATUS|DTSTART|DTEND|DURATION|(?:R|EX)(?:RULE|DATE)|RECURRENCE-ID|TZID|TZOFFSET(?:FROM|TO)|X-WR-CALNAME|X-MICROSOFT-CDO-ALLDAYEVENT)\b)/i;

/** What the events of one file share. */
interface Reading {
  zone: Zone;
  range: DayRange;
  clocks: Clocks;
  expander: Expander;
}

/** Days follow the calendar, and the rest is elapsed time, as RFC 5545 says. */
interface Length {
  days: number;
  elapsedMs: number;
}

function badEvent(reason: string): RuleError {
  return new RuleError("bad-event", reason);
}

function textOf(component: ICAL.Component, name: string): string {
  return String(valuesOf(component, name)[0]?.value ?? "").trim();
}

function instantOf({ wallMs, clock }: Stamp): number {
  return clock(wallMs);
}

/** From a start to an end or a duration. */
function lengthOf(start: Stamp, end: { value: unknown; zoneName?: string } | undefined, clocks: Clocks): Length {
  let length = { days: 0, elapsedMs: 0 };
  if (end && /^[+-]?P/.test(String(end.value))) {
    const duration = ICAL.Duration.fromString(String(end.value));
    const days = (duration.weeks * 7 + duration.days) * (duration.isNegative ? -1 : 1);
    length = { days, elapsedMs: duration.toSeconds() * MS_PER_SECOND - days * MS_PER_DAY };
  } else if (end) {
    const stamp = clocks.stampOf(end);
    length.elapsedMs = start.isDate ? stamp.wallMs - start.wallMs : instantOf(stamp) - instantOf(start);
  }
  const totalMs = length.days * MS_PER_DAY + length.elapsedMs;
  if (totalMs === 0 && start.isDate) return { days: 1, elapsedMs: 0 };
  if (totalMs === 0) throw badEvent("It has no length, so it would never show.");
  if (totalMs < 0) throw badEvent("It ends before it starts.");
  if (!(start.wallMs + totalMs <= END_INSTANT_MS)) throw badEvent("It lies outside the years 1 to 9999.");
  return length;
}

/** One occurrence as wall-clock spans in the document's zone. */
function occurrenceSpans(start: Stamp, { days, elapsedMs }: Length, zone: Zone): Edges[] {
  const lastWallMs = start.wallMs + days * MS_PER_DAY;
  if (start.isDate) return [[start.wallMs, lastWallMs + elapsedMs]];
  const [startMs, endMs] = [instantOf(start), start.clock(lastWallMs) + elapsedMs];
  // Clock changes within a long event make no hole in it, so only its two ends need the zone.
  if (endMs - startMs > 2 * MS_PER_DAY) return [[zone.wallAt(startMs), zone.wallAt(endMs)]];
  return zone.spans(startMs, endMs).map(({ fromMs, toMs, offsetMs }) => [fromMs + offsetMs, toMs + offsetMs]);
}

function repeatsOf(event: ICAL.Component, name: string, start: Stamp, { range, expander }: Reading): Stamp[] {
  return valuesOf(event, name).flatMap(({ value }) => {
    const rule = readRecurrence(String(value));
    const { until } = rule;
    const untilWallMs = until ? wallMsOf(until) + (until.isDate ? MS_PER_DAY - 1 : 0) : Infinity;
    const clock = until?.zone === ICAL.Timezone.utcTimezone && !start.isDate ? start.clock : UTC_CLOCK;
    // Two zones can be more than a day apart.
    const lastWallMs = Math.min(range.toDay * MS_PER_DAY, untilWallMs) + 2 * MS_PER_DAY;
    return expander
      .wallStarts(rule, start.wallMs, lastWallMs)
      .filter((wallMs) => !until || clock(wallMs) <= untilWallMs)
      .map((wallMs) => ({ ...start, wallMs }));
  });
}

/** Where either the event or its exception has no time, the day decides. */
function exclusionOf(exceptions: readonly Stamp[]): (start: Stamp) => boolean {
  const daysOf = (stamps: readonly Stamp[]): Set<number> => new Set(stamps.map(({ wallMs }) => dayOf(wallMs)));
  const [days, wholeDays] = [daysOf(exceptions), daysOf(exceptions.filter(({ isDate }) => isDate))];
  const instants = new Set(exceptions.filter(({ isDate }) => !isDate).map(instantOf));
  return (start) =>
    start.isDate ? days.has(dayOf(start.wallMs)) : wholeDays.has(dayOf(start.wallMs)) || instants.has(instantOf(start));
}

/** When an event is on, as wall-clock spans in the document's zone. `replacements` move or cancel some of its times. */
function wallSpansOf(event: ICAL.Component, replacements: readonly ICAL.Component[], reading: Reading): Edges[] {
  const { zone, range, clocks } = reading;
  const [written] = valuesOf(event, "dtstart");
  if (!written) throw badEvent("It has no start.");
  const start = clocks.stampOf(written);
  // Outlook writes some whole days as midnight to midnight in its own zone.
  if (textOf(event, "x-microsoft-cdo-alldayevent") === "TRUE" && start.wallMs % MS_PER_DAY === 0) start.isDate = true;
  const length = lengthOf(start, valuesOf(event, "dtend")[0] ?? valuesOf(event, "duration")[0], clocks);

  const exceptions = [
    ...valuesOf(event, "exdate"),
    ...replacements.flatMap((other) => valuesOf(other, "recurrence-id")),
  ];
  const isExcluded = exclusionOf([
    ...exceptions.map((exception) => clocks.stampOf(exception)),
    ...repeatsOf(event, "x-exrule", start, reading),
  ]);
  const spansOf = (stamp: Stamp, itsLength = length): Edges[] =>
    isExcluded(stamp) ? [] : occurrenceSpans(stamp, itsLength, zone);
  const listed = valuesOf(event, "rdate").flatMap(({ value, zoneName }) => {
    const [first, end] = [value].flat();
    const stamp = clocks.stampOf({ value: first, zoneName });
    if (end !== undefined) return spansOf(stamp, lengthOf(stamp, { value: end, zoneName }, clocks));
    const msOfDay = start.wallMs - dayOf(start.wallMs) * MS_PER_DAY;
    return spansOf(
      stamp.isDate || start.isDate ? { ...start, wallMs: dayOf(stamp.wallMs) * MS_PER_DAY + msOfDay } : stamp,
    );
  });
  if (!event.hasProperty("x-rrule")) return [...spansOf(start), ...listed];
  const repeated = [start, ...repeatsOf(event, "x-rrule", start, reading)]
    .map((stamp) => spansOf(stamp))
    .filter((spans) =>
      spans.some(([fromMs, toMs]) => toMs > range.fromDay * MS_PER_DAY && fromMs < range.toDay * MS_PER_DAY),
    );
  return [...repeated.flat(), ...listed];
}

/** ical.js words some faults, and just trips over others. */
function faultIn(error: unknown): string {
  return error instanceof TypeError ? "a part is missing or out of place" : excerpt((error as Error).message, 160);
}

/** Only the lines that matter reach ical.js, which refuses a whole file for a fault in any line. */
function usedLines(text: string): string[] {
  const lines = text
    .trim()
    .replace(/\n\n+/g, "\n")
    .replace(/\n[ \t]/g, "")
    .split("\n")
    .filter((line) => USED_PROPERTY.test(line));
  if (lines.some((line) => line.split(";", MAX_PARAMETERS + 2).length > MAX_PARAMETERS + 1))
    throw new Error(`a line has more than the limit of ${MAX_PARAMETERS} parameters`);
  // Under a name that ical.js does not know, a recurrence is read later, with its own event.
  return lines.map((line) => line.trimEnd().replace(/^(RRULE|EXRULE)(?:;[^:]*)?:/i, "X-$1:"));
}

function calendarsIn(text: string): ICAL.Component[] {
  try {
    const parsed = ICAL.parse(usedLines(text).join("\n"));
    return (typeof parsed[0] === "string" ? [parsed] : parsed).map(
      (calendar: unknown[]) => new ICAL.Component(calendar),
    );
  } catch (error) {
    throw new RuleError("invalid-calendar", `This calendar cannot be read: ${faultIn(error)}.`);
  }
}

function hoursOfEvents(spansByName: ReadonlyMap<string, Edges[][]>): Hours {
  const entriesOf = (spans: Edges[]): Entry[] => entriesOfWallSpans(uniteEdges(spans));
  if (spansByName.size > MOST_NAMED_EVENTS) return hoursOf(entriesOf([...spansByName.values()].flat(2)));
  const named = [...spansByName].flatMap(([name, spans]) =>
    entriesOf(spans.flat()).map((entry) => ({ ...entry, comments: name ? [commentFor(name)] : [] })),
  );
  return hoursOf(named);
}

/** All of a calendar's events as one rule. */
export function importCalendar(
  text: string,
  zone: Zone,
  range: DayRange,
): { rules: RuleInput[]; problems: ImportProblem[]; repeats: boolean } {
  const calendars = calendarsIn(text);
  const events = calendars.flatMap((calendar) => calendar.getAllSubcomponents("vevent"));
  if (events.length === 0) throw new RuleError("invalid-calendar", "This calendar has no events.");
  const replacements = new Map<string, ICAL.Component[]>();
  for (const event of events)
    if (event.hasProperty("recurrence-id")) remember(replacements, textOf(event, "uid"), () => []).push(event);

  const expander = new Expander();
  const reading = { zone, range, expander, clocks: new Clocks(calendars, zone, expander) };
  const problems: ImportProblem[] = [];
  const spansByName = new Map<string, Edges[][]>();
  events.forEach((event, index) => {
    // Shortening can cut an emoji in half, and the half has no place in a rule.
    const summary = excerpt(textOf(event, "summary"), 60).replace(/\p{Cs}/gu, "");
    try {
      if (event.getFirstProperty("recurrence-id")?.getParameter("range"))
        throw badEvent(
          "It changes all later times of a series, which Daypart cannot follow. Those keep their old time.",
        );
      if (textOf(event, "status").toUpperCase() === "CANCELLED") return;
      const others = event.hasProperty("recurrence-id") ? [] : (replacements.get(textOf(event, "uid")) ?? []);
      // Each series takes its replacements once, so that events which share an id cannot multiply the work.
      if (others.length > 0) replacements.delete(textOf(event, "uid"));
      const spans = wallSpansOf(event, others, reading);
      if (spans.length > 0) remember(spansByName, summary, () => []).push(spans);
    } catch (error) {
      // ical.js reads a value only when asked for it, and throws plain errors then.
      const reason = error instanceof RuleError ? error.message : `It cannot be read: ${faultIn(error)}.`;
      problems.push({
        code: error instanceof RuleError ? error.code : "bad-event",
        message: `Event ${index + 1}${summary && ` (${summary})`}: ${reason}`,
      });
    }
  });

  const source = whileTabulating("", () => writeHours(hoursOfEvents(spansByName), READABLE));
  const name = excerpt(textOf(calendars[0], "x-wr-calname").replace(/\\([\\,;])/g, "$1"), 200);
  return {
    rules: [{ name: name || "Calendar", source }],
    problems,
    repeats: events.some((event) => event.hasProperty("x-rrule")),
  };
}
