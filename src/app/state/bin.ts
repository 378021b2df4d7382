import { MS_PER_DAY } from "../../time/units.ts";
import { readVersion, type Saved, type Shelf, shelf, type Unreadable } from "./shelf.ts";
import { newId, type Seen } from "./vault.ts";

/** A key goes on `unique~deleted at~kind~id of the schedule`. */
const PREFIX = "daypart:bin:";
export const DAYS_IN_BIN = 30;

export interface Binned extends Seen {
  kind: "schedule" | "rule";
  /** A rule's is that of the schedule which it was in. */
  id: string;
  deletedAt: number;
}

function binnedOf(seen: Seen): Binned {
  const [, deletedAt, kind, id] = seen.key.split("~");
  return { ...seen, kind: kind as Binned["kind"], id, deletedAt: Number(deletedAt) };
}

/** Deleted schedules and rules, as they were stored. */
export class Bin {
  private readonly shelf: Shelf;

  constructor(shelf: Shelf) {
    this.shelf = shelf;
  }

  /** Latest first. */
  contents(): Binned[] {
    return this.shelf.vault.under(PREFIX).map(binnedOf).reverse();
  }

  /** Throws where storage is full or blocked, and `from` then stays where it is. */
  put(kind: Binned["kind"], id: string, text: string, from?: Seen): Binned {
    return binnedOf(this.shelf.vault.add({ key: `${PREFIX}${newId()}~${Date.now()}~${kind}~${id}`, text }, from));
  }

  remove(item: Binned): boolean {
    return this.shelf.vault.remove(item);
  }

  removeExpired(): void {
    for (const item of this.contents()) if (Date.now() - item.deletedAt > DAYS_IN_BIN * MS_PER_DAY) this.remove(item);
  }

  /** A schedule that has been saved again since it was deleted stays as it is, and this one comes back beside it. */
  bringBack(item: Binned): Saved | Unreadable {
    const isTaken = this.shelf.versionsOf(item.id).length > 0;
    const id = isTaken ? newId() : item.id;
    const { document } = readVersion({ ...item, revision: "" });
    if (!document || !isTaken) return readVersion(this.shelf.putText(id, item.text, item));
    const name = this.shelf.unusedName(`${document.name} (brought back)`);
    return readVersion(this.shelf.put(id, { ...document, name }, item));
  }
}

export const bin = new Bin(shelf);
