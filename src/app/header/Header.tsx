import { memo, type ReactElement } from "react";
import { Icon } from "../../ui/Icon.tsx";
import { Popover } from "../../ui/Popover.tsx";
import { preloaded } from "../../ui/preloaded.tsx";
import { openImport } from "../transfer/open.tsx";
import { DocumentMenu } from "./DocumentMenu.tsx";
import { PlaceControl } from "./place/PlaceControl.tsx";
import { Share } from "./Share.tsx";
import "./header.css";

const Examples = preloaded(async () => (await import("./menus.tsx")).Examples);
const Exports = preloaded(async () => (await import("./menus.tsx")).Exports);
const Settings = preloaded(async () => (await import("./Settings.tsx")).Settings);

function withArrow(text: string): ReactElement {
  return (
    <>
      {text} <Icon name="down" />
    </>
  );
}

export const Header = memo(function Header(): ReactElement {
  return (
    <header className="header">
      <div className="identity">
        <img src="icon.svg" alt="" width="20" height="20" />
        <h1>Daypart</h1>
        <span className="slash" aria-hidden="true">
          /
        </span>
        <DocumentMenu />
      </div>
      <PlaceControl />
      <div className="header-actions">
        <Popover label={withArrow("Examples")}>{(close) => <Examples close={close} />}</Popover>
        <button type="button" className="button" onClick={() => openImport()}>
          Import
        </button>
        <Popover label={withArrow("Export")}>{(close) => <Exports close={close} />}</Popover>
        <Popover label="Settings">{() => <Settings />}</Popover>
      </div>
      <Share />
    </header>
  );
});
