import { readFileSync } from "node:fs";
import { lezer } from "@lezer/generator/rollup";
import react from "@vitejs/plugin-react";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type Plugin } from "vitest/config";
import { holidaysFile } from "./scripts/holidays-file.ts";
import { SECURITY_HEADERS } from "./src/server/headers.ts";
import { apiPlugin } from "./src/server/vite-plugin.ts";

/** In the page itself, so that the policy holds on hosts that send no headers. A meta tag cannot limit framing. */
const securityPolicy: Plugin = {
  name: "security-policy",
  apply: "build",
  transformIndexHtml: () => [
    {
      tag: "meta",
      attrs: {
        "http-equiv": "Content-Security-Policy",
        content: SECURITY_HEADERS["Content-Security-Policy"].replace(/; frame-ancestors[^;]*/, ""),
      },
      injectTo: "head-prepend",
    },
  ],
};

/**
 * Chromium fetches the icon again at each change of address, and a fetch just after Reload is pressed keeps the old
 * service worker in charge. An inline icon needs no fetch.
 */
const inlineIcon: Plugin = {
  name: "inline-icon",
  transformIndexHtml() {
    const href = `data:image/svg+xml,${encodeURIComponent(readFileSync(new URL("public/icon.svg", import.meta.url), "utf8"))}`;
    return [{ tag: "link", attrs: { rel: "icon", type: "image/svg+xml", href }, injectTo: "head" }];
  },
};

// These two are copied into the service worker as text. They serve the files that `src/app/offline.ts` keeps for old tabs.
declare const registration: { scope: string };
const isOwnAsset = ({ url }: { url: URL }): boolean => url.href.startsWith(`${registration.scope}assets/`);
const keptOrFetched = async ({ request }: { request: Request }): Promise<Response> =>
  (await caches.match(request, { cacheName: `daypart-previous ${registration.scope}`, ignoreVary: true })) ??
  fetch(request);

interface WorkerFetch {
  request: Request;
  event: { waitUntil(work: Promise<unknown>): void };
}

// So are these two. They keep the files of `src/app/browser/on-demand.ts` from their first use on.
const isOnDemand = ({ url }: { url: URL }): boolean =>
  ["towns-", "date-holidays-"].some((name) => url.href.startsWith(`${registration.scope}assets/${name}`));
const keptOnceFetched = async ({ request, event }: WorkerFetch): Promise<Response> => {
  const cache = await caches.open(`daypart-on-demand ${registration.scope}`);
  const kept = await cache.match(request, { ignoreVary: true });
  if (kept) return kept;
  const response = await fetch(request);
  if (response.ok && !response.headers.get("Content-Type")?.includes("html"))
    event.waitUntil(cache.put(request, response.clone()).catch(() => {}));
  return response;
};

const holidays = holidaysFile();

const offline = VitePWA({
  registerType: "prompt",
  injectRegister: false,
  manifest: {
    name: "Daypart",
    short_name: "Daypart",
    description: "A visual schedule editor for digital signs",
    theme_color: "#0f766e",
    background_color: "#f4f5f8",
    icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: "image/png" })),
  },
  // Other scripts fall back to the system's fonts when offline.
  workbox: {
    globPatterns: ["**/*.{html,js,css,svg}", "**/*-latin-wght-*.woff2"],
    globIgnores: ["assets/date-holidays-*.js"],
    // The editor is one page. Any other address under its path belongs to someone else.
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    runtimeCaching: [
      { urlPattern: isOnDemand, handler: keptOnceFetched },
      { urlPattern: isOwnAsset, handler: keptOrFetched },
    ],
    clientsClaim: true,
  },
});

export default defineConfig({
  // Relative, so that the build works from any sub-path.
  base: "./",
  plugins: [lezer(), react(), apiPlugin(), securityPolicy, inlineIcon, holidays.page, offline],
  // Only the generated parser imports it, so Vite would find it late and reload the page.
  optimizeDeps: { include: ["@lezer/lr"] },
  worker: { format: "es", plugins: () => [lezer(), holidays.worker] },
  build: {
    outDir: "dist/app",
    // Inlined fonts would need `data:` in the policy.
    assetsInlineLimit: 0,
    // Every browser that has `popover` preloads modules itself.
    modulePreload: { polyfill: false },
    // About 250 KB once gzipped, the budget for the first screen.
    chunkSizeWarningLimit: 755,
  },
  test: {
    include: ["{src,grammar}/**/*.test.ts"],
    // A zone with clock changes at midnight, so that any reliance on the host's zone shows.
    env: { TZ: "America/Sao_Paulo" },
    maxWorkers: "100%",
    // Loading the engine anew for each file would take a third of the run. A test that changes a global puts it back.
    isolate: false,
    testTimeout: 60_000,
  },
});
