import { type ExportRange, exportCalendar, exportCsv, exportDocument, exportPlaylists } from "../../index.ts";
import { zoneOf } from "../../rule/inputs.ts";
import { deviceTextOf } from "../../rule/rule.ts";
import { documentEnvironment } from "../../schedule/document.ts";
import { mistakesIn } from "../../schedule/mistakes.ts";
import { isoDate } from "../../time/iso.ts";
import { requireWhole, requireZone, withRule } from "../failure.ts";
import type { Flags } from "../flags.ts";
import { expiryOf, type Input, readInput, wrongUse } from "../input.ts";
import { type CommandResult, EXIT, lines, warningNotes } from "../result.ts";
import { dayIn, NOW } from "../when.ts";

export const EXPORT_FORMATS = ["portable", "playlists", "csv", "ics", "json"] as const;
type Format = (typeof EXPORT_FORMATS)[number];

function rangeOf({ document }: Input, { from, to }: Flags): ExportRange | undefined {
  if (!from && !to) return undefined;
  if (!from || !to) throw wrongUse("Give both --from and --to.");
  if ([from, to].some((when) => !when.isDate && when !== NOW))
    throw wrongUse("export takes whole days: give --from and --to as dates such as 2026-03-23.");
  const zone = zoneOf(document.timeZone);
  return { from: isoDate(dayIn(zone, from)), to: isoDate(dayIn(zone, to)) };
}

function writePortable(input: Input, range: ExportRange | undefined): { text: string; warnings: string[] } {
  const { document } = input;
  if (document.rules.length !== 1) throw wrongUse("Portable text is one rule. Pick it with --rule.");
  const options = { ...range, ...documentEnvironment(document) };
  const { text, sunNote } = withRule(input, 0, (rule) => deviceTextOf(rule, options));
  return { text, warnings: [...mistakesIn(document), ...(sunNote ? [sunNote] : [])] };
}

function write(input: Input, format: Format, range: ExportRange | undefined): { text: string; warnings?: string[] } {
  const { document } = input;
  switch (format) {
    case "portable":
      return writePortable(input, range);
    case "playlists":
      return exportPlaylists(document, range);
    case "json":
      return { text: exportDocument(document) };
    case "csv":
    case "ics":
      if (!range) throw wrongUse(`--format ${format} lists times, so it needs --from and --to.`);
      return { text: (format === "csv" ? exportCsv : exportCalendar)(document, range) };
  }
}

export async function exportCommand(
  argument: string | undefined,
  flags: Flags & { format?: Format },
): Promise<CommandResult> {
  const input = await readInput(argument, flags);
  requireWhole(input);
  requireZone(input);
  const { rules } = input.document;
  const format = flags.format ?? (rules.length === 1 ? "portable" : "playlists");
  // A Daypart document may hold a rule that is still being written.
  if (format !== "json") for (const index of rules.keys()) withRule(input, index, () => undefined);
  const { text, warnings: own = format === "json" ? [] : mistakesIn(input.document) } = write(
    input,
    format,
    rangeOf(input, flags),
  );
  const warnings = [...own, ...expiryOf(input)];
  return {
    code: EXIT.fine,
    output: format === "portable" ? lines([text]) : text,
    json: { format, text, warnings },
    notes: warningNotes(warnings),
  };
}
