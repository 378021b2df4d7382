import ICAL from "ical.js";
import { RuleError } from "../../base/errors.ts";
import { groupBy, remember } from "../../base/maps.ts";
import { excerpt } from "../../base/prose.ts";
import { entriesOfWallSpans } from "../../hours/from-times.ts";
import { commentFor, hoursOf } from "../../hours/hours.ts";
import { READABLE } from "../../hours/write/style.ts";
import { writeHours } from "../../hours/write/write-hours.ts";
import type { RuleInput } from "../../schedule/document.ts";
import type { DayRange } from "../../time/calendar.ts";
import type { Zone } from "../../time/zone.ts";
import type { ImportProblem } from "../files/types.ts";
import { writeRules } from "../files/write-rules.ts";
import { Allowance } from "./allowance.ts";
import { Clocks, textOf } from "./clocks.ts";
import { badEvent, joined, type WallSpan, wallSpansOf } from "./event-times.ts";
import { OWN_PRODUCT_ID } from "./export-calendar.ts";

/** With more names than this the rule is written as one list, without a comment for each. */
const MOST_NAMED_EVENTS = 60;
/** ical.js takes quadratic time over one line's parameters. */
const MAX_PARAMETERS = 200;
const USED_PROPERTY =
  /^(?:(?:BEGIN|END):|(?:PRODID|UID|SUMMARY|STATUS|DTSTART|DTEND|DURATION|(?:R|EX)(?:RULE|DATE)|RECURRENCE-ID|TZID|TZOFFSET(?:FROM|TO)|X-WR-CALNAME|X-MICROSOFT-CDO-ALLDAYEVENT)\b)/i;

/** ical.js words some faults, and just trips over others. */
function faultIn(error: unknown): string {
  return error instanceof TypeError ? "a part is missing or out of place" : excerpt((error as Error).message, 160);
}

function hasTooManyParameters(line: string): boolean {
  // Where the value follows the name at once, every semicolon is part of it.
  return !/^[^;:]*:/.test(line) && line.split(";", MAX_PARAMETERS + 2).length > MAX_PARAMETERS + 1;
}

/** Only the lines that matter reach ical.js, which refuses a whole file for a fault in any line. */
function usedLines(text: string): string[] {
  const lines = text
    .trim()
    .replace(/\n\n+/g, "\n")
    .replace(/\n[ \t]/g, "")
    .split("\n")
    .filter((line) => USED_PROPERTY.test(line));
  if (lines.some(hasTooManyParameters))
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

interface NamedSpan {
  name: string;
  span: WallSpan;
}

function writeSpans(spans: readonly NamedSpan[]): string {
  const entries = [...groupBy(spans, ({ name }) => name)].flatMap(([name, own]) =>
    entriesOfWallSpans(own.flatMap(({ span }) => span)).map((entry) => ({
      ...entry,
      comments: name ? [commentFor(name)] : [],
    })),
  );
  return writeHours(hoursOf(entries), READABLE);
}

function sourcesOf(spansByName: ReadonlyMap<string, WallSpan[][]>): string[] {
  const groups = spansByName.size > MOST_NAMED_EVENTS ? new Map([["", [...spansByName.values()].flat()]]) : spansByName;
  const spans = [...groups].flatMap(([name, lists]) => joined(lists.flat()).map((span) => ({ name, span })));
  return writeRules([spans], writeSpans)[0];
}

/** All of a calendar's events as one rule, or as several where one would be too long. */
export function importCalendar(
  text: string,
  zone: Zone,
  range: DayRange,
): { rules: RuleInput[]; problems: ImportProblem[]; repeats: boolean } {
  const calendars = calendarsIn(text);
  const events = calendars.flatMap((calendar) => calendar.getAllSubcomponents("vevent"));
  // An export of a range in which nothing is on has none.
  const isOwn = calendars.some((calendar) => textOf(calendar, "prodid") === OWN_PRODUCT_ID);
  if (events.length === 0 && !isOwn) throw new RuleError("invalid-calendar", "This calendar has no events.");
  const replacements = new Map<string, ICAL.Component[]>();
  for (const event of events)
    if (event.hasProperty("recurrence-id")) remember(replacements, textOf(event, "uid"), () => []).push(event);

  const allowance = new Allowance();
  const reading = { zone, range, allowance, clocks: new Clocks(calendars, zone, allowance) };
  const problems: ImportProblem[] = [];
  const spansByName = new Map<string, WallSpan[][]>();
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

  const name = excerpt(textOf(calendars[0], "x-wr-calname").replace(/\\([\\,;])/g, "$1"), 200);
  return {
    rules: sourcesOf(spansByName).map((source) => ({ name: name || "Calendar", source })),
    problems,
    repeats: events.some((event) => event.hasProperty("x-rrule")),
  };
}
