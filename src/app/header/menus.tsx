import type { ReactElement } from "react";
import { Item } from "../../ui/Popover.tsx";
import { exampleDocument } from "../state/first-example.ts";
import { open } from "../state/navigation.ts";
import { downloadDocument } from "../state/saving.ts";
import { openExport, savePicture } from "../transfer/open.tsx";
import { EXAMPLES } from "./examples.ts";

export function Examples({ close }: { close(): void }): ReactElement[] {
  return EXAMPLES.map(([summary, example]) => (
    <Item key={summary} close={close} run={() => open(exampleDocument(example))} detail={summary}>
      {example.name}
    </Item>
  ));
}

export function Exports({ close }: { close(): void }): ReactElement {
  return (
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
  );
}
