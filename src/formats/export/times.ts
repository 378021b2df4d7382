import ICAL from "ical.js";
import Papa from "papaparse";
import { spend } from "../../evaluate/budget.ts";
import { excerpt, RuleError } from "../../language/diagnostic.ts";
import { dayRangeOf, zoneOf } from "../../rule/inputs.ts";
import { whileDrawing } from "../../rule/reporting.ts";
import { type Interval, intervalsOf } from "../../schedule/intervals.ts";
import { END_INSTANT_MS, weekdayOf } from "../../time/calendar.ts";
import { isoDate, isoDatetime } from "../../time/iso.ts";
import { dayOf, MS_PER_DAY, MS_PER_HOUR, MS_PER_SECOND } from "../../time/units.ts";
import { abbreviate, timeText, WEEKDAY_NAMES } from "../../time/wording.ts";
import type { Zone } from "../../time/zone.ts";
import type { DocumentInput, ScheduleRule } from "../document.ts";
import { compileSchedule } from "../schedule.ts";
import type { ExportRange } from "./playlists.ts";

/** Writing one row or event costs about this many steps. */
const STEPS_PER_ENTRY = 1500;
/** A time on that lasts for years is one entry but many rows. This many stay within what import reads. */
const MAX_ROWS = 80_000;
/** The full-width signs start a formula in East Asian spreadsheets. Papa's own pattern misses one that spans lines. */
const FORMULA = /^[=+\-@\t\r＝＋－＠]/;

/** When each enabled rule is true, as people see it. */
function activeTimes(
  input: DocumentInput,
  range: ExportRange,
): { name: string; zone: Zone; times: (Interval & { rule: ScheduleRule })[] } {
  const schedule = compileSchedule(input);
  const { name, rules, timeZone } = schedule.document;
  const [zone, days] = [zoneOf(timeZone), dayRangeOf(range?.from, range?.to)];
  const rulesById = new Map(rules.map((rule) => [rule.id, rule]));
  return whileDrawing("", () => {
    const {
      entries,
      broken: [broken],
    } = schedule.entries(days);
    if (broken)
      throw new RuleError(
        "bad-rule",
        `${excerpt(rulesById.get(broken.id)?.name ?? "")}: ${broken.message}`,
        broken.diagnostics,
      );
    const times = entries.flatMap(({ id, table }) => {
      const intervals = intervalsOf(
        table,
        zone,
        zone.instantOf(days.fromDay * MS_PER_DAY),
        zone.instantOf(days.toDay * MS_PER_DAY),
      );
      spend(STEPS_PER_ENTRY * intervals.length);
      return intervals.map((interval) => ({ ...interval, rule: rulesById.get(id) as ScheduleRule }));
    });
    return { name, zone, times: times.sort((a, b) => a.start - b.start) };
  });
}

/** A row for each stretch within one day and one offset, in the columns that import reads, with the instants beside. */
export function exportCsv(document: DocumentInput, range: ExportRange): string {
  const { zone, times } = activeTimes(document, range);
  const data: (string | number)[][] = [];
  for (const { rule, start, end } of times) {
    for (const { fromMs, toMs, offsetMs } of zone.spans(start, end)) {
      for (let day = dayOf(fromMs + offsetMs); day * MS_PER_DAY < toMs + offsetMs; day++) {
        if (data.length === MAX_ROWS)
          throw new RuleError(
            "too-large",
            `This is more than the limit of ${MAX_ROWS.toLocaleString("en")} rows. Choose a shorter range.`,
          );
        const midnightMs = day * MS_PER_DAY - offsetMs;
        const [startMs, endMs] = [Math.max(fromMs, midnightMs), Math.min(toMs, midnightMs + MS_PER_DAY)];
        const hours = Number(((endMs - startMs) / MS_PER_HOUR).toFixed(6));
        data.push([
          rule.name,
          abbreviate(WEEKDAY_NAMES[weekdayOf(day)]),
          timeText(startMs - midnightMs),
          timeText(endMs - midnightMs),
          isoDate(day),
          isoDate(day),
          hours,
          isoDatetime(startMs),
          isoDatetime(endMs),
        ]);
      }
    }
  }
  const fields = ["name", "days", "start", "end", "from", "until", "hours", "start_utc", "end_utc"];
  // Much of Europe's spreadsheets split at semicolons, where a formula could then start.
  const quotes = (cell: unknown): boolean => /[;\t]/.test(String(cell));
  // The byte-order mark tells Excel that this is UTF-8.
  return `\ufeff${Papa.unparse({ fields, data }, { escapeFormulae: FORMULA, quotes }).trimEnd()}\r\n`;
}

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
