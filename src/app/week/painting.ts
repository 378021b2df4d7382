import type { Draft } from "./geometry.ts";

/** What turns a gesture into an edit arrives after the first screen. */
export const loadPainting = (): Promise<typeof import("./strokes.ts")> => import("./strokes.ts");

export async function applyDraft(draft: Draft): Promise<void> {
  await (await loadPainting()).applyDraft(draft);
}
