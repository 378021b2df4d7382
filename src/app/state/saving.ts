import { exportDocument, type ScheduleDocument } from "../../schedule/document.ts";
import { download } from "../browser/download.ts";
import { dismiss, showBanner } from "./notices.ts";
import { everything, idOfKey, newId, put, storedText, take } from "./shelf.ts";
import { Store } from "./store.ts";
import { editable, workspace } from "./workspace.ts";

/** `untouched` is an example or a link that is kept only once it is edited. */
export const saving = new Store<{ status: "untouched" | "saved" | "failed" }>({ status: "untouched" });

/** The document as last read or written, and the stored text that this tab knows of. */
let settled: { document?: ScheduleDocument; text: string | null } = { text: null };

export function markOpened(document: ScheduleDocument, text: string | null): void {
  settled = { document, text };
  saving.set({ status: text === null ? "untouched" : "saved" });
  dismiss("storage");
}

export function downloadDocument(document = workspace.get().document): void {
  download(`${document.name}.daypart.json`, exportDocument(document), "application/json");
}

/** An example or a link that is edited a second time must not give two schedules that look alike in the list. */
function unusedName(name: string): string {
  const taken = new Set(everything().map((item) => item.kind === "document" && item.document.name));
  let unused = name;
  for (let number = 2; taken.has(unused); number++) unused = `${name} ${number}`;
  return unused;
}

/** Saves if there is anything to save, or in any case when forced. */
export function save(isForced = false): void {
  let { id, document } = workspace.get();
  if (document === settled.document && !isForced) return;
  const stored = storedText(id);
  const name = stored === null && saving.get().status === "untouched" ? unusedName(document.name) : document.name;
  if (name !== document.name) {
    document = { ...document, name };
    workspace.set({ document });
  }
  if (stored !== null && stored !== settled.text) {
    // Another tab got there first. Neither version may be lost, so this one becomes a copy.
    [id, document] = [newId(), { ...document, name: `${document.name} (copy)` }];
    settled = { text: null };
    workspace.set({ id, document });
    showBanner({
      topic: "conflict",
      message: `This schedule was also changed in another tab. Your changes here are kept as “${document.name}”.`,
    });
  }
  try {
    settled = { document, text: put(id, document) };
    saving.set({ status: "saved" });
    dismiss("storage");
  } catch (error) {
    const cause =
      (error as Error).name === "QuotaExceededError" ? "This browser's storage is full" : "This browser blocks storage";
    if (saving.get().status !== "failed") {
      showBanner({
        topic: "storage",
        isProblem: true,
        message: `${cause}, so your changes are not saved.`,
        action: { label: "Download the schedule", run: () => downloadDocument() },
      });
    }
    saving.set({ status: "failed" });
  }
}

/** Follows another tab's save, unless this one has changes of its own. */
export function followOtherTab({ key }: StorageEvent): void {
  const { id, document } = workspace.get();
  // No key means that all storage was cleared.
  if ((key !== null && idOfKey(key) !== id) || document !== settled.document) return;
  const stored = take(id);
  if (stored.kind === "nothing") markOpened(document, null);
  if (stored.kind !== "document") return;
  const followed = editable(stored.document);
  markOpened(followed, stored.original);
  workspace.set({ document: followed });
}
