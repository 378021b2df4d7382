// Serves the built editor for the browser tests as a plain static host would: from a sub-path, with no API.
import { defineConfig } from "vite";
import { SECURITY_HEADERS } from "../src/server/headers.ts";

export const PORT = Number(process.env.E2E_PORT ?? 4173);
export const BASE_PATH = "/signs/daypart/";

export default defineConfig({
  base: BASE_PATH,
  appType: "mpa",
  build: { outDir: process.env.E2E_DIST ?? "dist/app" },
  preview: { host: "127.0.0.1", port: PORT, strictPort: true, headers: SECURITY_HEADERS },
});
