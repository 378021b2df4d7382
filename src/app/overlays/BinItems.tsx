import type { ReactElement } from "react";
import { orError } from "../../base/errors.ts";
import { parseJson } from "../../base/json.ts";
import { readDocument } from "../../schedule/document.ts";
import { Item } from "../../ui/Popover.tsx";
import { type Binned, bin, DAYS_IN_BIN } from "../state/bin.ts";
import { bringBack } from "../state/deleting.ts";
import { savedAtText } from "../state/preferences.ts";
import { bringBackRule, type PlacedRule } from "../state/rule-list.ts";
import { readVersion } from "../state/shelf.ts";
import { workspace } from "../state/workspace.ts";

function offerOf(item: Binned): { name: string; run(): void } | undefined {
  if (item.kind === "schedule") {
    const { document } = readVersion({ ...item, revision: "" });
    return {
      name: document ? document.name || "Untitled schedule" : "Unreadable schedule",
      run: () => bringBack(item),
    };
  }
  const placed = orError(() => {
    const { index = 0, rule } = { ...(parseJson(item.text) as PlacedRule) };
    return { index, rule: readDocument({ rules: [rule] }).rules[0] };
  });
  return placed instanceof Error ? undefined : { name: placed.rule.name, run: () => bringBackRule(item, placed) };
}

/** The deleted schedules, or the rules that were removed from this one. */
export function BinItems({ kind, close }: { kind: Binned["kind"]; close(): void }): ReactElement {
  const items = bin
    .contents()
    .filter((item) => item.kind === kind && (kind === "schedule" || item.id === workspace.get().id));
  return (
    <>
      {items.length > 0 && <p className="group-title">In the bin for {DAYS_IN_BIN} days</p>}
      {items.map((item) => {
        const offer = offerOf(item);
        return (
          offer && (
            <Item key={item.key} close={close} run={offer.run} detail={`Deleted ${savedAtText(item.deletedAt)}`}>
              Bring back “{offer.name}”
            </Item>
          )
        );
      })}
    </>
  );
}
