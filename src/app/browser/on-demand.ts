// The towns and the holidays are large, so they are kept for use offline only once someone has needed them.

/** The service worker in `vite.config.ts` answers from this cache, and fills it while it is in charge. */
const cacheName = (scope: string): string => `daypart-on-demand ${scope}`;

const PAUSE_MS = 1000;

/** An address without the hash that tells its versions apart. */
const unversioned = (url: string): string => url.replace(/-[\w-]{8}\.\w+$/, "");

async function keep(cache: Cache, url: string): Promise<void> {
  if (!(await cache.match(url, { ignoreVary: true }))) {
    const response = await fetch(url, { cache: "force-cache" });
    // Some hosts answer with a page for a file that they do not have.
    if (!response.ok || response.headers.get("Content-Type")?.includes("html")) return;
    await cache.put(url, response);
  }
  for (const other of await cache.keys())
    if (other.url !== url && unversioned(other.url) === unversioned(url)) await cache.delete(other);
}

/** Keeps those of some files that this page loads, before the service worker took over too, in place of older versions. */
export async function keepOnceLoaded(urls: string[]): Promise<void> {
  const { scope } = await navigator.serviceWorker.ready;
  const cache = await caches.open(cacheName(scope));
  const busy = new Set<string>();
  const tryToKeep = async (url: string): Promise<void> => {
    if (busy.has(url)) return;
    busy.add(url);
    // Offline or without room, a later load tries again.
    await keep(cache, url).catch(() => {});
    // The observer hears of that fetch too, and would start another if it failed.
    setTimeout(() => busy.delete(url), PAUSE_MS);
  };
  new PerformanceObserver((list) => {
    for (const { name } of list.getEntries()) if (urls.includes(name)) tryToKeep(name);
  }).observe({ type: "resource", buffered: true });

  // What worked offline before an update must do so after it.
  const kept = (await cache.keys()).map(({ url }) => unversioned(url));
  for (const url of urls) if (kept.includes(unversioned(url))) tryToKeep(url);
}
