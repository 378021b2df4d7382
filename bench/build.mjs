// Builds what is published, but beside the benchmark, so that the project's `dist/` is neither needed nor touched.
import { join } from "node:path";
import { lezer } from "@lezer/generator/rollup";
import { build as tsdown } from "tsdown";
import { build as vite } from "vite";
import { ROOT } from "../scripts/run.mjs";

export async function buildLibrary(outDir) {
  await tsdown({
    config: false,
    entry: { index: join(ROOT, "src/index.ts") },
    outDir,
    platform: "neutral",
    target: "node20",
    dts: false,
    logLevel: "error",
    plugins: [lezer()],
  });
}

export async function buildEditor(outDir) {
  await vite({ root: ROOT, logLevel: "error", build: { outDir, emptyOutDir: true } });
}
