// npm runs this before packing, and twice when it installs from a git URL. One build is enough.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fail, ROOT, succeeds } from "./run.mjs";

const FOLDERS = ["src", "grammar", "public"];
const FILES = ["index.html", "package.json", "tsconfig.json", "tsdown.config.ts", "vite.config.ts"];
const OUTPUTS = ["dist/lib/index.js", "dist/cli/daypart.js", "dist/app/index.html"];

const changedMs = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const inputs = FOLDERS.filter((folder) => existsSync(join(ROOT, folder))).flatMap((folder) => [
  folder,
  ...readdirSync(join(ROOT, folder), { recursive: true }).map((path) => join(folder, path)),
]);
const isBuilt = Math.min(...OUTPUTS.map(changedMs)) > Math.max(...[...inputs, ...FILES].map(changedMs));

// Standard output stays free for `npm pack --json`.
if (!isBuilt && !succeeds("npm", ["run", "build"], { stdio: ["ignore", 2, 2] })) fail("The build failed.");
