import ICAL from "ical.js";
import { excerpt, RuleError } from "../../language/diagnostic.ts";
import { whileDrawing } from "../../rule/reporting.ts";
import { type Edges, uniteEdges } from "../../schedule/edges.ts";
import { multiline } from "../../schedule/phrase.ts";
import { onWallSpans, remember } from "../../schedule/timetable.ts";
import { writeTimetable } from "../../schedule/writing.ts";
import { type DayRange, END_INSTANT_MS, FIRST_INSTANT_MS } from "../../time/calendar.ts";
import { MS_PER_DAY, MS_PER_SECOND } from "../../time/units.ts";
import { findZone, type Zone } from "../../time/zone.ts";
import type { RuleInput } from "../document.ts";
import { Expander, wallMsOf } from "./recurrence.ts";
import type { ImportProblem } from "./types.ts";

/** With more names than this the rule is written as one list, without a comment for each. */
const MOST_NAMED_EVENTS = 60;

/** Turns the wall-clock times of one property into instants. */
type Clock = (wallMs: number) => number;

/** A time in a skipped hour takes the offset from before the change, as RFC 5545 says. */
function clockOfZone(zone: Zone): Clock {
  return (wallMs) => {
    const instant = zone.instantOf(wallMs);
    return zone.wallAt(instant) === wallMs ? instant : wallMs - zone.offsetAt(instant - 1);
  };
}

function clockOf(property: ICAL.Property, time: ICAL.Time, local: Zone): Clock {
  if (time.zone === ICAL.Timezone.utcTimezone && !time.isDate) return (wallMs) => wallMs;
  const name = time.isDate ? undefined : (property.getParameter("tzid") as string | undefined);
  const known = name === undefined ? local : findZone(name);
  if (known) return clockOfZone(known);
  if (time.zone === ICAL.Timezone.localTimezone)
    throw new RuleError(
      "bad-event",
      `Its time zone, “${excerpt(name ?? "")}”, is unknown, and the file does not define it.`,
    );
  return (wallMs) => {
    const local = ICAL.Time.fromJSDate(new Date(wallMs), true);
    local.zone = time.zone;
    return local.toUnixTime() * MS_PER_SECOND;
  };
}

function instantsOf(event: ICAL.Component, name: string, zone: Zone): number[] {
  return event.getAllProperties(name).flatMap((property) =>
    property.getValues().map((value: ICAL.Time | ICAL.Period) => {
      const time = value instanceof ICAL.Period ? value.start : value;
      return clockOf(property, time, zone)(wallMsOf(time));
    }),
  );
}

/** When an event is on, as wall-clock spans in the document's zone. `moved` are the starts that other events replace. */
function wallSpansOf(
  event: ICAL.Component,
  moved: readonly number[],
  zone: Zone,
  range: DayRange,
  expander: Expander,
): Edges[] {
  const startProperty = event.getFirstProperty("dtstart");
  const start = startProperty?.getFirstValue();
  if (!startProperty || !(start instanceof ICAL.Time)) throw new RuleError("bad-event", "It has no start.");
  if (!String(startProperty.toJSON()[3]).startsWith(start.toString().slice(0, 10)))
    throw new RuleError("bad-event", "It starts on a day that does not exist.");
  const clock = clockOf(startProperty, start, zone);
  const end = event.getFirstPropertyValue("dtend") as ICAL.Time | null;
  const duration = event.getFirstPropertyValue("duration") as ICAL.Duration | null;
  let lengthMs = duration ? duration.toSeconds() * MS_PER_SECOND : 0;
  if (end)
    lengthMs = start.isDate
      ? wallMsOf(end) - wallMsOf(start)
      : instantsOf(event, "dtend", zone)[0] - clock(wallMsOf(start));
  if (start.isDate && lengthMs === 0) lengthMs = MS_PER_DAY;
  if (!(lengthMs > 0))
    throw new RuleError(
      "bad-event",
      lengthMs < 0 ? "It ends before it starts." : "It has no length, so it would never show.",
    );
  if (wallMsOf(start) < FIRST_INSTANT_MS || lengthMs > END_INSTANT_MS - wallMsOf(start))
    throw new RuleError("bad-event", "It lies outside the years 1 to 9999.");

  const rules = event.getAllProperties("rrule").map((property) => property.getFirstValue() as ICAL.Recur);
  const repeats = rules.flatMap((rule) => {
    const { until } = rule;
    let untilMs = Infinity;
    if (until)
      untilMs =
        until.zone === ICAL.Timezone.utcTimezone && !start.isDate
          ? wallMsOf(until)
          : clock(wallMsOf(until) + (until.isDate ? MS_PER_DAY - 1 : 0));
    const lastWallMs = Math.min(range.toDay * MS_PER_DAY, untilMs) + MS_PER_DAY;
    const wallStarts = expander
      .wallStarts(rule, start, lastWallMs)
      .filter((wallMs) => wallMs + lengthMs > (range.fromDay - 1) * MS_PER_DAY);
    return wallStarts.map(clock).filter((epochMs) => epochMs <= untilMs);
  });
  const isInRange = (epochMs: number): boolean =>
    zone.wallAt(epochMs) + lengthMs > range.fromDay * MS_PER_DAY && zone.wallAt(epochMs) < range.toDay * MS_PER_DAY;
  const excluded = new Set([...instantsOf(event, "exdate", zone), ...moved]);
  const first = clock(wallMsOf(start));
  const starts = [
    ...(rules.length > 0 ? [first, ...repeats].filter(isInRange) : [first]),
    ...instantsOf(event, "rdate", zone),
  ];
  return starts
    .filter((epochMs) => !excluded.has(epochMs))
    .flatMap((epochMs) => {
      if (start.isDate) {
        const midnightMs = Math.round(zone.wallAt(epochMs) / MS_PER_DAY) * MS_PER_DAY;
        return [[midnightMs, midnightMs + lengthMs]];
      }
      // Clock changes within a long event make no hole in it, so only its two ends need the zone.
      if (lengthMs > 2 * MS_PER_DAY) return [[zone.wallAt(epochMs), zone.wallAt(epochMs + lengthMs)]];
      return zone
        .spans(epochMs, epochMs + lengthMs)
        .map(({ fromMs, toMs, offsetMs }) => [fromMs + offsetMs, toMs + offsetMs]);
    });
}

