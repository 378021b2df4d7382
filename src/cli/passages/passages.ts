import { applyChanges, replace, type Span } from "../../base/changes.ts";
import { orError } from "../../base/errors.ts";
import { findCsvLayout } from "../../formats/tables/import-csv.ts";
import { type Change, compile, RuleError, type ScheduleRule } from "../../index.ts";
import { documentEnvironment } from "../../schedule/document.ts";
import type { Input } from "../input.ts";
import { csvRows } from "./csv-cells.ts";
import { jsonStrings } from "./json-strings.ts";

/** Where a rule stands in a file, whose format may escape some of its characters. */
export interface Place {
  /** From an offset in the rule to one in the file's text. */
  offsetOf(offset: number): number;
  /** From changes to the rule to changes to the file's text. */
  translate(changes: readonly Change[]): Change[];
}

/** A rule as its author wrote it. */
export interface Passage {
  /** Absent where the input is nothing but one rule. */
  name?: string;
  source: string;
  /** Absent where the file does not hold the rule as text: a link, a calendar, a table of hours. */
  place?: Place;
  /** In a table, from 1. */
  row?: number;
}

const JSON_PATHS = {
  document: /^rules\/#\/source$/,
  playlists: /^(?:(?:results\/|playlists\/)?#\/)?predicate$/,
};

/** `escapes` matches each run of the file's text that stands for a single character. */
function placeAt(text: string, { from, to }: Span, escapes?: RegExp, written = (insert: string) => insert): Place {
  let offsets: number[] | undefined;
  const offsetOf = (offset: number): number => {
    if (!escapes) return from + offset;
    offsets ??= Array.from(
      text.slice(from, to).matchAll(new RegExp(`${escapes.source}|.`, "gs")),
      ({ index }) => index,
    );
    return offset < offsets.length ? from + offsets[offset] : to;
  };
  const translate = (changes: readonly Change[]): Change[] =>
    changes.map((change) => ({ from: offsetOf(change.from), to: offsetOf(change.to), insert: written(change.insert) }));
  return { offsetOf, translate };
}

function inJson(text: string, rules: readonly ScheduleRule[], path: RegExp): Passage[] {
  const spans = new Map<string, Span[]>();
  for (const { value, ...span } of jsonStrings(text, path)) spans.get(value)?.push(span) ?? spans.set(value, [span]);
  return rules.map(({ name, source }) => {
    const span = spans.get(source)?.shift();
    const place = span && placeAt(text, span, /\\u....|\\./, (insert) => JSON.stringify(insert).slice(1, -1));
    return { name, source, place };
  });
}

const doubleQuotes = (text: string): string => text.replaceAll('"', '""');

function inCell(text: string, cell: Span, delimiter: string): Required<Pick<Passage, "source" | "place">> {
  const written = text.slice(cell.from, cell.to);
  const bare = written.trim();
  const from = cell.from + written.indexOf(bare);
  const to = from + bare.length;
  if (/^".*"$/s.test(bare) && !bare.slice(1, -1).replaceAll('""', "").includes('"')) {
    const place = placeAt(text, { from: from + 1, to: to - 1 }, /""/, doubleQuotes);
    return { source: bare.slice(1, -1).replaceAll('""', '"'), place };
  }
  const place = placeAt(text, { from, to });
  const translate = (changes: readonly Change[]): Change[] =>
    changes.some(({ insert }) => insert.includes(delimiter) || /["\n]/.test(insert))
      ? [replace(cell, `"${doubleQuotes(applyChanges(bare, changes))}"`)]
      : place.translate(changes);
  return { source: bare, place: { ...place, translate } };
}

/** Cell by cell, since the importer leaves out a row whose rule has an error, and joins rows of one name. */
function inCsv({ text, document, problems }: Input): Passage[] {
  const { delimiter = ",", headerIndex = 0, headings = [] } = findCsvLayout(text) ?? {};
  const [nameColumn, ruleColumn] = [headings.indexOf("name"), headings.indexOf("rule")];
  const refusals = new Map(problems.map(({ row, message }) => [row, message]));
  const cells = csvRows(text, delimiter).flatMap((spans, index): Passage[] => {
    if (index <= headerIndex || !spans[ruleColumn] || !spans[nameColumn]) return [];
    // A rule typed without quotes spills over at each comma.
    const spilled = ruleColumn === headings.length - 1 ? spans.slice(ruleColumn) : [];
    const { to } = spilled.findLast((span) => text.slice(span.from, span.to).trim()) ?? spans[ruleColumn];
    const { source, place } = inCell(text, { from: spans[ruleColumn].from, to }, delimiter);
    const refusal = refusals.get(index + 1);
    const rule = refusal && orError(() => compile(source, documentEnvironment(document)));
    const isRefusedForMore =
      refusal && !(rule instanceof RuleError && refusal.endsWith(`column ${rule.diagnostics[0]?.column})`));
    if (!source.trim() || isRefusedForMore) return [];
    const name = inCell(text, spans[nameColumn], delimiter).source.trim().normalize().replace(/\s+/g, " ");
    return [{ name, source, place, row: index + 1 }];
  });
  const names = new Set(cells.map(({ name }) => name));
  return [
    ...cells,
    ...document.rules.filter(({ name }) => !names.has(name)).map(({ name, source }) => ({ name, source })),
  ];
}

export function passagesOf(input: Input): Passage[] {
  const { text, format, document } = input;
  switch (format) {
    case "text": {
      const { source } = document.rules[0];
      const from = text.indexOf(source);
      return [{ source, place: from < 0 ? undefined : placeAt(text, { from, to: from + source.length }) }];
    }
    case "document":
    case "playlists":
      return inJson(text, document.rules, JSON_PATHS[format]);
    case "csv":
      return inCsv(input);
    case "link":
    case "icalendar":
      return document.rules.map(({ name, source }) => ({ name, source }));
  }
}
