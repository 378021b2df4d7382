import { memo, type ReactElement } from "react";
import { MS_PER_DAY } from "../../time/units.ts";
import { Icon } from "../../ui/Icon.tsx";
import { Popover } from "../../ui/Popover.tsx";
import { preloaded } from "../../ui/preloaded.tsx";
import { ZonePicker } from "../../ui/ZonePicker.tsx";
import { setInDocument } from "../state/journal.ts";
import { toast } from "../state/notices.ts";
import { useView } from "../state/view.ts";
import { useZone } from "../state/workspace.ts";
import { openImport } from "../transfer/open.tsx";
import { DocumentMenu } from "./DocumentMenu.tsx";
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
  const zone = useZone();
  const noonMs = (useView("day") + 0.5) * MS_PER_DAY;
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
      <ZonePicker
        name="Time zone"
        value={zone.name}
        atMs={zone.instantOf(noonMs)}
        onChange={(timeZone) => setInDocument(`Changed the time zone to ${timeZone}.`, "timeZone", timeZone)}
        onKept={toast}
      />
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
