import { Hono } from "hono";

export function settingsFrom(env: NodeJS.ProcessEnv): { token?: string } {
  return { token: env.DAYPART_TOKEN };
}

export function createApi(_settings: { token?: string }): Hono {
  return new Hono().get("/api/health", (context) => context.json({ status: "ok" }));
}
