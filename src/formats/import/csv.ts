import Papa from "papaparse";
import { excerpt, RuleError } from "../../language/diagnostic.ts";
import { programOf } from "../../rule/program.ts";
import { orError, whileDrawing } from "../../rule/reporting.ts";
import { multiline } from "../../schedule/phrase.ts";
import {
  ALL_DAYS,
  dayLater,
  onDays,
  remember,
  type Timetable,
  unite,
  uniteAll,
  WEEKDAYS,
} from "../../schedule/timetable.ts";
import { writeTimetable } from "../../schedule/writing.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import type { RuleInput } from "../document.ts";
import { provenOrder, readDate, readDays, readTime } from "./cells.ts";
import type { DateOrder, ImportProblem } from "./types.ts";

const HEADINGS = {
  name: ["name", "title", "playlist", "rulename", "playlistname"],
  rule: ["rule", "predicate", "source", "condition"],
  days: ["days", "day", "weekdays", "weekday"],
  start: ["start", "starts", "starttime", "opens", "open"],
  end: ["end", "ends", "endtime", "closes", "close"],
  from: ["from", "fromdate", "startdate", "validfrom"],
  until: ["until", "untildate", "enddate", "validuntil", "to"],
  priority: ["priority"],
  enabled: ["enabled", "isenabled"],
};
type Heading = keyof typeof HEADINGS;

const DELIMITERS = [",", ";", "\t", "|"];
/** How far down a title and notes may push the header. */
const HEADER_ROWS = 30;

export interface CsvLayout {
  delimiter: string;
  headerIndex: number;
  headings: (Heading | undefined)[];
}

function clean(cell: string): string {
  // Export puts an apostrophe before whatever a spreadsheet would run as a formula.
  return cell
    .replace(/[\u200b\ufeff]/g, "")
    .trim()
    .replace(/^"([^"]*)"$/, "$1")
    .replace(/^'(?=[=+\-@])/, "");
}

function headingOf(cell: string): Heading | undefined {
  const word = cell
    .slice(0, 40)
    .toLowerCase()
    .replace(/\(.*\)|[^a-z]/g, "");
  return (Object.keys(HEADINGS) as Heading[]).find((heading) => HEADINGS[heading].includes(word));
}

/** Finds the separator and the header together: the right separator is the one that yields known headings. */
export function findCsvLayout(text: string): CsvLayout | undefined {
  for (const delimiter of DELIMITERS) {
    const rows = Papa.parse<string[]>(text.slice(0, 100_000), { delimiter, newline: "\n", preview: HEADER_ROWS }).data;
    const candidates = rows.map((row) => row.map(headingOf));
    const headerIndex = candidates.findIndex(
      (headings) => headings.includes("name") && new Set(headings.filter(Boolean)).size >= 2,
    );
    if (headerIndex >= 0) return { delimiter, headerIndex, headings: candidates[headerIndex] };
  }
  return undefined;
}

type Row = Record<Heading, string>;

function rowHours(row: Row, dateOrder: DateOrder | undefined): Timetable {
  const weekdays = readDays(row.days);
  if (!row.start !== !row.end)
    throw new RuleError("bad-row", `It has ${row.start ? "a start but no end" : "an end but no start"}.`);
  if (!(row.days || row.start || row.from || row.until))
    throw new RuleError("bad-row", "It has no days, times or rule.");
  const [startMs, endMs] = row.start ? [readTime(row.start), readTime(row.end)] : [0, MS_PER_DAY];
  const fromDay = row.from ? readDate(row.from, dateOrder) : ALL_DAYS.fromDay;
  const toDay = row.until ? readDate(row.until, dateOrder) + 1 : ALL_DAYS.toDay;
  if (toDay <= fromDay) throw new RuleError("bad-row", `It ends on ${row.until}, before it starts on ${row.from}.`);
  const on = (fromMs: number, toMs: number): Timetable =>
    onDays(
      [fromDay, toDay],
      WEEKDAYS.map((weekday) => (weekdays.includes(weekday) && fromMs < toMs ? [fromMs, toMs] : [])),
    );
  return startMs < endMs ? on(startMs, endMs) : unite(on(startMs, MS_PER_DAY), dayLater(on(0, endMs)));
}

