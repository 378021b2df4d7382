import type { ReactElement } from "react";
import { Icon } from "../../ui/Icon.tsx";
import { Popover } from "../../ui/Popover.tsx";
import { preloaded } from "../../ui/preloaded.tsx";
import { saving } from "../state/saving.ts";
import { useStore } from "../state/store.ts";
import { workspace } from "../state/workspace.ts";

const STATUS_TEXT = { untouched: "Saves when you edit", saved: "Saved in this browser", failed: "Not saved" };

const Documents = preloaded(async () => (await import("./Documents.tsx")).Documents);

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
