import { ifAffordable } from "../base/budget.ts";
import { applyChanges } from "../base/changes.ts";
import { errorAt, RuleError } from "../base/errors.ts";
import type { Parsed } from "../language/ast.ts";
import { layOut } from "../language/layout.ts";
import { parse } from "../language/parse.ts";
import type { PrintOptions } from "../language/print.ts";
import { readableChanges } from "../rewrite/readable.ts";
import { simplestText } from "../rewrite/simplify.ts";
import { programOf, type RuleOptions } from "./options.ts";

export type FormatOptions = PrintOptions;

/** A comment within a clause moves after it, which can change where lines break. It settles in a pass or two. */
const MOST_PASSES = 4;

function parseOrThrow(source: string): Parsed {
  if (typeof source !== "string") throw new RuleError("invalid-argument", "A rule must be text.");
  const { parsed, errors } = parse(source);
  if (!parsed) throw errorAt(source, errors);
  return parsed;
}

/** The rule laid out in the standard way, with its comments, meaning and quotes as they were. */
export function format(source: string, options?: FormatOptions): string {
  const { spacing = "normal", parentheses = "keep" } = options ?? {};
  if (!["normal", "compact", "verbose"].includes(spacing))
    throw new RuleError("invalid-argument", '`spacing` must be "normal", "compact" or "verbose".');
  if (!["keep", "minimal", "explicit"].includes(parentheses))
    throw new RuleError("invalid-argument", '`parentheses` must be "keep", "minimal" or "explicit".');
  let parsed = parseOrThrow(source);
  let text = layOut(parsed, { spacing, parentheses });
  for (let pass = 1; pass < MOST_PASSES && parsed.comments.length > 0 && text !== parsed.source; pass++) {
    parsed = parseOrThrow(text);
    text = layOut(parsed, { spacing, parentheses });
  }
  return text;
}

/** The rule with raw numbers turned into times, dates and names. */
export function makeReadable(source: string, options?: RuleOptions & { hour12?: boolean }): string {
  return applyChanges(source, readableChanges(programOf(source, options), options?.hour12));
}

/** The shortest equivalent text that can be found, and never a longer one. */
export function simplify(source: string, options?: RuleOptions): string {
  const program = programOf(source, options);
  return ifAffordable(() => simplestText(program)) ?? source;
}
