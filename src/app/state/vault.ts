/** One entry of the browser's storage, as someone has seen it. */
export interface Seen {
  key: string;
  text: string;
}

export type Entries = Pick<Storage, "length" | "key" | "getItem" | "setItem" | "removeItem">;

/**
 * The only writer of people's work. Each tab sees the others' writes a little late, so no check before a write can
 * make it safe. Instead, every write takes a key that has never been used, and removes only what its writer has seen.
 */
export class Vault {
  /** A function, because where storage is blocked even naming it throws. */
  private readonly storage: () => Entries;

  constructor(storage: () => Entries) {
    this.storage = storage;
  }

  /** In the order of their keys. Blocked storage holds nothing; writing is where that is reported. */
  under(prefix: string): Seen[] {
    try {
      const storage = this.storage();
      return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? "")
        .filter((key) => key.startsWith(prefix))
        .sort()
        .flatMap((key) => {
          const text = storage.getItem(key);
          return text === null ? [] : { key, text };
        });
    } catch {
      return [];
    }
  }

  /** Whether it was still there as seen. */
  remove({ key, text }: Seen): boolean {
    if (this.storage().getItem(key) !== text) return false;
    this.storage().removeItem(key);
    return true;
  }

  /** Adds an entry under a new key, in place of another if one is given. Throws where storage is full or blocked. */
  add(entry: Seen, replaced?: Seen): Seen {
    const storage = this.storage();
    try {
      storage.setItem(entry.key, entry.text);
    } catch (error) {
      // There may be room for one of the two, though not for both.
      if (!replaced || !this.remove(replaced)) throw error;
      try {
        storage.setItem(entry.key, entry.text);
      } catch {
        storage.setItem(replaced.key, replaced.text);
        throw error;
      }
    }
    if (replaced) this.remove(replaced);
    return entry;
  }
}

export const browserVault = new Vault(() => localStorage);

/** No other tab makes the same one, and a later one sorts after it. */
export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}
