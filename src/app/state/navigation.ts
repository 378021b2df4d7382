import { orError, RuleError } from "../../base/errors.ts";
import type { Link } from "../../formats/links/link.ts";
import { fromLink, type LinkView, toLink } from "../../formats/links/link.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";
import { END_DAY, FIRST_DAY, weekdayOf } from "../../time/calendar.ts";
import { isoDate, readIsoDate } from "../../time/iso.ts";
import { exampleDocument, FIRST_EXAMPLE } from "./first-example.ts";
import { addEntry, entryOnLoad, type HistoryEntry, writeEntry } from "./history-entry.ts";
import { journal } from "./journal.ts";
import { dismiss, notices, showBanner, toast } from "./notices.ts";
import { savedBehind } from "./own-links.ts";
import { savedAtText } from "./preferences.ts";
import { downloadDocument, followOtherTab, markOpened, save, saving, seenVersion } from "./saving.ts";
import type { Saved } from "./shelf.ts";
import { shelf, type Version } from "./shelf.ts";
import { newId } from "./vault.ts";
import { FRESH_VIEW, goToDay, goToNow, shownWeek, view } from "./view.ts";
import { browserZone, currentRule, editable, workspace } from "./workspace.ts";

const SETTLE_MS = 250;
/** Packing more than this on every pause would be felt, and the address could not be sent anyway. */
const LONGEST_ADDRESS_JSON = 200_000;

/** A damaged link stays in the address bar until there is an edit, so that it can still be looked at. */
let keepsAddressOf: ScheduleDocument | undefined;

/** The saved schedule that the link on the screen came from, so that a reload still points to it. */
let linkedId: string | undefined;

/** Names the week by a working day: a Saturday or Sunday lies in another week where weeks start differently. */
export function linkView(): LinkView {
  const { day } = view.get();
  const isWeekend = weekdayOf(day) % 6 === 0;
  return {
    week: isoDate(isWeekend ? Math.min(Math.max(shownWeek().fromDay + 3, FIRST_DAY), END_DAY - 1) : day),
    shown: currentRule().id,
    savedAs: seenVersion()?.id ?? linkedId,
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
  else writeEntry({ id, ruleId, day: view.get().day, unsaved, seenKey: seenVersion()?.key }, address);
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
  seen?: Version,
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
  markOpened(id, document, seen);
  dismiss("link");
  dismiss("twin");
  linkedId = undefined;
  journal.set({ done: [], undone: [] });
  // Its offer to undo was about the document before.
  notices.set({ toast: undefined });
  workspace.set({ id, document, opened: document, ruleId: place.ruleId ?? document.rules[0].id });
  view.set(FRESH_VIEW);
  goToNow();
  if (place.day !== undefined) goToDay(place.day);
}

/** Opens a document as a new entry in the history, so that Back returns to the one before. */
export function open(document: ScheduleDocument, stored?: Version): void {
  settle();
  addEntry();
  show(stored?.id ?? newId(), document, stored);
  settle();
}

function showLatest(): void {
  const [latest] = shelf.saved();
  show(latest?.id ?? newId(), latest?.document ?? exampleDocument(FIRST_EXAMPLE), latest);
}

function offerSaved({ id, document, savedAt }: Saved): void {
  const run = (): void => {
    const latest = shelf.take(id);
    if (latest?.document) open(latest.document, latest);
    else toast(`“${document.name}” is no longer in this browser.`);
  };
  linkedId = id;
  showBanner({
    topic: "twin",
    message: `This link differs from your own “${document.name}”, last saved on ${savedAtText(savedAt)}. Editing it makes a second schedule.`,
    action: { label: "Open the saved one", run },
  });
}

/** `freeId` is the id of a history entry under which nothing is saved. */
function showLink(link: Link, freeId?: string): void {
  const place = { ruleId: link.shown, day: link.week ? readIsoDate(link.week) : undefined };
  const behind = savedBehind(link, !location.hash.startsWith("#d="));
  if (behind?.isSame) show(behind.saved.id, behind.saved.document, behind.saved, place);
  // Under an id of its own, so that a link can never overwrite saved work.
  else show(freeId ?? newId(), link.document, undefined, place);
  if (behind && !behind.isSame) offerSaved(behind.saved);
  if (link.problems.length > 0) showBanner({ topic: "link", isProblem: true, message: link.problems.join(" ") });
}

function showAddress(entry: HistoryEntry | null): void {
  const stored = entry?.id ? shelf.take(entry.id) : undefined;
  if (entry?.unsaved) {
    // Another tab may have saved since, and this one has then not seen what is stored.
    show(entry.id, entry.unsaved, stored?.key === entry.seenKey ? stored : undefined, entry);
    save(true);
    return;
  }
  if (stored?.document) {
    show(stored.id, stored.document, stored, entry ?? undefined);
    return;
  }
  const link =
    location.hash.length > 1 ? orError(() => fromLink(location.hash, { timeZone: browserZone() })) : undefined;
  if (link && !(link instanceof RuleError)) {
    showLink(link, stored ? undefined : entry?.id);
    return;
  }
  showLatest();
  if (!link) return;
  keepsAddressOf = workspace.get().document;
  showBanner({
    topic: "link",
    isProblem: true,
    message: `The link could not be opened. ${link.message} What you see is “${keepsAddressOf.name}”, not the link's rule.`,
  });
}

/** Opens what the address asks for, and from then on keeps storage and the address in step with the page. */
export function startNavigation(): void {
  showAddress(entryOnLoad());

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
  // A page that Back restores from memory has heard nothing meanwhile.
  addEventListener("pageshow", followOtherTab);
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
