// Tests of the project as a whole: its package, its docs and its checks. They need `npm run build` first.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["scripts/tests/*.test.ts"], maxWorkers: 2, testTimeout: 120_000, hookTimeout: 300_000 },
});
