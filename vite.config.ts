import { lezer } from "@lezer/generator/rollup";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

export default defineConfig({
  base: "./",
  plugins: [lezer(), react()],
  build: { outDir: "dist/app" },
  test: {
    include: ["{src,grammar}/**/*.test.ts"],
    // A zone with clock changes at midnight, so that any reliance on the host's zone shows.
    env: { TZ: "America/Sao_Paulo" },
    testTimeout: 60_000,
  },
});
