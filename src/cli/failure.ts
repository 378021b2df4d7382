import { orError } from "../base/errors.ts";
import { compile, type Rule, RuleError } from "../index.ts";
import { documentEnvironment } from "../schedule/document.ts";
import type { Input } from "./input.ts";
import { passagesOf } from "./passages/passages.ts";
import { ZONE_NEEDED } from "./place.ts";
import { type Remark, remarkLines, remarkOnFile, remarksOn } from "./report.ts";
import { type CommandResult, EXIT } from "./result.ts";
import { paintFor, printable } from "./terminal.ts";

/** What stops a command, with places in the input to show for it. */
export class Failure extends Error {
  readonly remarks: Remark[];

  constructor(remarks: Remark[]) {
    super(remarks[0].problem.message);
    this.remarks = remarks;
  }
}

function notesOn(remarks: readonly Remark[]): string[] {
  return remarks.flatMap((remark) => remarkLines(remark, paintFor(process.stderr)));
}

export function failureResult(error: Failure | RuleError): CommandResult {
  const { code, message } = error instanceof Failure ? error.remarks[0].problem : error;
  const remarks = error instanceof Failure ? error.remarks : [];
  const diagnostics = remarks.map(({ problem }) => problem);
  return {
    code: EXIT.failure,
    output: "",
    json: { error: { code, message }, diagnostics },
    notes: error instanceof Failure ? notesOn(remarks) : [`error: ${printable(message)}`],
  };
}

/** Runs work on one of the input's rules, and shows a failure at its place in the file. */
export function withRule<Result>(input: Input, index: number, work: (rule: Rule) => Result): Result {
  const { rules } = input.document;
  const { name, source } = rules[index];
  const result = orError(() => work(compile(source, documentEnvironment(input.document))));
  if (!(result instanceof RuleError)) return result;
  if (result.code === "range-needed") throw new RuleError(result.code, result.message.replace(/`(\w+)`/g, "--$1"));
  if (result.diagnostics.length === 0)
    throw rules.length > 1 ? new RuleError(result.code, `${name}: ${result.message}`) : result;
  const passage = passagesOf(input).find((found) => found.source === source && (found.name ?? name) === name);
  // A place that was passed over is why one is missing.
  const causes = result.code === "place-needed" ? input.warnings : [];
  throw new Failure([
    ...remarksOn(input, passage ?? { name, source }, result.diagnostics),
    ...causes.map((warning) => remarkOnFile(input, warning, "warning")),
  ]);
}

/** An answer from a file with a row left out would look as sure as a right one. */
export function requireWhole(input: Input): void {
  if (input.problems.length > 0) throw new Failure(input.problems.map((problem) => remarkOnFile(input, problem)));
}

/** For a command that gives times, or writes the zone down. */
export function requireZone({ warnings }: Input): void {
  if (warnings.includes(ZONE_NEEDED)) throw new RuleError(ZONE_NEEDED.code, ZONE_NEEDED.message);
}
