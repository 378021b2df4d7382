import { parseJson } from "../../base/json.ts";
import { readDocument, type ScheduleDocument } from "../../schedule/document.ts";

/** One key for each document, so that two tabs on different documents never write to the same place. */
const PREFIX = "daypart:document:";

export type Shelved =
  | { kind: "nothing"; id: string }
  | { kind: "document"; id: string; document: ScheduleDocument; savedAt: number; original: string }
  | { kind: "unreadable"; id: string; reason: string; original: string };

export function idOfKey(key: string | null): string | undefined {
  return key?.startsWith(PREFIX) ? key.slice(PREFIX.length) : undefined;
}

export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

/** Null where there is nothing, or the browser blocks storage. Writing is where that is reported. */
export function storedText(id: string): string | null {
  try {
    return localStorage.getItem(PREFIX + id);
  } catch {
    return null;
  }
}

export function take(id: string): Shelved {
  const original = storedText(id);
  if (original === null) return { kind: "nothing", id };
  try {
    const { savedAt, ...document } = { ...(parseJson(original) as { savedAt?: unknown }) };
    return { kind: "document", id, document: readDocument(document), savedAt: Number(savedAt) || 0, original };
  } catch (error) {
    return { kind: "unreadable", id, reason: (error as Error).message, original };
  }
}

/** Latest first. */
export function everything(): Shelved[] {
  let keys: string[] = [];
  try {
    keys = Object.keys(localStorage);
  } catch {
    return [];
  }
  const timeOf = (item: Shelved): number => (item.kind === "document" ? item.savedAt : 0);
  return keys
    .flatMap((key) => idOfKey(key) ?? [])
    .map(take)
    .sort((a, b) => timeOf(b) - timeOf(a));
}

/** Throws where storage is full or blocked. Gives the text as it is stored. */
export function put(id: string, document: ScheduleDocument): string {
  const text = JSON.stringify({ ...document, savedAt: Date.now() });
  localStorage.setItem(PREFIX + id, text);
  return text;
}

/** Gives the way to undo it. */
export function discard(id: string): () => void {
  const text = storedText(id);
  if (text === null) return () => {};
  localStorage.removeItem(PREFIX + id);
  return () => localStorage.setItem(PREFIX + id, text);
}
