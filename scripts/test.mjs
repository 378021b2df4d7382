import { ensureChromium } from "./chromium.mjs";
import { fail, succeeds } from "./run.mjs";

/** Quickest first. Everything after the build tests what it built. */
const STEPS = ["lint", "typecheck", "check:imports", "build", "test:unit", "test:project", "test:e2e"];

ensureChromium();
const times = [];
for (const step of STEPS) {
  const startMs = performance.now();
  if (!succeeds("npm", ["run", step])) fail(`\nFailed. Repeat this step alone with: npm run ${step}`);
  times.push(`${step} ${Math.round((performance.now() - startMs) / 1000)} s`);
}
console.log(`\nAll passed: ${times.join(", ")}.`);
