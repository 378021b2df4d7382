import { orError, RuleError } from "../../base/errors.ts";
import { fromLink, type LinkView, toLink } from "../../formats/links/link.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";
import { END_DAY, FIRST_DAY, weekdayOf } from "../../time/calendar.ts";
import { isoDate, readIsoDate } from "../../time/iso.ts";
import { download } from "../browser/download.ts";
import { EXAMPLES, exampleDocument } from "./examples.ts";
import { entryOnLoad, type HistoryEntry, writeEntry } from "./history-entry.ts";
import { dismiss, notices, showBanner, toast } from "./notices.ts";
import { downloadDocument, followOtherTab, markOpened, save, saving } from "./saving.ts";
import { discard, everything, newId, type Shelved, take } from "./shelf.ts";
import { goToDay, goToNow, shownWeek, view } from "./view.ts";
import { browserZone, currentRule, editable, workspace } from "./workspace.ts";

const SETTLE_MS = 250;
/** Packing more than this on every pause would be felt, and the address could not be sent anyway. */
const LONGEST_ADDRESS_JSON = 200_000;

/** A damaged link stays in the address bar until there is an edit, so that it can still be looked at. */
let keepsAddressOf: ScheduleDocument | undefined;

/** Names the week by a working day: a Saturday or Sunday lies in another week where weeks start differently. */
export function linkView(): LinkView {
  const { day } = view.get();
  const isWeekend = weekdayOf(day) % 6 === 0;
  return {
    week: isoDate(isWeekend ? Math.min(Math.max(shownWeek().fromDay + 3, FIRST_DAY), END_DAY - 1) : day),
    shown: currentRule().id,
  };
}

export function shareLink(): string {
  return location.href.split("#")[0] + toLink(workspace.get().document, linkView());
}

/** Notes in the history entry where the work is. */
function noteEntry(address?: string): void {
  const { id, document, ruleId } = workspace.get();
  const unsaved = saving.get().status === "failed" ? document : undefined;
  if (document === keepsAddressOf) writeEntry(null);
  else writeEntry({ id, ruleId, day: view.get().day, unsaved }, address);
}

/** Brings storage, the title and the address up to date. */
export function settle(): void {
  save();
  const { document } = workspace.get();
  window.document.title = `${document.name} · Daypart`;
  noteEntry(JSON.stringify(document).length <= LONGEST_ADDRESS_JSON ? shareLink() : location.href.split("#")[0]);
}

function show(
  id: string,
  given: ScheduleDocument,
  storedText: string | null,
  place: { ruleId?: string; day?: number } = {},
): void {
  if (saving.get().status === "failed") {
    const { document: unsaved } = workspace.get();
    showBanner({
      topic: `unsaved ${workspace.get().id}`,
      isProblem: true,
      message: `“${unsaved.name}” could not be saved in this browser.`,
      action: { label: "Download it", run: () => downloadDocument(unsaved) },
    });
  }
  const document = editable(given);
  markOpened(document, storedText);
  dismiss("link");
  // Its offer to undo was about the document before.
  notices.set({ toast: undefined });
  workspace.set({ id, document, opened: document, ruleId: place.ruleId ?? document.rules[0].id });
  view.set({ showsAllRules: false, lit: undefined, repeat: { kind: "weekly" }, lastSeason: undefined });
  goToNow();
  if (place.day !== undefined) goToDay(place.day);
}

/** Opens a document as a new entry in the history, so that Back returns to the one before. */
export function open(document: ScheduleDocument, stored?: { id: string; original: string }): void {
  settle();
  history.pushState(null, "");
  show(stored?.id ?? newId(), document, stored?.original ?? null);
  settle();
}

export function reportUnreadable({ id, reason, original }: Shelved & { kind: "unreadable" }): void {
  const topic = `unreadable ${id}`;
  const remove = (): void => {
    dismiss(topic);
    toast("Deleted the unreadable schedule.", { label: "Undo", run: discard(id) });
  };
  // Deleting is offered only once its owner has a copy.
  const keep = (): void => {
    download("unreadable-schedule.json", original, "application/json");
    showBanner({
      topic,
      message: "The unreadable schedule is downloaded, and still in this browser too.",
      action: { label: "Delete it here", run: remove },
    });
  };
  const message = `A saved schedule could not be read, and is kept as it is. ${reason}`;
  showBanner({ topic, isProblem: true, message, action: { label: "Download it", run: keep } });
}

function showLatest(): void {
  const latest = everything().find((item) => item.kind === "document");
  if (latest) show(latest.id, latest.document, latest.original);
  else show(newId(), exampleDocument(EXAMPLES[0]), null);
}

function showAddress(entry: HistoryEntry | null): void {
  const stored = entry?.id ? take(entry.id) : undefined;
  if (entry?.unsaved) {
    show(entry.id, entry.unsaved, stored?.kind === "document" ? stored.original : null, entry);
    save(true);
    return;
  }
  if (stored?.kind === "document") {
    show(stored.id, stored.document, stored.original, entry ?? undefined);
    return;
  }
  const link =
    location.hash.length > 1 ? orError(() => fromLink(location.hash, { timeZone: browserZone() })) : undefined;
  if (!link || link instanceof RuleError) {
    showLatest();
    if (!link) return;
    keepsAddressOf = workspace.get().document;
    showBanner({
      topic: "link",
      isProblem: true,
      message: `The link could not be opened. ${link.message} What you see is “${keepsAddressOf.name}”, not the link's rule.`,
    });
    return;
  }
  // Under a new id, so that a link can never overwrite saved work.
  show(stored?.kind === "nothing" ? stored.id : newId(), link.document, null, {
    ruleId: link.shown,
    day: link.week ? readIsoDate(link.week) : undefined,
  });
  if (link.problems.length > 0) showBanner({ topic: "link", isProblem: true, message: link.problems.join(" ") });
}

/** Opens what the address asks for, and from then on keeps storage and the address in step with the page. */
export function startNavigation(): void {
  showAddress(entryOnLoad());
  for (const item of everything()) if (item.kind === "unreadable") reportUnreadable(item);

  let timer: ReturnType<typeof setTimeout> | undefined;
  const settleSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(settle, SETTLE_MS);
  };
  workspace.subscribe(settleSoon);
  view.subscribe(settleSoon);
  settle();
  addEventListener("popstate", () => {
    save();
    showAddress(history.state);
  });
  addEventListener("storage", followOtherTab);
  addEventListener("pagehide", () => save());
  window.document.addEventListener("visibilitychange", () => save());
  // Without a new address: changing it once a reload has begun makes Chromium drop the entry.
  addEventListener("beforeunload", (event) => {
    clearTimeout(timer);
    save();
    noteEntry();
    if (saving.get().status === "failed") event.preventDefault();
  });
}
