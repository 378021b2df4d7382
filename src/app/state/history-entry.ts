import type { ScheduleDocument } from "../../schedule/document.ts";

/** What a history entry remembers, so that Reload and Back find the saved work and not an older link. */
export interface HistoryEntry {
  id: string;
  ruleId: string;
  day?: number;
  /** The document itself, while storage will not take it. */
  unsaved?: ScheduleDocument;
  /** The key of the stored version that those changes were made to. */
  seenKey?: string;
}

/**
 * Chromium drops an entry whose address changes just as a reload begins, and Safari refuses more than 100 changes
 * of the history in a short while. So the tab keeps a spare.
 */
const SPARE_KEY = "daypart.entry";
const RETRY_MS = 2000;

let retry: ReturnType<typeof setTimeout> | undefined;

function keepSpare(entry: HistoryEntry | null): void {
  try {
    sessionStorage.removeItem(SPARE_KEY);
    sessionStorage.setItem(SPARE_KEY, JSON.stringify(entry));
  } catch {
    // Storage is blocked or full, and the entry itself almost always does.
  }
}

export function writeEntry(entry: HistoryEntry | null, address?: string): void {
  clearTimeout(retry);
  keepSpare(entry);
  try {
    history.replaceState(entry, "", address);
  } catch {
    retry = setTimeout(() => writeEntry(entry, address), RETRY_MS);
  }
}

export function addEntry(): void {
  try {
    history.pushState(null, "");
  } catch {
    // The next schedule takes this entry over. The one before is still in the list of schedules.
  }
}

export function entryOnLoad(): HistoryEntry | null {
  const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const { navigation } = window as { navigation?: { activation?: { navigationType: string } } };
  try {
    const isReload = (navigation?.activation?.navigationType ?? load?.type) === "reload";
    const spare = isReload ? sessionStorage.getItem(SPARE_KEY) : null;
    return spare ? JSON.parse(spare) : history.state;
  } catch {
    return history.state;
  }
}
