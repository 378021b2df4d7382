// The checks to run before each commit. The slow ones are in test-release.mjs.
import { ensureChromium } from "./chromium.mjs";
import { runStages } from "./run.mjs";

ensureChromium();
// Everything after the first stage tests what it built.
await runStages([["lint", "typecheck", "check:imports", "build"], ["test:unit"], ["test:e2e"]]);
