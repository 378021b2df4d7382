const MIB = 1024 * 1024;

/** Every limit, named once. Past one, the answer is a quick refusal that quotes it. */
export const LIMITS = {
  /** Bytes of UTF-8 in one rule. */
  ruleBytes: MIB,
  /** Levels of brackets, NOTs and accesses. Lezer itself breaks near 2,500. */
  nesting: 200,
  windowYears: 100,
  intervals: 1_000_000,
  /** A request body or unpacked link. Also the longest string that a rule may build. */
  inputBytes: 10 * MIB,
  /** A file, read or written: room for the most rows or events that an export has, with long names. */
  fileBytes: 32 * MIB,
  /** Rows, playlists or rules in one file, which are read within seconds and a few hundred megabytes. */
  fileEntries: 100_000,
  /** Objects and lists in one JSON file, each of which takes some 100 bytes of memory. 10 MiB can hold this many. */
  jsonBrackets: 3_500_000,
  /** Switches in one day: enough to turn on and off every second. */
  edgesPerDay: 200_000,
} as const;

export function mebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}

export function isLargerThan(text: string, bytes: number): boolean {
  // A UTF-16 unit takes one to three bytes, so most texts need no encoding.
  return text.length > bytes || (text.length * 3 > bytes && new TextEncoder().encode(text).length > bytes);
}
