import { lazy } from "react";
import { isWholeFile } from "../../import/is-whole-file.ts";
import type { ExportKind } from "../../queries/file-queries.ts";
import { openDialog } from "../overlays/Dialog.tsx";

const ImportDialog = lazy(async () => ({ default: (await import("./ImportDialog.tsx")).ImportDialog }));
const ExportDialog = lazy(async () => ({ default: (await import("./ExportDialog.tsx")).ExportDialog }));

export function openImport(given?: File | string): void {
  openDialog(<ImportDialog given={given} />);
}

export function openExport(kind: ExportKind): void {
  openDialog(<ExportDialog kind={kind} />);
}

export async function savePicture(): Promise<void> {
  await (await import("./picture.ts")).savePicture();
}

/** A file dropped anywhere, or anything pasted outside a text field, opens the import's preview. */
export function acceptDropsAndPastes(): void {
  const offer = (event: Event, given: File | string | undefined): void => {
    if (!given) return;
    event.preventDefault();
    event.stopPropagation();
    openImport(given);
  };
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => offer(event, event.dataTransfer?.files[0]), true);
  addEventListener(
    "paste",
    (event) => {
      const target = event.target as Element;
      // Spreadsheets copy a picture of the cells beside their text, so text comes first.
      const text = event.clipboardData?.getData("text/plain");
      const isTyping =
        target.closest("input, textarea, .cm-editor") &&
        !(target.closest(".rule-card .cm-editor") && isWholeFile(text ?? ""));
      if (!isTyping) offer(event, text || event.clipboardData?.files[0]);
    },
    true,
  );
}
