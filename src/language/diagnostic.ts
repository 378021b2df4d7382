/** Offsets into the text, from 0 and half-open. */
export interface Span {
  from: number;
  to: number;
}

export interface Change extends Span {
  insert: string;
}

export interface Fix {
  title: string;
  changes: Change[];
}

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

export function replace({ from, to }: Span, insert: string): Change {
  return { from, to, insert };
}

export function insertAt(offset: number, insert: string): Change {
  return { from: offset, to: offset, insert };
}

export function fix(title: string, ...changes: Change[]): Fix {
  return { title, changes };
}

/** The text, or the part of it within a span, after changes that do not overlap. */
export function applyChanges(source: string, changes: readonly Change[], within?: Span): string {
  let text = "";
  let position = within?.from ?? 0;
  for (const { from, to, insert } of changes.toSorted((a, b) => a.from - b.from)) {
    text += source.slice(position, from) + insert;
    position = to;
  }
  return text + source.slice(position, within?.to);
}

/** Someone's text, short enough to quote in a message. */
export function excerpt(text: string, length = 40): string {
  const line = text.slice(0, length * 4).replace(/\s+/g, " ");
  if (line.length <= length && text.length <= length * 4) return line;
  // A cut between the halves of a surrogate pair would leave text that cannot be encoded.
  return `${line.slice(0, length - 1).replace(/\p{Cs}$/u, "")}…`;
}

/** The one smallest change that turns a text into another. */
export function changeBetween(before: string, after: string): Change {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
