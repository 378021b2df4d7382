import ICAL from "ical.js";
import { RuleError } from "../../base/errors.ts";
import { checkedFile, fileTooLarge } from "../../base/file-size.ts";
import { LIMITS } from "../../base/limits.ts";
import type { ExportRange } from "../../schedule/active-times.ts";
import { activeTimes } from "../../schedule/active-times.ts";
import type { DocumentInput } from "../../schedule/document.ts";
import { END_INSTANT_MS, FIRST_INSTANT_MS } from "../../time/calendar.ts";
import { isoDatetime } from "../../time/iso.ts";
import { MS_PER_SECOND } from "../../time/units.ts";
import type { Interval } from "../../timetable/intervals.ts";
import { SHORTEN_FILE } from "../files/size.ts";

export const OWN_PRODUCT_ID = "-//Daypart//Schedule//EN";

/** A zone's first and last day reach beyond the years that can be written in UTC. */
function checkYears(times: readonly Interval[]): void {
  const lastStampMs = END_INSTANT_MS - MS_PER_SECOND;
  if (times.some(({ start, end }) => start < FIRST_INSTANT_MS || start >= lastStampMs || end > END_INSTANT_MS))
    throw new RuleError(
      "invalid-window",
      "In UTC, some of these times lie outside the years 1 to 9999. Leave the first or last day out of the range.",
    );
}

/** An event for each time on, in UTC so that every calendar program reads the same instants. iCalendar has no milliseconds. */
export function exportCalendar(document: DocumentInput, range: ExportRange): string {
  const { name, times } = activeTimes(document, range);
  checkYears(times);
  // Checked first too, since long names could make more text than the memory holds.
  const nameLength = times.reduce((sum, { rule }) => sum + name.length + rule.id.length + rule.name.length, 0);
  if (nameLength > LIMITS.fileBytes) throw fileTooLarge(SHORTEN_FILE);
  const stamp = (epochMs: number): string => isoDatetime(Math.min(epochMs, END_INSTANT_MS - 1)).replace(/\.\d+/, "");
  const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, " ");
  const now = stamp(Date.now());
  const events = times.map(({ rule, start, end }) => [
    "vevent",
    [
      ["uid", {}, "text", `${start}-${oneLine(rule.id)}-${oneLine(name)}@daypart`],
      ["dtstamp", {}, "date-time", now],
      ["dtstart", {}, "date-time", stamp(start)],
      ["dtend", {}, "date-time", stamp(Math.ceil(end / MS_PER_SECOND) * MS_PER_SECOND)],
      ["summary", {}, "text", oneLine(rule.name)],
    ],
    [],
  ]);
  const header = [
    ["version", {}, "text", "2.0"],
    ["prodid", {}, "text", OWN_PRODUCT_ID],
    ["x-wr-calname", {}, "unknown", oneLine(name).replace(/[\\,;]/g, "\\$&")],
  ];
  return checkedFile(ICAL.stringify(["vcalendar", header, events]), SHORTEN_FILE);
}
