import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

// On Windows npm is a batch file, which only a shell can start.
const IN_ROOT = { cwd: ROOT, stdio: "inherit", shell: process.platform === "win32" };

/** Runs a command in the project's root and says whether it succeeded. */
export function succeeds(command, args, options = {}) {
  return spawnSync(command, args, { ...IN_ROOT, ...options }).status === 0;
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}

async function passes(script) {
  const [code] = await once(spawn("npm", ["run", script], IN_ROOT), "close");
  return code === 0;
}

/** Runs lists of npm scripts in turn, and stops after one that fails. The scripts within a list run side by side. */
export async function runStages(stages) {
  const times = [];
  for (const scripts of stages) {
    const startMs = performance.now();
    const results = await Promise.all(scripts.map(passes));
    const failed = scripts.filter((_, index) => !results[index]).map((script) => `npm run ${script}`);
    if (failed.length > 0) fail(`\nFailed. Repeat alone with: ${failed.join("; ")}`);
    times.push(`${scripts.join(" + ")} ${Math.round((performance.now() - startMs) / 1000)} s`);
  }
  console.log(`\nAll passed: ${times.join(", ")}.`);
}
