import type { Fix, Span } from "./changes.ts";

export type Severity = "error" | "warning" | "info";

export interface Diagnostic extends Span {
  code: string;
  severity: Severity;
  message: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  fixes: Fix[];
}

/** A diagnostic that has yet to learn its line and column. It is an error unless it says otherwise. */
export interface Finding extends Span {
  code: string;
  message: string;
  severity?: Severity;
  fixes?: Fix[];
}

/** The one kind of error that the library throws. Failures with a place in the text carry diagnostics. */
export class RuleError extends Error {
  override readonly name = "RuleError";
  readonly code: string;
  readonly diagnostics: Diagnostic[];

  constructor(code: string, message: string, diagnostics: Diagnostic[] = [], options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.diagnostics = diagnostics;
  }
}

export function errorAt(source: string, findings: readonly Finding[], options?: ErrorOptions): RuleError {
  const diagnostics = toDiagnostics(source, findings);
  const [{ code, message, line, column }] = diagnostics;
  return new RuleError(code, `${message} (line ${line}, column ${column})`, diagnostics, options);
}

/** Sorts findings by place and numbers their lines in one pass over the text. */
export function toDiagnostics(source: string, findings: readonly Finding[]): Diagnostic[] {
  const lineBreak = /\r\n?|\n/g;
  let next = findings.length > 0 ? lineBreak.exec(source) : null;
  let line = 1;
  let lineStart = 0;
  return findings
    .toSorted((a, b) => a.from - b.from)
    .map(({ code, severity = "error", message, from, to, fixes = [] }) => {
      while (next && lineBreak.lastIndex <= from) {
        line++;
        lineStart = lineBreak.lastIndex;
        next = lineBreak.exec(source);
      }
      return { code, severity, message, from, to, line, column: from - lineStart + 1, fixes };
    });
}

/** For callers that show a failure in place of a result. Any other error is a bug, and is left to fly. */
export function orError<Result>(work: () => Result): Result | RuleError {
  try {
    return work();
  } catch (error) {
    if (error instanceof RuleError) return error;
    throw error;
  }
}
