import Papa from "papaparse";
import { orError, RuleError } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { remember } from "../../base/maps.ts";
import { excerpt } from "../../base/prose.ts";
import { environmentOf } from "../../evaluate/environment.ts";
import type { Program } from "../../evaluate/program.ts";
import { parseProgram } from "../../evaluate/program.ts";
import { entriesOfSegment, gathered } from "../../hours/from-times.ts";
import type { Entry } from "../../hours/hours.ts";
import { hoursOf } from "../../hours/hours.ts";
import { asOneEntry } from "../../hours/read/read-hours.ts";
import { weekWith } from "../../hours/weeks.ts";
import { READABLE } from "../../hours/write/style.ts";
import { writeHours } from "../../hours/write/write-hours.ts";
import { isEmptyRule } from "../../language/ast.ts";
import type { Place } from "../../place/place.ts";
import type { RuleInput } from "../../schedule/document.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { ALL_DAYS } from "../../timetable/timetable.ts";
import { checkEntryCount } from "../files/size.ts";
import type { DateOrder, ImportProblem } from "../files/types.ts";
import { writeRules } from "../files/write-rules.ts";
import { provenOrder, readDate, readDays, readTimes } from "./cells.ts";
import { HEADINGS, type Heading, headingOf, headingsOf, missingFrom, unreadDates } from "./headings.ts";
import { isOwnHeader, ownName } from "./own-table.ts";

const DELIMITERS = [",", ";", "\t", "|"];
/** How far down a title and notes may push the header. */
const HEADER_ROWS = 30;
/** Each broken quote has the rest of the file read again. */
const MAX_BROKEN_QUOTES = 20;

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
    .replace(/^'(?=[=+\-@＝＋－＠])/, "");
}

/** Finds the separator and the header together: the right separator is the one that yields known headings. */
export function findCsvLayout(text: string): CsvLayout | undefined {
  const layouts = DELIMITERS.flatMap((delimiter) =>
    rowsOf(text.slice(0, 100_000), delimiter, HEADER_ROWS)
      .map(({ cells }, headerIndex) => ({ delimiter, headerIndex, headings: headingsOf(cells) }))
      .filter(({ headings }) => headings.includes("name") && new Set(headings.filter(Boolean)).size >= 2),
  );
  return layouts.find(({ headings }) => missingFrom(headings).length === 0) ?? layouts[0];
}

interface WrittenRow {
  cells: string[];
  text: string;
  hasBrokenQuote: boolean;
}

/** A broken quote makes Papa Parse swallow the rows below into one cell, so reading starts again on the next line. */
function rowsOf(text: string, delimiter: string, most: number): WrittenRow[] {
  const rows: WrittenRow[] = [];
  let rest = text;
  for (let attempt = 0; rest && attempt <= MAX_BROKEN_QUOTES; attempt++) {
    const part = rest.replace(/^\ufeff+/, "");
    let rowStart = 0;
    rest = "";
    Papa.parse<string[]>(part, {
      delimiter,
      newline: "\n",
      // The fast mode cuts the whole text into lines first.
      fastMode: false,
      step: ({ data, errors, meta }, parser) => {
        const hasBrokenQuote = errors.length > 0;
        rows.push({ cells: data, text: part.slice(rowStart, meta.cursor), hasBrokenQuote });
        const lineEnd = part.indexOf("\n", rowStart);
        if (hasBrokenQuote && lineEnd >= 0 && rows.length < most) rest = part.slice(lineEnd + 1);
        if (hasBrokenQuote || rows.length >= most) parser.abort();
        rowStart = meta.cursor;
      },
    });
  }
  return rows;
}

type Row = Record<Heading, string>;

function rowEntries(row: Row, dateOrder: DateOrder | undefined): Entry[] {
  const weekdays = readDays(row.days);
  if (!row.start !== !row.end)
    throw new RuleError("bad-row", `It has ${row.start ? "a start but no end" : "an end but no start"}.`);
  if (!(row.days || row.start || row.from || row.until))
    throw new RuleError("bad-row", "It has no days, times or rule.");
  const [startMs, endMs] = row.start ? readTimes(row.start, row.end) : [0, MS_PER_DAY];
  const fromDay = row.from ? readDate(row.from, dateOrder) : ALL_DAYS.fromDay;
  const toDay = row.until ? readDate(row.until, dateOrder) + 1 : ALL_DAYS.toDay;
  if (toDay <= fromDay) throw new RuleError("bad-row", `It ends on ${row.until}, before it starts on ${row.from}.`);
  // An end at or before the start is on the next day.
  const week = weekWith(weekdays, [startMs, startMs < endMs ? endMs : endMs + MS_PER_DAY]);
  return entriesOfSegment({ fromDay, toDay, week });
}

/** A row's own rule, which must say something. */
function rowProgram(source: string, place?: Place): Program {
  const program = parseProgram(source, environmentOf({ place }));
  if (isEmptyRule(program)) throw new RuleError("bad-row", "Its rule is only a comment.");
  return program;
}

/** A row has a rule of its own, or entries. */
interface RowTimes {
  program?: Program;
  entries: Entry[];
}

