import { toast } from "./notices.ts";
import { Store } from "./store.ts";

export interface Removed {
  key: number;
  /** A rule's is the id of its document. A whole document has none. */
  home?: string;
  name: string;
  restore(): void;
}

/** What was removed during this visit. A toast offers only the latest back, so the menus list them all. */
export const bin = new Store<{ removed: Removed[] }>({ removed: [] });
let nextKey = 0;

export function putInBin(message: string, { home, name, restore }: Omit<Removed, "key">): void {
  const key = nextKey++;
  const restoreOnce = (): void => {
    const { removed } = bin.get();
    if (!removed.some((item) => item.key === key)) return;
    bin.set({ removed: removed.filter((item) => item.key !== key) });
    restore();
  };
  bin.set({ removed: [{ key, home, name, restore: restoreOnce }, ...bin.get().removed] });
  toast(message, { label: "Undo", run: restoreOnce });
}
