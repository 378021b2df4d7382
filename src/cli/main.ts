#!/usr/bin/env node
import { CommanderError } from "commander";
import { RuleError } from "../index.ts";
import { Failure, failureResult } from "./failure.ts";
import { reasonOf } from "./files.ts";
import { createProgram, type Runner } from "./program.ts";
import { EXIT, lines } from "./result.ts";

// A reader such as `head` may leave early, which is no failure. A full disk is one.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.exitCode = EXIT.failure;
  console.error(`error: Cannot write the output: ${reasonOf(error)}.`);
});
process.stderr.on("error", () => undefined);

const run: Runner = async ({ at, from, to, json: wantsJson }, command) => {
  const result = await command().catch((error: unknown) => {
    if (error instanceof Failure || error instanceof RuleError) return failureResult(error);
    throw error;
  });
  if (!result) return;
  const { code, output, json, notes = [] } = result;
  const warnings = [at, from, to].flatMap((when) => (when?.warning ? `warning: ${when.warning}` : []));
  process.exitCode = code;
  process.stderr.write(lines([...warnings, ...notes]));
  process.stdout.write(wantsJson ? lines([JSON.stringify(json, null, 2)]) : output);
};

try {
  await createProgram(run).parseAsync();
} catch (error) {
  // Node's own code for a crash is 1, which a script would take for false.
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.fine : EXIT.failure;
  if (!(error instanceof CommanderError)) console.error("error: This is a fault in Daypart.", error);
}
