import Papa from "papaparse";
import { RuleError } from "../../base/errors.ts";
import { checkedFile, fileTooLarge } from "../../base/file-size.ts";
import { LIMITS } from "../../base/limits.ts";
import type { ExportRange } from "../../schedule/active-times.ts";
import { activeTimes } from "../../schedule/active-times.ts";
import type { DocumentInput } from "../../schedule/document.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { abbreviate, timeText, WEEKDAY_NAMES } from "../../time/display.ts";
import { isoDate, isoDatetime } from "../../time/iso.ts";
import { dayOf, MS_PER_DAY, MS_PER_HOUR } from "../../time/units.ts";
import { SHORTEN_FILE } from "../files/size.ts";
import { FORMULA, OWN_HEADER } from "./own-table.ts";

/** A time on that lasts for years is one entry but many rows. This many stay within what import reads. */
const MAX_ROWS = 80_000;

/** A row for each stretch within one day and one offset, in the columns that import reads, with the instants beside. */
export function exportCsv(document: DocumentInput, range: ExportRange): string {
  const { zone, times } = activeTimes(document, range);
  const data: (string | number)[][] = [];
  let nameLength = 0;
  for (const { rule, start, end } of times) {
    for (const { fromMs, toMs, offsetMs } of zone.spans(start, end)) {
      for (let day = dayOf(fromMs + offsetMs); day * MS_PER_DAY < toMs + offsetMs; day++) {
        if (data.length === MAX_ROWS)
          throw new RuleError(
            "too-large",
            `This is more than the limit of ${MAX_ROWS.toLocaleString("en")} rows. Choose a shorter range.`,
          );
        // Checked on the way too, since long names could make more text than the memory holds.
        nameLength += rule.name.length;
        if (nameLength > LIMITS.fileBytes) throw fileTooLarge(SHORTEN_FILE);
        const midnightMs = day * MS_PER_DAY - offsetMs;
        const [startMs, endMs] = [Math.max(fromMs, midnightMs), Math.min(toMs, midnightMs + MS_PER_DAY)];
        const hours = Number(((endMs - startMs) / MS_PER_HOUR).toFixed(6));
        data.push([
          // A zero byte marks a file as not text.
          rule.name.replaceAll("\0", " "),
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
  // Much of Europe's spreadsheets split at semicolons, where a formula could then start.
  const quotes = (cell: unknown): boolean => /[;\t]/.test(String(cell));
  // The byte-order mark tells Excel that this is UTF-8.
  const text = `\ufeff${Papa.unparse({ fields: OWN_HEADER, data }, { escapeFormulae: FORMULA, quotes }).trimEnd()}\r\n`;
  return checkedFile(text, SHORTEN_FILE);
}
