import { exportDocument, type ScheduleDocument } from "../../schedule/document.ts";
import { download } from "../browser/download.ts";
import { dismiss, showBanner } from "./notices.ts";
import { shelf, type Version } from "./shelf.ts";
import { Store } from "./store.ts";
import { WorkingCopy } from "./working-copy.ts";
import { editable, workspace } from "./workspace.ts";

/** `untouched` is an example or a link that is kept only once it is edited. */
export const saving = new Store<{ status: "untouched" | "saved" | "failed" }>({ status: "untouched" });

let copy = new WorkingCopy(shelf, "", workspace.get().document);
let hasAskedToPersist = false;

export function markOpened(id: string, document: ScheduleDocument, seen?: Version): void {
  copy = new WorkingCopy(shelf, id, document, seen);
  saving.set({ status: seen ? "saved" : "untouched" });
  dismiss("storage");
}

/** The stored version of what is on the screen. */
export function seenVersion(): Version | undefined {
  return copy.seen;
}

export function downloadDocument(document = workspace.get().document): void {
  download(`${document.name}.daypart.json`, exportDocument(document), "application/json");
}

const isFull = (error: unknown): boolean => (error as Error).name === "QuotaExceededError";

export function storageFault(error: unknown): string {
  return isFull(error) ? "This browser's storage is full" : "This browser blocks storage";
}

function reportFailure(error: unknown): void {
  if (saving.get().status === "failed") return;
  const advice = isFull(error) ? " To make room, delete a schedule and empty the bin." : "";
  saving.set({ status: "failed" });
  showBanner({
    topic: "storage",
    isProblem: true,
    message: `${storageFault(error)}, so your changes are not saved.${advice}`,
    action: { label: "Download the schedule", run: () => downloadDocument() },
  });
}

/** Not before there is work to keep, since Firefox puts the question to its user. */
function askToPersist(): void {
  if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => false);
  hasAskedToPersist = true;
}

/** Saves if there is anything to save, or in any case when forced. */
export function save(isForced = false): void {
  const { id, document } = workspace.get();
  if (document === copy.settled && !isForced) return;
  try {
    copy.save(document);
  } catch (error) {
    reportFailure(error);
    return;
  }
  if (copy.settled !== document) workspace.set({ id: copy.id, document: copy.settled });
  if (copy.id !== id) {
    const message = `This schedule was also changed in another tab. Your changes here are kept as “${copy.settled.name}”.`;
    showBanner({ topic: "conflict", message });
  }
  saving.set({ status: "saved" });
  dismiss("storage");
  dismiss("twin");
  askToPersist();
}

/** Follows another tab's save, unless this one has changes of its own. */
export function followOtherTab(): void {
  const { id, document } = workspace.get();
  if (document !== copy.settled) return;
  const news = copy.news();
  if (news.kind === "rival") save(true);
  if (news.kind === "deleted") {
    markOpened(id, document);
    showBanner({ topic: "storage", message: "This schedule was deleted elsewhere. An edit here saves it again." });
  }
  if (news.kind === "changed") {
    const followed = editable(news.saved.document);
    markOpened(id, followed, news.saved);
    workspace.set({ document: followed });
  }
}
