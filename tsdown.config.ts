import { lezer } from "@lezer/generator/rollup";
import { defineConfig } from "tsdown";

export default defineConfig({
  entry: { index: "src/index.ts" },
  outDir: "dist/lib",
  platform: "neutral",
  target: "node20",
  dts: true,
  plugins: [lezer()],
});
