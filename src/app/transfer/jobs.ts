import type { ScheduleDocument } from "../../formats/document.ts";
import { type ExportRange, exportPlaylists } from "../../formats/export/playlists.ts";
import { exportCalendar, exportCsv } from "../../formats/export/times.ts";
import { importSchedule } from "../../formats/import/import.ts";
import type { Imported, ImportOptions } from "../../formats/import/types.ts";
import { excerpt } from "../../language/diagnostic.ts";
import { compile } from "../../rule/compile.ts";
import { orError } from "../../rule/reporting.ts";

export type ExportKind = "playlists" | "csv" | "calendar";

/** An import, with a sentence for each of its first rules. */
export type Preview = Imported & { sentences: string[] };

const MOST_DESCRIBED = 20;

function read({
  content,
  hour12,
  ...options
}: ImportOptions & { content: Uint8Array | string; hour12: boolean }): Preview {
  const imported = importSchedule(content, options);
  const { rules, weekdayZero } = imported.document;
  const sentences = rules.slice(0, MOST_DESCRIBED).map(({ source }) => {
    const sentence = orError(() => compile(source, { weekdayZero }).describe({ hour12 }));
    return typeof sentence === "string" ? sentence : excerpt(source, 120);
  });
  return { ...imported, sentences };
}

function write({ kind, document, ...range }: ExportRange & { kind: ExportKind; document: ScheduleDocument }): {
  text: string;
  warnings: string[];
} {
  if (kind === "playlists") return exportPlaylists(document, range);
  return { text: (kind === "csv" ? exportCsv : exportCalendar)(document, range), warnings: [] };
}

export const JOBS = { read, write };
