import type { ReactElement } from "react";
import { Item } from "../../ui/Popover.tsx";
import { bin } from "../state/bin.ts";
import { useStore } from "../state/store.ts";

export function BinItems({ home, close }: { home?: string; close(): void }): ReactElement[] {
  return useStore(bin, ({ removed }) => removed)
    .filter((item) => item.home === home)
    .map(({ key, name, restore }) => (
      <Item key={key} close={close} run={restore}>
        Bring back “{name}”
      </Item>
    ));
}
