import { RuleError } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";

export function checkEntryCount(entries: unknown, what: string): void {
  if (Array.isArray(entries) && entries.length > LIMITS.fileEntries)
    throw new RuleError(
      "too-large",
      `This file has more than the limit of ${LIMITS.fileEntries.toLocaleString("en")} ${what}.`,
    );
}

/** For a file of rows or events, each of which repeats a name. */
export const SHORTEN_FILE = "Choose a shorter range, or shorten the names.";
