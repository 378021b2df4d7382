import { getRequestListener } from "@hono/node-server";
import { createServerModuleRunner, normalizePath, type Plugin } from "vite";

/** Mounts the API under /api in Vite's dev server. */
export function apiPlugin(): Plugin {
  return {
    name: "daypart-api",
    apply: (_config, { command, mode }) => command === "serve" && mode !== "test",
    // Vite would otherwise let every page on localhost call the API.
    config: () => ({ server: { cors: false } }),
    configureServer(server) {
      // Only Vite can load the server's code, since the grammar needs the Lezer plugin. It also reloads it on a change.
      const runner = createServerModuleRunner(server.environments.ssr, { hmr: { logger: false } });
      const entry = normalizePath(`${server.config.root}/src/server/development.ts`);
      const listener = getRequestListener(
        async (request) => (await runner.import<typeof import("./development.ts")>(entry)).api.fetch(request),
        {
          overrideGlobalObjects: false,
          errorHandler: (error) =>
            Response.json({ error: { code: "internal", message: String(error) } }, { status: 500 }),
        },
      );
      server.middlewares.use((request, response, next) =>
        request.url?.startsWith("/api/") ? listener(request, response) : next(),
      );
    },
  };
}
