import { memo, type ReactElement } from "react";
import { MS_PER_DAY } from "../../time/units.ts";
import { Icon } from "../../ui/Icon.tsx";
import { Item, Popover } from "../../ui/Popover.tsx";
import { preloaded } from "../../ui/preloaded.tsx";
import { ZonePicker } from "../../ui/ZonePicker.tsx";
import { EXAMPLES, exampleDocument } from "../state/examples.ts";
import { setInDocument } from "../state/journal.ts";
import { open } from "../state/navigation.ts";
import { toast } from "../state/notices.ts";
import { downloadDocument } from "../state/saving.ts";
import { useView } from "../state/view.ts";
import { useZone } from "../state/workspace.ts";
import { openExport, openImport, savePicture } from "../transfer/open.tsx";
import { DocumentMenu } from "./DocumentMenu.tsx";
import { Share } from "./Share.tsx";
import "./header.css";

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
        <Popover label={withArrow("Examples")}>
          {(close) =>
            EXAMPLES.map((entry) => (
              <Item key={entry[0]} close={close} run={() => open(exampleDocument(entry))} detail={entry[0]}>
                {entry[1].name}
              </Item>
            ))
          }
        </Popover>
        <button type="button" className="button" onClick={() => openImport()}>
          Import
        </button>
        <Popover label={withArrow("Export")}>
          {(close) => (
            <>
              <Item close={close} run={() => downloadDocument()} detail="Everything, to keep or to send">
                Daypart file
              </Item>
              <Item close={close} run={() => openExport("playlists")} detail="JSON with portable predicates">
                Screenly playlists…
              </Item>
              <Item close={close} run={() => openExport("csv")} detail="Times on, as CSV">
                Spreadsheet…
              </Item>
              <Item close={close} run={() => openExport("calendar")} detail="Times on, as iCalendar">
                Calendar…
              </Item>
              <Item close={close} run={savePicture} detail="PNG">
                Picture of the week
              </Item>
              <Item close={close} run={() => print()}>
                Print…
              </Item>
            </>
          )}
        </Popover>
        <Popover label="Settings">{() => <Settings />}</Popover>
      </div>
      <Share />
    </header>
  );
});
