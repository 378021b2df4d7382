import { download } from "../browser/download.ts";
import { type Binned, bin, DAYS_IN_BIN } from "./bin.ts";
import { perform } from "./journal.ts";
import { open } from "./navigation.ts";
import { dismiss, showBanner, toast } from "./notices.ts";
import { followOtherTab, save, saving, seenVersion, storageFault } from "./saving.ts";
import { type Saved, shelf, type Unreadable, type Version } from "./shelf.ts";
import { blankDocument, workspace } from "./workspace.ts";

/** Moves something between the shelf and the bin, or says why it stays where it is. */
function moved<Result>(move: () => Result): Result | undefined {
  try {
    return move();
  } catch (error) {
    showBanner({ topic: "bin", isProblem: true, message: `${storageFault(error)}, so nothing was changed.` });
    return undefined;
  }
}

export function openStored(item: Saved | Unreadable): void {
  if (item.document) open(item.document, item);
  else reportUnreadable(item);
}

export function bringBack(item: Binned): void {
  save();
  // Another tab may have brought it back already.
  const isInBin = bin.contents().some(({ key }) => key === item.key);
  const back = (isInBin ? undefined : shelf.take(item.id)) ?? moved(() => bin.bringBack(item));
  if (back) openStored(back);
  if (back?.document) toast(`“${back.document.name}” is back.`);
}

/** Deleting is how room is made, so it must work where the bin has none. Undo then still has the schedule. */
function putInBin(seen: Version): Binned | undefined {
  try {
    return bin.put("schedule", seen.id, seen.text, seen);
  } catch {
    moved(() => shelf.vault.remove(seen));
    return undefined;
  }
}

export function deleteCurrent(): void {
  save();
  followOtherTab();
  const [{ document }, seen] = [workspace.get(), seenVersion()];
  const binned = seen && putInBin(seen);
  const [next] = shelf.saved();
  open(next?.document ?? blankDocument(), next);
  const kept = binned
    ? ` It stays in the bin for ${DAYS_IN_BIN} days.`
    : seen
      ? " There is no room for it in the bin."
      : "";
  perform(`Deleted “${document.name}”.${kept}`, () => () => {
    if (binned) bringBack(binned);
    else open(document);
    if (seen && !binned) save(true);
    return `“${workspace.get().document.name}” is back.`;
  });
}

export function emptyBin(): void {
  perform("Emptied the bin.", () => {
    const emptied = bin.contents().filter((item) => bin.remove(item));
    if (saving.get().status === "failed") save(true);
    return () => void moved(() => emptied.toReversed().map(({ kind, id, text }) => bin.put(kind, id, text)));
  });
}

function reportUnreadable(item: Unreadable): void {
  const topic = `unreadable ${item.key}`;
  const remove = (): void => {
    dismiss(topic);
    perform("Deleted the unreadable schedule.", () => {
      const binned = moved(() => bin.put("schedule", item.id, item.text, item));
      return () => void (binned && bringBack(binned));
    });
  };
  // Deleting is offered only once its owner has a copy.
  const keep = (): void => {
    download("unreadable-schedule.json", item.text, "application/json");
    showBanner({
      topic,
      message: "The unreadable schedule is downloaded, and still in this browser too.",
      action: { label: "Delete it here", run: remove },
    });
  };
  const message = `A saved schedule could not be read, and is kept as it is. ${item.reason}`;
  showBanner({ topic, isProblem: true, message, action: { label: "Download it", run: keep } });
}

/** Housekeeping at the start of a visit. */
export function lookOverStorage(): void {
  bin.removeExpired();
  for (const item of shelf.everything()) if (!item.document) reportUnreadable(item);
}
