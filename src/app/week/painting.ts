import type { Mark } from "../../hours/paint/paint.ts";
import type { Draft } from "./geometry.ts";

/** What turns a gesture into an edit arrives after the first screen. */
export const loadPainting = (): Promise<typeof import("./strokes.ts")> => import("./strokes.ts");

export async function applyDraft(draft: Draft): Promise<void> {
  await (await loadPainting()).applyDraft(draft);
}

export async function openTimes(mark: Mark, exists: boolean): Promise<void> {
  await (await import("./DayDialogs.tsx")).openTimes(mark, exists);
}

export async function openCopyDay(epochDay: number): Promise<void> {
  await (await import("./DayDialogs.tsx")).openCopyDay(epochDay);
}
