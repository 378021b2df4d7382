import { type ReactElement, useState } from "react";
import { countText } from "../../base/prose.ts";
import { NameField } from "../../ui/NameField.tsx";
import { Item } from "../../ui/Popover.tsx";
import { BinItems } from "../overlays/BinItems.tsx";
import { bin } from "../state/bin.ts";
import { deleteCurrent, emptyBin, openStored } from "../state/deleting.ts";
import { setInDocument } from "../state/journal.ts";
import { open } from "../state/navigation.ts";
import { toast } from "../state/notices.ts";
import { savedAtText } from "../state/preferences.ts";
import { save, seenVersion } from "../state/saving.ts";
import { type Saved, shelf, type Unreadable } from "../state/shelf.ts";
import { blankDocument, changeDocument, useDocument, workspace } from "../state/workspace.ts";

/** The list may have been open for a while, and another tab may have saved since. */
function openLatest({ key, id }: Saved | Unreadable): void {
  const latest = shelf.everything().find((item) => item.key === key) ?? shelf.take(id);
  if (latest) openStored(latest);
  else toast("That schedule has just been deleted in another tab.");
}

function duplicate(): void {
  const { document } = workspace.get();
  open({ ...document, name: `${document.name} (copy)` });
  save(true);
  toast(`This is a copy of “${document.name}”.`);
}

export function Documents({ close }: { close(): void }): ReactElement {
  const { name } = useDocument();
  const [others] = useState(() => shelf.everything().filter(({ key }) => key !== seenVersion()?.key));
  return (
    <>
      <NameField
        label="Schedule name"
        name={name}
        onType={(typed) => changeDocument({ name: typed })}
        onLeave={(before) => setInDocument(`Renamed the schedule to “${name}”.`, "name", name, before)}
        onEnter={close}
      />
      <Item close={close} run={() => open(blankDocument())}>
        New schedule
      </Item>
      <Item close={close} run={duplicate}>
        Duplicate schedule
      </Item>
      <Item close={close} run={deleteCurrent}>
        Delete schedule
      </Item>
      {others.length > 0 && <p className="group-title">Also in this browser</p>}
      {others.map((item) => (
        <Item
          key={item.key}
          close={close}
          run={() => openLatest(item)}
          detail={
            item.document
              ? `${countText(item.document.rules.length, "rule")} · ${savedAtText(item.savedAt)}`
              : "Kept as it is"
          }
        >
          {item.document ? item.document.name || "Untitled schedule" : "Unreadable schedule"}
        </Item>
      ))}
      <BinItems kind="schedule" close={close} />
      {bin.contents().length > 0 && (
        <Item close={close} run={emptyBin}>
          Empty the bin
        </Item>
      )}
    </>
  );
}