function calendarsIn(text: string): ICAL.Component[] {
  try {
    const parsed = ICAL.parse(
      text
        .trim()
        .replace(/\n\n+/g, "\n")
        .replace(/^((?:BEGIN|END):\w+|DT\w+[;:].*\S|RRULE:\S+)[ \t]+$/gim, "$1"),
    );
    return (typeof parsed[0] === "string" ? [parsed] : parsed).map(
      (calendar: unknown[]) => new ICAL.Component(calendar),
    );
  } catch (error) {
    throw new RuleError("invalid-calendar", `This calendar cannot be read: ${excerpt((error as Error).message, 160)}.`);
  }
}

/** All of a calendar's events as one rule. */
export function importCalendar(
  text: string,
  zone: Zone,
  range: DayRange,
): { rules: RuleInput[]; problems: ImportProblem[] } {
  const calendars = calendarsIn(text);
  const events = calendars.flatMap((calendar) => calendar.getAllSubcomponents("vevent"));
  if (events.length === 0) throw new RuleError("invalid-calendar", "This calendar has no events.");
  const textOf = (component: ICAL.Component, name: string): string =>
    excerpt(String(component.getFirstProperty(name)?.toJSON()[3] ?? ""), 200).trim();
  const replacements = new Map<string, ICAL.Component[]>();
  for (const event of events)
    if (event.hasProperty("recurrence-id")) remember(replacements, textOf(event, "uid"), () => []).push(event);

  const expander = new Expander();
  const problems: ImportProblem[] = [];
  const spansByName = new Map<string, Edges[][]>();
  events.forEach((event, index) => {
    const summary = excerpt(textOf(event, "summary"), 60);
    if (textOf(event, "status").toUpperCase() === "CANCELLED") return;
    try {
      const others = event.hasProperty("recurrence-id") ? [] : (replacements.get(textOf(event, "uid")) ?? []);
      const spans = wallSpansOf(
        event,
        others.flatMap((other) => instantsOf(other, "recurrence-id", zone)),
        zone,
        range,
        expander,
      );
      if (spans.length > 0) remember(spansByName, summary, () => []).push(spans);
    } catch (error) {
      // ical.js reads a value only when asked for it, and throws plain errors then.
      const reason =
        error instanceof RuleError ? error.message : `It cannot be read: ${excerpt((error as Error).message, 120)}.`;
      problems.push({
        code: error instanceof RuleError ? error.code : "bad-event",
        message: `Event ${index + 1}${summary && ` (${summary})`}: ${reason}`,
      });
    }
  });

  const write = (spans: Edges[]) =>
    writeTimetable(onWallSpans(uniteEdges(spans)), { raw: false, weekdayZero: "sunday" });
  const source = whileDrawing("", () => {
    if (spansByName.size > MOST_NAMED_EVENTS || spansByName.size === 0)
      return multiline(write([...spansByName.values()].flat(2)));
    const clauses = [...spansByName].map(([name, spans]) => {
      const phrase = write(spans.flat());
      return (phrase.kind === "test" ? phrase.text : `(${multiline(phrase, "  ")})`) + (name && ` // ${name}`);
    });
    return clauses.join("\nOR ");
  });
  return { rules: [{ name: textOf(calendars[0], "x-wr-calname") || "Calendar", source }], problems };
}
