import { parseJson } from "../../base/json.ts";
import { readDocument, type ScheduleDocument } from "../../schedule/document.ts";
import { browserVault, newId, type Seen, type Vault } from "./vault.ts";

/** A key goes on `id~revision~revision that it replaces`. Format 1 has the id alone. */
const PREFIX = "daypart:document:";

/** One saved state of a schedule. */
export interface Version extends Seen {
  id: string;
  revision: string;
  replaces?: string;
}

export type Saved = Version & { document: ScheduleDocument; savedAt: number };
export type Unreadable = Version & { document?: undefined; reason: string };

function versionOf(seen: Seen): Version {
  const [id, revision = "first", replaces] = seen.key.slice(PREFIX.length).split("~");
  return { ...seen, id, revision, replaces };
}

export function readVersion(version: Version): Saved | Unreadable {
  try {
    const { savedAt, ...document } = { ...(parseJson(version.text) as { savedAt?: unknown }) };
    return { ...version, document: readDocument(document), savedAt: Number(savedAt) || 0 };
  } catch (error) {
    return { ...version, reason: (error as Error).message };
  }
}

/** The saved schedules. */
export class Shelf {
  readonly vault: Vault;

  constructor(vault: Vault) {
    this.vault = vault;
  }

  /** Oldest first. There is more than one only after two tabs saved in the same instant. */
  versionsOf(id: string): Version[] {
    const versions = this.vault
      .under(PREFIX + id)
      .map(versionOf)
      .filter((version) => version.id === id);
    // Halfway through another tab's save, the old version is still there beside the new.
    return versions.filter(({ revision }) => !versions.some(({ replaces }) => replaces === revision));
  }

  take(id: string): Saved | Unreadable | undefined {
    return this.versionsOf(id).slice(0, 1).map(readVersion)[0];
  }

  /** Latest first. */
  everything(): (Saved | Unreadable)[] {
    const timeOf = (item: Saved | Unreadable): number => (item.document ? item.savedAt : 0);
    return this.vault
      .under(PREFIX)
      .map((seen) => readVersion(versionOf(seen)))
      .sort((a, b) => timeOf(b) - timeOf(a));
  }

  saved(): Saved[] {
    return this.everything().filter((item) => item.document !== undefined);
  }

  /** Two schedules must not look alike in the list. */
  unusedName(name: string): string {
    const taken = new Set(this.saved().map(({ document }) => document.name));
    let unused = name;
    for (let number = 2; taken.has(unused); number++) unused = `${name} ${number}`;
    return unused;
  }

  /** Throws where storage is full or blocked. */
  putText(id: string, text: string, replaced?: Seen | Version): Version {
    const replaces = replaced && "revision" in replaced ? replaced.revision : "";
    return versionOf(this.vault.add({ key: `${PREFIX}${id}~${newId()}~${replaces}`, text }, replaced));
  }

  put(id: string, document: ScheduleDocument, replaced?: Seen): Version {
    return this.putText(id, JSON.stringify({ ...document, savedAt: Date.now() }), replaced);
  }
}

export const shelf = new Shelf(browserVault);
