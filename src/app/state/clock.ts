import { MS_PER_MINUTE, MS_PER_SECOND } from "../../time/units.ts";
import { Store, useStore } from "./store.ts";

const clock = new Store({ nowMs: Date.now() });
setInterval(() => clock.set({ nowMs: Date.now() }), MS_PER_SECOND);

/** Now, rounded down, so that a component renders again only as often as it needs to. */
export function useNow(stepMs = MS_PER_MINUTE): number {
  return useStore(clock, ({ nowMs }) => Math.floor(nowMs / stepMs) * stepMs);
}
