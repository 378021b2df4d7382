import { RuleError } from "../../base/errors.ts";

/** Rows, playlists or rules in one file: above what export writes, and within seconds and a few hundred megabytes. */
export const MAX_ENTRIES = 100_000;

export function checkEntryCount(entries: unknown, what: string): void {
  if (Array.isArray(entries) && entries.length > MAX_ENTRIES)
    throw new RuleError(
      "too-large",
      `This file has more than the limit of ${MAX_ENTRIES.toLocaleString("en")} ${what}.`,
    );
}
