import { getRequestListener } from "@hono/node-server";
import { lezer } from "@lezer/generator/rollup";
import { build, createServerModuleRunner, normalizePath, type Plugin, type ResolvedConfig } from "vite";
import type { DevelopmentApi } from "./development.ts";

type Entry = typeof import("./development.ts");

/** A thread cannot load through Vite, so it gets a bundle. */
async function buildWorker({ root, cacheDir }: ResolvedConfig): Promise<string> {
  const [outDir, name] = [`${cacheDir}/api`, "worker.mjs"];
  await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: "error",
    plugins: [lezer()],
    build: {
      ssr: "src/server/worker.ts",
      outDir,
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: name } },
    },
  });
  return `${outDir}/${name}`;
}

/** Mounts the API under /api in Vite's dev server. */
export function apiPlugin(): Plugin {
  let running: { entry: Entry; api: Promise<DevelopmentApi> } | undefined;
  // An API that never started has already told its callers why, and has no threads to end.
  const stop = async (): Promise<void> =>
    running?.api.then(
      (api) => api.close(),
      () => undefined,
    );
  return {
    name: "daypart-api",
    apply: (_config, { command, mode }) => command === "serve" && mode !== "test",
    // Vite would otherwise let every page on localhost call the API.
    config: () => ({ server: { cors: false } }),
    configureServer(server) {
      // Only Vite can load the server's code, since the grammar needs the Lezer plugin. It also reloads it on a change.
      const runner = createServerModuleRunner(server.environments.ssr, { hmr: { logger: false } });
      const path = normalizePath(`${server.config.root}/src/server/development.ts`);
      async function currentApi(): Promise<DevelopmentApi> {
        const entry = await runner.import<Entry>(path);
        if (running?.entry !== entry) {
          void stop();
          running = { entry, api: buildWorker(server.config).then(entry.startApi) };
        }
        return running.api;
      }
      const listener = getRequestListener(async (request) => (await currentApi()).fetch(request), {
        overrideGlobalObjects: false,
        errorHandler: (error) =>
          Response.json({ error: { code: "internal", message: String(error) } }, { status: 500 }),
      });
      server.middlewares.use((request, response, next) =>
        request.url?.startsWith("/api/") ? listener(request, response) : next(),
      );
    },
    closeBundle: stop,
  };
}
