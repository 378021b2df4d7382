import { getRequestListener } from "@hono/node-server";
import { createServerModuleRunner, normalizePath, type Plugin } from "vite";

/** Mounts the API under /api in Vite's dev server. */
export function apiPlugin(): Plugin {
  return {
    name: "daypart-api",
    apply: (_config, { command, mode }) => command === "serve" && mode !== "test",
    configureServer(server) {
      // Only Vite can load the server's code, since the grammar needs the Lezer plugin. It also reloads it on a change.
      const runner = createServerModuleRunner(server.environments.ssr, { hmr: { logger: false } });
      const entry = normalizePath(`${server.config.root}/src/server/api.ts`);
      const listener = getRequestListener(async (request) => {
        const { createApi, settingsFrom } = await runner.import<typeof import("./api.ts")>(entry);
        return createApi(settingsFrom(process.env)).fetch(request);
      });
      server.middlewares.use((request, response, next) =>
        request.url?.startsWith("/api/") ? listener(request, response) : next(),
      );
    },
  };
}
