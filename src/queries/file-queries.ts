import { orError, RuleError } from "../base/errors.ts";
import { excerpt } from "../base/prose.ts";
import { exportCalendar } from "../formats/calendars/export-calendar.ts";
import type { Imported, ImportOptions } from "../formats/files/types.ts";
import { exportCsv } from "../formats/tables/export-csv.ts";
import { importSchedule } from "../import/import-schedule.ts";
import { compile } from "../rule/compile.ts";
import type { ExportRange } from "../schedule/active-times.ts";
import type { ScheduleDocument } from "../schedule/document.ts";
import { documentEnvironment } from "../schedule/document.ts";
import { exportPlaylists } from "../screenly/export-playlists.ts";

export type ExportKind = "playlists" | "csv" | "calendar";

/** An import, with a sentence for each of its first rules. */
export type Preview = Imported & { sentences: string[] };

const MOST_DESCRIBED = 20;

/** A table or a bare rule has no place of its own. It is lent the open schedule's, but only if it cannot do without. */
function importWithPlaceLent(content: Uint8Array | string, { place, ...options }: ImportOptions): Imported {
  const plain = importSchedule(content, options);
  if (!place || plain.problems.length === 0 || plain.format === "document" || plain.format === "link") return plain;
  const placed = orError(() => importSchedule(content, { ...options, place }));
  return placed instanceof RuleError || placed.problems.length >= plain.problems.length ? plain : placed;
}

export function previewImport(
  { content }: { content: Uint8Array | string },
  { hour12, ...options }: ImportOptions & { hour12: boolean },
): Preview {
  const imported = importWithPlaceLent(content, options);
  const environment = documentEnvironment(imported.document);
  const sentences = imported.document.rules.slice(0, MOST_DESCRIBED).map(({ source }) => {
    const sentence = orError(() => compile(source, environment).describe({ hour12 }));
    return typeof sentence === "string" ? sentence : excerpt(source, 120);
  });
  return { ...imported, sentences };
}

export function writeExport(
  document: ScheduleDocument,
  { kind, ...range }: ExportRange & { kind: ExportKind },
): { text: string; warnings: string[] } {
  if (kind === "playlists") return exportPlaylists(document, range);
  return { text: (kind === "csv" ? exportCsv : exportCalendar)(document, range), warnings: [] };
}
