import { registerSW } from "virtual:pwa-register";
import { keepOnceLoaded } from "./browser/on-demand.ts";
import { TOWNS_URL } from "./header/place/details.ts";
import { settle } from "./state/navigation.ts";
import { showBanner } from "./state/notices.ts";

/** An update throws this version's files away, and a tab that has not been reloaded still needs those it has not opened. */
async function keepOwnFiles(): Promise<void> {
  const { scope } = await navigator.serviceWorker.ready;
  const name = (await caches.keys()).find((each) => each.includes("precache") && each.endsWith(scope));
  if (!name) return;
  const [current, previous] = await Promise.all([caches.open(name), caches.open(`daypart-previous ${scope}`)]);
  for (const request of await current.keys()) {
    const response = await current.match(request);
    if (response) await previous.put(request, response);
  }
  for (const request of await previous.keys()) if (!(await current.match(request))) await previous.delete(request);
}

/** A new version waits until it is asked for, in each tab by itself, so that it never cuts into an edit. */
export function workOffline(): void {
  // The build puts the holidays beside the towns. A browser that refuses storage has no use offline anyway.
  keepOnceLoaded([TOWNS_URL, new URL(import.meta.env.HOLIDAYS_FILE, TOWNS_URL).href]).catch(() => {});
  const update = registerSW({
    // Left to itself, the library reloads every tab when one of them updates.
    onNeedReload() {},
    onNeedRefresh() {
      // Without room for the files, an old tab says that a part is missing and offers to reload.
      const keeping = keepOwnFiles().catch(() => {});
      const run = async (): Promise<void> => {
        await keeping;
        settle();
        navigator.serviceWorker.addEventListener("controllerchange", () => location.reload(), { once: true });
        if ((await navigator.serviceWorker.ready).waiting) update();
        else location.reload();
      };
      showBanner({
        topic: "update",
        message: "A new version of Daypart is ready. Your work is kept.",
        action: { label: "Reload", run },
      });
    },
  });
}
