import type { Span } from "../../base/changes.ts";

/** Where each cell of a table is written, quotes included. Papa Parse gives the cells, but not their places. */
export function csvRows(text: string, delimiter: string): Span[][] {
  const cell = new RegExp(`"[^"]*(?:""[^"]*)*" *(?=[${delimiter}\n]|$)|[^${delimiter}\n]*`, "y");
  const rows: Span[][] = [];
  for (let from = 0; from <= text.length; from = cell.lastIndex + 1) {
    if (from === 0 || text[from - 1] === "\n") rows.push([]);
    cell.lastIndex = from;
    cell.test(text);
    rows[rows.length - 1].push({ from, to: cell.lastIndex });
  }
  return rows;
}
