import { orError } from "../../base/errors.ts";
import { remember } from "../../base/maps.ts";
import { countText, listText } from "../../base/prose.ts";
import { isFields } from "../../evaluate/values.ts";
import { check, type Diagnostic, type Interval, RuleError } from "../../index.ts";
import { documentEnvironment } from "../../schedule/document.ts";
import { STANDARD_INPUT } from "../files.ts";
import { type Checker, fixInput, save } from "../fix/fix.ts";
import type { Flags } from "../flags.ts";
import { findGaps } from "../gaps.ts";
import { type Input, readSettings, readSources, type Settings, understand, wrongUse } from "../input.ts";
import { passagesOf } from "../passages/passages.ts";
import { loadHolidaysFor } from "../place.ts";
import { placeText, type Remark, remarkLines, remarkOnFile, remarksOn } from "../report.ts";
import { type CommandResult, EXIT, lines } from "../result.ts";
import { paintFor, printable } from "../terminal.ts";

export interface CheckFlags {
  fix?: boolean;
  strict?: boolean;
  /** False under `--no-gaps`. */
  gaps: boolean;
  within?: string;
  dialect: "full" | "portable";
}

interface Verdict {
  input: Input;
  fixed: Remark[];
  remarks: Remark[];
  gaps: Interval[];
}

function checkerFor({ document }: Input, { dialect, data: givenData }: Settings & CheckFlags): Checker {
  // Every document has an empty object for data, which is no sample to miss fields in.
  const isDefault = givenData === undefined && isFields(document.data) && Object.keys(document.data).length === 0;
  const options = { ...documentEnvironment(document), dialect, data: isDefault ? undefined : document.data };
  const known = new Map<string, Diagnostic[]>();
  return (source) => remember(known, source, () => check(source, options));
}

function judge(original: Input, settings: Settings & CheckFlags): Verdict {
  const checker = checkerFor(original, settings);
  const attempt = settings.fix ? orError(() => fixInput(original, settings, checker)) : { input: original, fixed: [] };
  if (attempt instanceof RuleError) throw new RuleError(attempt.code, `${original.label}: ${attempt.message}`);
  const { input, fixed } = attempt;
  const passages = passagesOf(input);
  // A row that was left out for its rule's error is reported at the error's own place.
  const placedRows = new Set(passages.flatMap(({ row }) => row ?? []));
  const { gaps, remarks: gapRemarks } = settings.gaps ? { gaps: [], remarks: [] } : findGaps(input, settings);
  const remarks = [
    ...input.problems.filter(({ row = 0 }) => !placedRows.has(row)).map((problem) => remarkOnFile(input, problem)),
    ...input.warnings.map((warning) => remarkOnFile(input, warning, "warning")),
    ...passages.flatMap((passage) => remarksOn(input, passage, checker(passage.source))),
    ...gapRemarks,
  ];
  return { input, fixed, remarks, gaps };
}

function summaryOf(remarks: readonly Remark[], gapCount: number, fixedCount: number): string {
  const counts = Object.entries({ error: "error", warning: "warning", info: "note" }).flatMap(([severity, noun]) => {
    const count = remarks.filter(({ problem }) => problem.severity === severity && problem.code !== "gap").length;
    return count > 0 ? countText(count, noun) : [];
  });
  if (gapCount > 0) counts.push(countText(gapCount, "gap"));
  const found = counts.length > 0 ? `${listText(counts)}.` : "No problems.";
  return fixedCount > 0 ? `Fixed ${countText(fixedCount, "problem")}. ${found}` : found;
}

export async function checkCommand(argument: string | undefined, flags: Flags & CheckFlags): Promise<CommandResult> {
  if (flags.gaps && (flags.from || flags.to || flags.within))
    throw wrongUse("With check, --from, --to and --within only say where --no-gaps looks.");
  const sources = await readSources(argument, flags);
  const settings = { ...flags, data: (await readSettings(flags)).data };
  const inputs = sources.map((source) => understand(source, settings));
  for (const input of inputs) await loadHolidaysFor(input, flags);
  // Every file is judged before any is written, so that a refusal leaves them all as they were.
  const verdicts = inputs.map((input) => judge(input, settings));
  const isFile = ({ path }: Input): boolean => path !== undefined && path !== STANDARD_INPUT;
  for (const { input, fixed } of verdicts)
    if (fixed.length > 0 && isFile(input)) save(input.path as string, input.bytes);

  const remarks = verdicts.flatMap((verdict) => verdict.remarks);
  const fixed = verdicts.flatMap((verdict) => verdict.fixed);
  const gaps = verdicts.flatMap(({ input, gaps }) => gaps.map((gap) => ({ file: input.label, ...gap })));
  const has = (severity: string): boolean => remarks.some(({ problem }) => problem.severity === severity);
  const passed = !has("error") && !(flags.strict && has("warning"));
  // With no file to write to, the fixed text is the output, and the report moves aside.
  const piped = flags.fix ? verdicts.find(({ input }) => !isFile(input))?.input : undefined;
  const paint = paintFor(piped ? process.stderr : process.stdout);
  const report = [
    ...fixed.map((remark) => `${placeText(remark)}: fixed: ${printable(remark.problem.fixes?.[0].title ?? "")}`),
    ...remarks.flatMap((remark) => remarkLines(remark, paint)),
    summaryOf(remarks, gaps.length, fixed.length),
  ];
  return {
    code: passed ? EXIT.fine : EXIT.problems,
    output: piped ? (piped.path ? piped.bytes : lines([piped.text])) : lines(report),
    notes: piped && !flags.json ? report : [],
    json: {
      valid: !has("error"),
      diagnostics: remarks.map(({ problem }) => problem),
      fixed: flags.fix ? fixed.map(({ problem }) => problem) : undefined,
      text: piped?.text,
      gaps: flags.gaps ? undefined : gaps,
    },
  };
}