function rowSettings({ priority, enabled }: Row): Partial<RuleInput> {
  const flag = (cell: string): boolean | undefined =>
    /^(true|yes|y|1|on|x)$/i.test(cell) ? true : /^(false|no|n|0|off)$/i.test(cell) ? false : undefined;
  const level = Number(flag(priority) ?? priority);
  if (!Number.isFinite(level)) throw new RuleError("bad-row", `The priority “${excerpt(priority)}” is not a number.`);
  if (enabled && flag(enabled) === undefined)
    throw new RuleError("bad-row", `Enabled is “${excerpt(enabled)}”. Expected yes or no.`);
  return { ...(priority && { priority: level }), ...(enabled && { enabled: flag(enabled) }) };
}

export function importCsv(
  text: string,
  { delimiter, headerIndex, headings }: CsvLayout,
  givenOrder?: DateOrder,
): { rules: RuleInput[]; problems: ImportProblem[] } {
  const missing = headings.includes("rule")
    ? []
    : (["days", "start", "end"] as const).filter((heading) => !headings.includes(heading));
  if (missing.length > 0)
    throw new RuleError(
      "missing-column",
      `Row ${headerIndex + 1} has no column named ${missing.join(" or ")}. Expected name and rule, or name, days, start and end.`,
    );
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  const brokenQuotes = new Set(errors.filter(({ code }) => code === "MissingQuotes").map(({ row }) => row));
  const lastHeading = headings.findLastIndex(Boolean);
  const width = data[headerIndex].length;
  const rows = data.map((cells) => {
    // A rule typed without quotes spills over at each comma.
    const spills = headings[lastHeading] === "rule" && lastHeading === width - 1 && cells.length > width;
    const whole = spills
      ? [
          ...cells.slice(0, lastHeading),
          cells.slice(lastHeading, cells.findLastIndex((cell) => cell.trim()) + 1).join(delimiter),
        ]
      : cells;
    const row = Object.fromEntries(
      Object.keys(HEADINGS).map((heading) => [heading, clean(whole[headings.indexOf(heading as Heading)] ?? "")]),
    ) as Row;
    return { row, hasSpareCells: whole.slice(width).some((cell) => cell.trim()) };
  });
  const dateOrder = givenOrder ?? provenOrder(rows.slice(headerIndex + 1).flatMap(({ row }) => [row.from, row.until]));

  const byName = new Map<string, { sources: string[]; tables: Timetable[]; settings: Partial<RuleInput> }>();
  const problems: ImportProblem[] = [];
  rows.forEach(({ row, hasSpareCells }, index) => {
    const isRepeatedHeader = headingOf(row.name) === "name" && headingOf(row.rule || row.days) !== undefined;
    if (index <= headerIndex || isRepeatedHeader || Object.values(row).every((cell) => !cell)) return;
    const failure = orError(() => {
      if (brokenQuotes.has(index))
        throw new RuleError("bad-row", "A quote is never closed, so it and the rows below it cannot be read.");
      if (hasSpareCells)
        throw new RuleError(
          "bad-row",
          `It has more cells than the header. Put quotes around a cell that holds “${delimiter}”.`,
        );
      if (!row.name) throw new RuleError("bad-row", "It has no name.");
      if (row.rule) programOf(row.rule);
      const [table, settings] = [row.rule ? undefined : rowHours(row, dateOrder), rowSettings(row)];
      const rule = remember(byName, row.name.normalize("NFC").replace(/\s+/g, " "), () => ({
        sources: [],
        tables: [],
        settings,
      }));
      if (table) rule.tables.push(table);
      else rule.sources.push(row.rule);
    });
    if (failure)
      problems.push({
        code: failure.code === "ambiguous-date" ? failure.code : "bad-row",
        row: index + 1,
        message: `Row ${index + 1}: ${failure.message}`,
      });
  });

  const rules = whileDrawing("", () =>
    [...byName].map(([name, { sources, tables, settings }]) => {
      const parts = [
        ...sources,
        ...(tables.length > 0
          ? [multiline(writeTimetable(uniteAll(tables), { raw: false, weekdayZero: "sunday" }))]
          : []),
      ];
      const source =
        parts.length === 1
          ? parts[0]
          : parts.map((part) => `(${part}${part.includes("//") ? "\n" : ""})`).join("\nOR ");
      return { name, source, ...settings };
    }),
  );
  return { rules, problems };
}
