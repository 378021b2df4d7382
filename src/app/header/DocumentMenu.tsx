import { type ReactElement, useState } from "react";
import { countText } from "../../base/prose.ts";
import { Icon } from "../../ui/Icon.tsx";
import { Item, Popover } from "../../ui/Popover.tsx";
import { BinItems } from "../overlays/BinItems.tsx";
import { putInBin } from "../state/bin.ts";
import { open, reportUnreadable } from "../state/navigation.ts";
import { save, saving } from "../state/saving.ts";
import { discard, everything, take } from "../state/shelf.ts";
import { useStore } from "../state/store.ts";
import { blankDocument, changeDocument, useDocument, workspace } from "../state/workspace.ts";

const STATUS_TEXT = { untouched: "Saves when you edit", saved: "Saved in this browser", failed: "Not saved" };

function openShelved(id: string): void {
  const item = take(id);
  if (item.kind === "document") open(item.document, item);
  if (item.kind === "unreadable") reportUnreadable(item);
}

function duplicate(): void {
  const { document } = workspace.get();
  open({ ...document, name: `${document.name} (copy)` });
  save(true);
}

function deleteCurrent(): void {
  save();
  const { id, document } = workspace.get();
  const next = everything().find((item) => item.kind === "document" && item.id !== id);
  if (next) openShelved(next.id);
  else open(blankDocument());
  const putBack = discard(id);
  const undo = (): void => {
    try {
      putBack();
    } catch {
      // With storage full it still opens, and saving then says so.
    }
    if (take(id).kind === "document") openShelved(id);
    else open(document);
  };
  putInBin(`Deleted “${document.name}”.`, { name: document.name, restore: undo });
}

function Documents({ close }: { close(): void }): ReactElement {
  const { name } = useDocument();
  const [others] = useState(() => everything().filter(({ id }) => id !== workspace.get().id));
  return (
    <>
      <label className="field stacked">
        <span>Schedule name</span>
        <input
          value={name}
          onChange={({ target }) => changeDocument({ name: target.value })}
          onKeyDown={({ key }) => key === "Enter" && setTimeout(close)}
        />
      </label>
      <Item close={close} run={() => open(blankDocument())}>
        New schedule
      </Item>
      <Item close={close} run={duplicate}>
        Duplicate schedule
      </Item>
      <Item close={close} run={deleteCurrent}>
        Delete schedule
      </Item>
      <BinItems close={close} />
      {others.length > 0 && <p className="group-title">Also in this browser</p>}
      {others.map((item) => (
        <Item
          key={item.id}
          close={close}
          run={() => openShelved(item.id)}
          detail={
            item.kind === "document"
              ? `${countText(item.document.rules.length, "rule")} · ${new Date(item.savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}`
              : "Kept as it is"
          }
        >
          {item.kind === "document" ? item.document.name || "Untitled schedule" : "Unreadable schedule"}
        </Item>
      ))}
    </>
  );
}

export function DocumentMenu(): ReactElement {
  const name = useStore(workspace, ({ document }) => document.name);
  const status = useStore(saving, (state) => state.status);
  const label = (
    <>
      <span className="clipped">{name || "Untitled schedule"}</span>
      <Icon name="down" />
    </>
  );
  return (
    <>
      <Popover label={label} className="button quiet document-name">
        {(close) => <Documents close={close} />}
      </Popover>
      <span className={`save-status ${status}`}>{STATUS_TEXT[status]}</span>
    </>
  );
}
