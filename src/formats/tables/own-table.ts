// What export and import agree on about a table that Daypart wrote.

export const OWN_HEADER = ["name", "days", "start", "end", "from", "until", "hours", "start_utc", "end_utc"];

/**
 * The names that get an apostrophe before them. The full-width signs start a formula in East Asian spreadsheets, and
 * Papa's own pattern misses one that spans lines. A name that already looks escaped gets one more, so that it comes back.
 */
export const FORMULA = /^'*[=+\-@\t\r\n＝＋－＠]/;

export function isOwnHeader(cells: readonly string[]): boolean {
  return OWN_HEADER.every((heading, column) => cells[column] === heading);
}

/** Quotes within such a cell belong to the name, where in a table made by hand they may be a slip. */
export function ownName(cell: string): string {
  return (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell).trim();
}
