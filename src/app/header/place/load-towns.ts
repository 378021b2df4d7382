import { townList } from "./town-list.ts";
import { readTowns, shareArrived } from "./towns.ts";

export const TOWNS_URL = new URL("./towns.txt", import.meta.url).href;

/** A connection that has gone quiet would otherwise leave the bar standing, with no way to try again. */
const LONGEST_SILENCE_MS = 20_000;

async function download(): Promise<string> {
  const stop = new AbortController();
  const watch = (): ReturnType<typeof setTimeout> => setTimeout(() => stop.abort(), LONGEST_SILENCE_MS);
  let timer = watch();
  try {
    const response = await fetch(TOWNS_URL, { signal: stop.signal });
    if (!response.ok || !response.body) throw new Error(`The towns came with status ${response.status}.`);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let text = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      clearTimeout(timer);
      timer = watch();
      text += part.value;
      townList.set({ progress: shareArrived(text) });
    }
    return text;
  } finally {
    clearTimeout(timer);
  }
}

/** Does nothing if the towns are there or on their way. */
export async function loadTowns(): Promise<void> {
  const { towns, progress } = townList.get();
  if (towns || progress !== undefined) return;
  townList.set({ progress: 0, hasFailed: false });
  try {
    townList.set({ towns: await readTowns(await download()), progress: undefined });
  } catch {
    townList.set({ hasFailed: true, progress: undefined });
  }
}