/** The rows of one name as one rule. A rule that stands alone is kept exactly as it is. */
function sourceOfRows(rows: readonly RowTimes[]): string {
  const [programs, entries] = [rows.flatMap(({ program }) => program ?? []), rows.flatMap((row) => row.entries)];
  if (programs.length === 1 && entries.length === 0) return programs[0].source;
  return writeHours(hoursOf([...programs.map(asOneEntry), ...gathered(entries)]), READABLE);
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
  place?: Place,
): { rules: RuleInput[]; problems: ImportProblem[] } {
  const missing = missingFrom(headings);
  if (missing.length > 0)
    throw new RuleError(
      "missing-column",
      `Row ${headerIndex + 1} has no column named ${missing.join(" or ")}. Expected name and rule, or name, days, start and end.`,
    );
  // Papa Parse takes a quote after a space for an ordinary letter. In a rule it may be one.
  const spaceBeforeQuote = new RegExp(`(?<=[${delimiter}]) +(?="[^"\n]+" *(?:[${delimiter}]|$))`, "gm");
  const tidied = headings.includes("rule") ? text : text.replace(spaceBeforeQuote, "");
  const written = rowsOf(tidied.trimEnd(), delimiter, LIMITS.fileEntries + 1);
  checkEntryCount(written, "rows");
  if (written.filter(({ hasBrokenQuote }) => hasBrokenQuote).length > MAX_BROKEN_QUOTES)
    throw new RuleError(
      "bad-row",
      `More than ${MAX_BROKEN_QUOTES} rows have a broken quote, the first in row ${written.findIndex(({ hasBrokenQuote }) => hasBrokenQuote) + 1}.`,
    );
  // A rule may have no name, and a range no times, so an export may have neither.
  const isOwn = isOwnHeader(written[headerIndex]?.cells ?? []);
  const width = headings.length;
  const columns = Object.keys(HEADINGS).map((heading) => [heading, headings.indexOf(heading as Heading)] as const);
  const rows = written.map(({ cells, text: line, hasBrokenQuote }) => {
    // A rule typed without quotes spills over at each comma. It is whole only if no quotes were taken out of it.
    const spilled = cells.slice(width - 1, cells.findLastIndex((cell) => cell.trim()) + 1).join(delimiter);
    const spills = headings[width - 1] === "rule" && cells.length > width && line.includes(spilled);
    const whole = spills ? [...cells.slice(0, width - 1), spilled] : cells;
    const row = Object.fromEntries(columns.map(([heading, column]) => [heading, clean(whole[column] ?? "")])) as Row;
    if (isOwn) row.name = ownName(cells[0]);
    return { row, hasBrokenQuote, hasSpareCells: whole.slice(width).some((cell) => cell.trim()) };
  });
  const dateOrder = givenOrder ?? provenOrder(rows.slice(headerIndex + 1).flatMap(({ row }) => [row.from, row.until]));

  const byName = new Map<string, { times: RowTimes[]; settings: Partial<RuleInput> }>();
  const unread = unreadDates(written.slice(headerIndex).map(({ cells }) => cells));
  const problems: ImportProblem[] = unread
    ? [{ code: "unread-column", row: headerIndex + 1, message: `Row ${headerIndex + 1}: ${unread}` }]
    : [];
  rows.forEach(({ row, hasBrokenQuote, hasSpareCells }, index) => {
    const isRepeatedHeader = headingOf(row.name) === "name" && headingOf(row.rule || row.days) !== undefined;
    if (index <= headerIndex || isRepeatedHeader || Object.values(row).every((cell) => !cell)) return;
    const failure = orError(() => {
      if (hasBrokenQuote)
        throw new RuleError(
          "bad-row",
          'A quote is not closed, or text follows it. Inside quotes, write a quote as "".',
        );
      if (hasSpareCells)
        throw new RuleError(
          "bad-row",
          `It has more cells than the header. Put quotes around a cell that holds “${delimiter}”.`,
        );
      if (!row.name && !isOwn) throw new RuleError("bad-row", "It has no name.");
      if (row.rule && (row.days || row.start || row.end || row.from || row.until))
        throw new RuleError("bad-row", "It has both a rule and days, times or dates. Give one or the other.");
      const program = row.rule ? rowProgram(row.rule, place) : undefined;
      const entries = program ? [] : rowEntries(row, dateOrder);
      const settings = rowSettings(row);
      const rule = remember(byName, row.name.normalize("NFC").replace(/\s+/g, " "), () => ({ times: [], settings }));
      if (Object.entries(settings).some(([key, value]) => (rule.settings[key as keyof RuleInput] ?? value) !== value))
        throw new RuleError("bad-row", "Its priority or enabled differs from an earlier row with the same name.");
      Object.assign(rule.settings, settings);
      rule.times.push({ program, entries });
    });
    if (failure)
      problems.push({
        code: failure.code === "ambiguous-date" ? failure.code : "bad-row",
        row: index + 1,
        message: `Row ${index + 1}: ${failure.message}`,
      });
  });
  if (byName.size === 0 && problems.length === 0 && !isOwn)
    problems.push({ code: "no-rows", message: "This table has a header, but no rows below it." });

  const groups = [...byName.values()].map(({ times }) => times);
  const sources = writeRules(groups, sourceOfRows);
  const rules = [...byName].flatMap(([name, { settings }], index) =>
    sources[index].map((source) => ({ name, source, ...settings })),
  );
  return { rules, problems };
}
