import { lezer } from "@lezer/generator/rollup";
import { defineConfig } from "tsdown";

export default defineConfig([
  {
    entry: { index: "src/index.ts", codemirror: "src/editor/index.ts" },
    outDir: "dist/lib",
    platform: "neutral",
    target: "node20",
    dts: true,
    plugins: [lezer()],
  },
  {
    entry: { daypart: "src/cli/main.ts", worker: "src/server/worker.ts" },
    outDir: "dist/cli",
    platform: "node",
    target: "node20",
    fixedExtension: false,
    dts: false,
    plugins: [lezer()],
  },
]);
