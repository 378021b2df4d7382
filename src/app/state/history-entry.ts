import type { ScheduleDocument } from "../../schedule/document.ts";

/** What a history entry remembers, so that Reload and Back find the saved work and not an older link. */
export interface HistoryEntry {
  id: string;
  ruleId: string;
  day?: number;
  /** The document itself, while storage will not take it. */
  unsaved?: ScheduleDocument;
}

/** Chromium drops an entry whose address changes just as a reload begins, so the tab keeps a spare. */
const SPARE_KEY = "daypart.entry";

function keepSpare(entry: HistoryEntry | null): void {
  try {
    sessionStorage.removeItem(SPARE_KEY);
    sessionStorage.setItem(SPARE_KEY, JSON.stringify(entry));
  } catch {
    // Storage is blocked or full, and the entry itself almost always does.
  }
}

export function writeEntry(entry: HistoryEntry | null, address?: string): void {
  keepSpare(entry);
  try {
    history.replaceState(entry, "", address);
  } catch {
    // Safari refuses more than 100 of these in 30 seconds. The next pause tries again.
  }
}

export function entryOnLoad(): HistoryEntry | null {
  const { navigation } = window as { navigation?: { activation?: { navigationType: string } } };
  if (history.state || navigation?.activation?.navigationType !== "reload") return history.state;
  try {
    return JSON.parse(sessionStorage.getItem(SPARE_KEY) ?? "null");
  } catch {
    return null;
  }
}
