// The longest answers, from a command whose heap is far smaller than they are.
import { once } from "node:events";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { expect, it } from "vitest";
import { start } from "../../src/cli/testing/process.ts";
import { scratchFolder } from "../../src/cli/testing/surroundings.ts";

// Each starts and ends a minute after the one before, so a day has 399 slots.
const staggered = Array.from({ length: 200 }, (_, index) => ({
  name: `Offer ${index}`,
  source: `$TIME >= 06:00 + ${index}m AND $TIME < 12:00 + ${index}m`,
}));
const cwd = scratchFolder({ "staggered.json": JSON.stringify({ rules: staggered }) });
const YEAR = ["--from", "2029-01-01", "--to", "2029-12-31"];
const FLICKER = "$TIME % 32s < 9s";

it.each([
  [["hours", FLICKER], / 2029 \d\d:/, 365 * 2700, 0],
  [["hours", FLICKER, "--json"], /"start"/, 365 * 2700, 0],
  [["hours", "-f", "staggered.json"], / 2029 \d\d:/, 365 * 399, 0],
  [["hours", "-f", "staggered.json", "--json"], /"start"/, 365 * 399, 0],
  [["check", "-f", "staggered.json", "--no-gaps", "--json"], /"start"/, 366, 1],
])("%j lists a year in 192 MB", async (args, entry, count, code) => {
  const child = start([...args, ...YEAR], { cwd, env: { NODE_OPTIONS: "--max-old-space-size=192" } });
  let listed = 0;
  createInterface(child.stdout).on("line", (line) => (listed += Number(entry.test(line))));
  const [stderr, ending] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect({ stderr, ending, listed }).toEqual({ stderr: "", ending: [code, null], listed: count });
});
