import { lezer } from "@lezer/generator/rollup";
import { defineConfig } from "tsdown";

const BUNDLED = ["date-fns", "date-fns-tz"];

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
    // Loading their many small files would take longer than all else that a command does.
    deps: { alwaysBundle: [/^date-fns/], onlyBundle: BUNDLED },
    copy: BUNDLED.map((name) => ({ from: `node_modules/${name}/LICENSE.md`, rename: `LICENSE.${name}.md` })),
    plugins: [lezer()],
  },
]);
