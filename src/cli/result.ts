import type { Output } from "./output.ts";
import { printable } from "./terminal.ts";

/** What a script can rely on. */
export const EXIT = { fine: 0, problems: 1, failure: 2 } as const;

/** A command's whole result. Writing comes last, so that a closed pipe cannot change the exit code. */
export interface CommandResult {
  code: (typeof EXIT)[keyof typeof EXIT];
  /** For standard output. */
  output: Output;
  /** For standard output under `--json`. */
  json: unknown;
  /** Lines for standard error. */
  notes?: string[];
}

export function warningNotes(warnings: readonly string[]): string[] {
  return warnings.map((warning) => `warning: ${printable(warning)}`);
}

export function lines(texts: readonly string[]): string {
  return texts.map((text) => `${text}\n`).join("");
}
