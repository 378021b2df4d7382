// Installs the dependencies unless node_modules already matches the lockfile. It may import nothing but Node.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, ROOT, succeeds } from "./run.mjs";

function readJson(...path) {
  const file = join(ROOT, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

// By versions, not file times: switching branches touches the lockfile without changing it.
const isCurrent = Object.entries(readJson("package-lock.json").packages).every(([folder, { version, optional }]) => {
  const installed = readJson(folder, "package.json");
  return folder === "" || (installed ? installed.version === version : optional);
});

if (!isCurrent) {
  console.log("Installing dependencies…");
  // No dependency needs an install script, and our own would build what the caller may not need.
  if (!succeeds("npm", ["install", "--include=dev", "--no-save", "--ignore-scripts"]))
    fail("The dependencies could not be installed.");
}
