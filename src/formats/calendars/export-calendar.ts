import ICAL from "ical.js";
import type { ExportRange } from "../../schedule/active-times.ts";
import { activeTimes } from "../../schedule/active-times.ts";
import type { DocumentInput } from "../../schedule/document.ts";
import { END_INSTANT_MS } from "../../time/calendar.ts";
import { isoDatetime } from "../../time/iso.ts";
import { MS_PER_SECOND } from "../../time/units.ts";

/** An event for each time on, in UTC so that every calendar program reads the same instants. iCalendar has no milliseconds. */
export function exportCalendar(document: DocumentInput, range: ExportRange): string {
  const { name, times } = activeTimes(document, range);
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
    ["prodid", {}, "text", "-//Daypart//Schedule//EN"],
    ["x-wr-calname", {}, "unknown", oneLine(name).replace(/[\\,;]/g, "\\$&")],
  ];
  return ICAL.stringify(["vcalendar", header, events]);
}
