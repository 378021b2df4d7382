import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { duration, figure, percentile, race } from "./measure.mjs";
import { longRule } from "./rules.mjs";

const MOST_GROWTH = 13;
const SIZES = [1000, 10_000];

/** In a fresh process each time, since a heap does not shrink back. */
function peakMib(libraryUrl, clauses) {
  const script = fileURLToPath(new URL("memory.mjs", import.meta.url));
  const peakKib = () => Number(execFileSync(process.execPath, [script, libraryUrl, String(clauses)]));
  return percentile([peakKib(), peakKib(), peakKib()], 0.5) / 1024;
}

function growthRow(work, [small, large], text) {
  return {
    work,
    ours: text(large),
    beside: `1,000 clauses ${text(small)}`,
    result: `${figure(large / small)}×`,
    target: `at most ${MOST_GROWTH}×`,
    isMet: large / small <= MOST_GROWTH,
  };
}

export function scaleRows({ check, compile }, libraryUrl) {
  const sources = SIZES.map(longRule);
  // A warning would mean that a check gave up, or stopped others from running.
  for (const source of sources) assert.deepEqual(check(source), []);
  const [compileSmall, checkSmall, compileLarge, checkLarge] = race(
    // Closures are made at the first test, so that is part of compiling.
    sources.flatMap((source) => [() => compile(source).test({ at: 0 }), () => check(source)]),
    9,
  );
  return [
    { work: "Check 1,000 clauses", ours: duration(checkSmall), target: "150 ms", isMet: checkSmall < 150 },
    { work: "Compile 10,000 clauses", ours: duration(compileLarge), target: "1,000 ms", isMet: compileLarge < 1000 },
    growthRow(
      "Compile and check 10,000 clauses: time",
      [compileSmall + checkSmall, compileLarge + checkLarge],
      duration,
    ),
    growthRow(
      "Compile and check 10,000 clauses: peak memory",
      SIZES.map((clauses) => peakMib(libraryUrl, clauses)),
      (mib) => `${figure(mib)} MiB`,
    ),
  ];
}
