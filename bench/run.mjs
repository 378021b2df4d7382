// Prints the table in docs/development/performance.md.
//   npm run bench [-- schedules conditions scale editor]
import { availableParallelism, cpus, loadavg } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fail, ROOT } from "../scripts/run.mjs";
import { buildEditor, buildLibrary } from "./build.mjs";
import { conditionRows } from "./conditions.mjs";
import { editorRows } from "./editor.mjs";
import { scaleRows } from "./scale.mjs";
import { scheduleRows } from "./schedules.mjs";

const [libraryFolder, editorFolder] = ["lib", "app"].map((name) => join(ROOT, "bench/dist", name));
const libraryUrl = pathToFileURL(join(libraryFolder, "index.js")).href;

const GROUPS = {
  schedules: scheduleRows,
  conditions: conditionRows,
  scale: (daypart) => scaleRows(daypart, libraryUrl),
  async editor() {
    await buildEditor(editorFolder);
    return editorRows(editorFolder);
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
if (!chosen.every((name) => Object.hasOwn(GROUPS, name))) fail(`Choose among: ${Object.keys(GROUPS).join(", ")}.`);

const loadBefore = loadavg()[0];
await buildLibrary(libraryFolder);
const daypart = await import(libraryUrl);
const rows = [];
for (const name of chosen) {
  console.error(`Measuring ${name}…`);
  rows.push(...(await GROUPS[name](daypart)));
}

console.log("\n| Work | Daypart | Beside | Result | Target | |\n|---|---|---|---|---|---|");
for (const { work, ours, beside = "", result = "", target, isMet } of rows)
  console.log(`| ${[work, ours, beside, result, target, isMet ? "met" : "**missed**"].join(" | ")} |`);
console.log(
  `\n${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node} on ${process.platform}.`,
  `Load average ${loadBefore.toFixed(1)} before and ${loadavg()[0].toFixed(1)} after.`,
);
