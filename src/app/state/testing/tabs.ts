import type { Entries } from "../vault.ts";

type Write = [key: string, text: string | null];

function apply(entries: Map<string, string>, [key, text]: Write): void {
  if (text === null) entries.delete(key);
  else entries.set(key, text);
}

/** One tab's view of storage as browsers keep it: its own writes at once, and those of other tabs when they arrive. */
export class TabStorage implements Entries {
  private readonly entries = new Map<string, string>();
  private readonly inbox: Write[] = [];
  private readonly tabs: TabStorage[];
  /** In characters of all texts together. */
  room = Infinity;

  constructor(tabs: TabStorage[] = []) {
    this.tabs = tabs;
    tabs.push(this);
  }

  get length(): number {
    return this.entries.size;
  }

  get texts(): string[] {
    return [...this.entries.values()];
  }

  key(index: number): string | null {
    return [...this.entries.keys()][index] ?? null;
  }

  getItem(key: string): string | null {
    return this.entries.get(key) ?? null;
  }

  setItem(key: string, text: string): void {
    if (this.texts.join("").length + text.length > this.room) throw new DOMException("Full", "QuotaExceededError");
    this.write([key, text]);
  }

  removeItem(key: string): void {
    this.write([key, null]);
  }

  /** Takes in one write of another tab, if one is on its way. */
  receive(): boolean {
    const write = this.inbox.shift();
    if (write) apply(this.entries, write);
    return write !== undefined;
  }

  private write(write: Write): void {
    apply(this.entries, write);
    for (const tab of this.tabs) if (tab !== this) tab.inbox.push(write);
  }
}
