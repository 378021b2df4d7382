import type { ScheduleDocument } from "../../schedule/document.ts";
import { readVersion, type Saved, type Shelf, type Version } from "./shelf.ts";
import { newId } from "./vault.ts";

/** What other tabs have done to a schedule. A rival was saved in the same instant as ours, and before it. */
export type News = { kind: "changed"; saved: Saved } | { kind: "deleted" | "rival" | "none" };

/** One tab's hold on a schedule: the version that it has seen, and how its saves meet those of other tabs. */
export class WorkingCopy {
  private readonly shelf: Shelf;
  id: string;
  /** As it was last read or written. */
  settled: ScheduleDocument;
  /** Undefined for a schedule that is not on the shelf, such as an example. */
  seen?: Version;

  constructor(shelf: Shelf, id: string, settled: ScheduleDocument, seen?: Version) {
    this.shelf = shelf;
    this.id = id;
    this.settled = settled;
    this.seen = seen;
  }

  private isSeen({ key, text }: Version): boolean {
    return key === this.seen?.key && text === this.seen.text;
  }

  /** Becomes a copy where another tab got there first. Throws, and changes nothing, where storage refuses. */
  save(edited: ScheduleDocument): void {
    const isCopy = this.shelf.versionsOf(this.id).some((version) => !this.isSeen(version));
    const wanted = isCopy ? `${edited.name} (copy)` : edited.name;
    const name = isCopy || !this.seen ? this.shelf.unusedName(wanted) : wanted;
    const document = name === edited.name ? edited : { ...edited, name };
    this.seen = this.shelf.put(isCopy ? newId() : this.id, document, this.seen);
    this.id = this.seen.id;
    this.settled = document;
  }

  news(): News {
    const versions = this.shelf.versionsOf(this.id);
    if (versions.length === 0) return { kind: this.seen ? "deleted" : "none" };
    const own = versions.findIndex((version) => this.isSeen(version));
    if (own >= 0) return { kind: own > 0 ? "rival" : "none" };
    const saved = readVersion(versions[0]);
    return saved.document ? { kind: "changed", saved } : { kind: "none" };
  }
}
