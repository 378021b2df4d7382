import { useSyncExternalStore } from "react";
import { MS_PER_MINUTE, MS_PER_SECOND } from "../../time/units.ts";

const listeners = new Set<() => void>();
let timer: ReturnType<typeof setInterval> | undefined;

/** One timer serves every component that shows the time, and runs only while there is one. */
function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  timer ??= setInterval(() => {
    for (const each of listeners) each();
  }, MS_PER_SECOND);
  return () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    clearInterval(timer);
    timer = undefined;
  };
}

/** Now, rounded down, so that a component renders again only as often as it needs to. */
export function useNow(stepMs = MS_PER_MINUTE): number {
  return useSyncExternalStore(subscribe, () => Math.floor(Date.now() / stepMs) * stepMs);
}
