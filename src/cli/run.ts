import { inspect } from "node:util";
import { CommanderError } from "commander";
import { RuleError } from "../base/errors.ts";
import { Failure, failureResult } from "./failure.ts";
import { jsonOutput, type Output } from "./output.ts";
import type { Runner } from "./program.ts";
import { createProgram } from "./program.ts";
import { EXIT, lines } from "./result.ts";

/** All that a run of the command comes to. Nothing has been written yet. */
export interface Ending {
  code: number;
  stdout: Output;
  stderr: string;
}

export function faultText(error: unknown): string {
  return `error: This is a fault in Daypart. ${inspect(error)}`;
}

/** Runs the command with the words that follow its name. */
export async function runDaypart(args: readonly string[]): Promise<Ending> {
  const ending: Ending = { code: EXIT.fine, stdout: "", stderr: "" };
  const run: Runner = async ({ at, from, to, json: wantsJson }, command) => {
    const result = await command().catch((error: unknown) => {
      if (error instanceof Failure || error instanceof RuleError) return failureResult(error);
      throw error;
    });
    if (!result) return;
    const { code, output, json, notes = [] } = result;
    const warnings = [at, from, to].flatMap((when) => (when?.warning ? `warning: ${when.warning}` : []));
    ending.code = code;
    ending.stderr += lines([...warnings, ...notes]);
    ending.stdout = wantsJson ? jsonOutput(json) : output;
  };
  const help = {
    writeOut(text: string): void {
      ending.stdout += text;
    },
    writeErr(text: string): void {
      ending.stderr += text;
    },
  };
  try {
    await createProgram(run, help).parseAsync(args, { from: "user" });
  } catch (error) {
    // Node's own code for a crash is 1, which a script would take for false.
    ending.code = error instanceof CommanderError && error.exitCode === 0 ? EXIT.fine : EXIT.failure;
    if (!(error instanceof CommanderError)) ending.stderr += lines([faultText(error)]);
  }
  return ending;
}
