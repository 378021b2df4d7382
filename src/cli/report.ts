import type { Span } from "../base/changes.ts";
import type { Diagnostic, ImportProblem } from "../index.ts";
import { countUpTo } from "../timetable/edges.ts";
import type { Input } from "./input.ts";
import type { Passage } from "./passages/passages.ts";
import { type Paint, printable, widthOf } from "./terminal.ts";

/** A problem as `--json` prints it. Line and column are the file's; offsets are the rule's, as in the library. */
export interface Problem extends Partial<Diagnostic> {
  file: string;
  rule?: string;
  row?: number;
  code: string;
  severity: Diagnostic["severity"];
  message: string;
}

export interface Remark {
  problem: Problem;
  /** The line to show, and what to underline in it. */
  quote?: Span & { text: string };
  /** The line and column are the rule's own, since the file does not hold it as text. */
  isWithinRule?: boolean;
  hint?: string;
}

export const SHELL_HINT =
  "Inside double quotes, a shell replaces $TIME, $DATE and $WEEKDAY with nothing. Put the rule in single quotes.";

/** A test without its left or right side, or a function without its argument. */
const MISSING_VARIABLE =
  /(?:^|\(|\b(?:AND|OR|NOT)|&&|\|\|)\s*(?:[<>=%+]|!=|(?:BETWEEN|IN)\b)|[<>=] +(?:$|\)|(?:AND|OR)\b)|\w\(\s*[,)]/i;

/** Characters of a long line to show on each side of the start of a problem. */
const QUOTE_REACH = 60;
const COLORS = { error: "red", warning: "yellow", info: "cyan" } as const;

const lineStartsByInput = new WeakMap<object, number[]>();

function lineStartsOf(owner: object, text: string): number[] {
  const starts = lineStartsByInput.get(owner) ?? [
    0,
    ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
  ];
  lineStartsByInput.set(owner, starts);
  return starts;
}

function looksEaten({ path, format }: Input, source: string): boolean {
  const wasTyped = (path === undefined || path === "-") && format === "text";
  return wasTyped && !source.includes("$") && MISSING_VARIABLE.test(source);
}

function quoteOf(line: string, from: number, to: number): Remark["quote"] {
  const start = from > 1.5 * QUOTE_REACH ? from - QUOTE_REACH : 0;
  const end = start + 2.5 * QUOTE_REACH;
  const lead = start > 0 ? "…" : "";
  const text = lead + line.slice(start, end) + (end < line.length ? "…" : "");
  return { text, from: from - start + lead.length, to: Math.min(to, end) - start + lead.length };
}

/** A missing place in the command's terms. The sun is asked through a variable, and holidays through a function. */
function withPlaceAdvice(diagnostic: Diagnostic, source: string): Diagnostic {
  if (diagnostic.code !== "place-needed") return diagnostic;
  const [flag, example] = source[diagnostic.from] === "$" ? ["--coordinates", "48.14,11.58"] : ["--region", "DE-BY"];
  return { ...diagnostic, message: `${diagnostic.message} Add ${flag}, such as ${flag} ${example}.` };
}

export function remarksOn(input: Input, passage: Passage, diagnostics: readonly Diagnostic[]): Remark[] {
  const { name, source, place } = passage;
  const text = place ? input.text : source;
  const firstError = diagnostics.find(({ severity }) => severity === "error");
  return diagnostics.map((diagnostic) => {
    const [from, to] = [diagnostic.from, diagnostic.to].map((offset) => place?.offsetOf(offset) ?? offset);
    const starts = lineStartsOf(place ? input : passage, text);
    const line = countUpTo(starts, from);
    const start = starts[line - 1];
    return {
      problem: {
        file: input.label,
        rule: name,
        ...withPlaceAdvice(diagnostic, source),
        line,
        column: from - start + 1,
      },
      quote: quoteOf(text.slice(start, starts[line]).trimEnd(), from - start, to - start),
      isWithinRule: !place,
      hint: diagnostic === firstError && looksEaten(input, source) ? SHELL_HINT : undefined,
    };
  });
}

export function remarkOnFile(
  { label }: Input,
  problem: ImportProblem,
  severity: Problem["severity"] = "error",
): Remark {
  return { problem: { file: label, severity, ...problem } };
}

export function placeText({ problem: { file, rule, line, column }, isWithinRule }: Remark): string {
  return printable([file, isWithinRule && `“${rule}”`, line, column].filter(Boolean).join(":"));
}

/** In the form that compilers use, which editors and CI systems turn into a link. */
export function remarkLines(remark: Remark, paint: Paint): string[] {
  const { problem, quote, hint, isWithinRule } = remark;
  const { rule, severity, message, code, line, fixes = [] } = problem;
  const color = COLORS[severity];
  const about = printable(rule === undefined || isWithinRule ? message : `${rule}: ${message}`);
  const heading = `${paint("bold", placeText(remark))}: ${paint(color, severity)}: ${about} ${paint("dim", `[${code}]`)}`;
  if (!quote) return [heading];
  const text = printable(quote.text);
  const margin = " ".repeat(String(line).length + 2);
  const indent = " ".repeat(widthOf(text.slice(0, quote.from)));
  const underline = "^".repeat(Math.max(1, widthOf(text.slice(quote.from, quote.to))));
  return [
    heading,
    `  ${line} | ${text}`,
    `${margin} | ${indent}${paint(color, underline)}`,
    ...fixes.map(({ title }) => `${margin} = fix: ${printable(title)}`),
    ...(hint ? [`${margin} = hint: ${hint}`] : []),
  ];
}
