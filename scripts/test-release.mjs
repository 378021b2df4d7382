// The checks that are too slow to run often: the installed package, the manual's examples, and the longer browser tests.
import { ensureChromium } from "./chromium.mjs";
import { runStages } from "./run.mjs";

ensureChromium();
await runStages([["prepare"], ["test:project"], ["test:e2e:release"]]);
