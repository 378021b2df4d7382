import { writeFileSync } from "node:fs";
import { applyChanges, certainFix } from "../../base/changes.ts";
import { type Diagnostic, RuleError } from "../../index.ts";
import { reasonOf } from "../files.ts";
import { type Input, type Settings, understand } from "../input.ts";
import { passagesOf } from "../passages/passages.ts";
import { type Remark, remarksOn } from "../report.ts";
import { cannotFix, patch } from "./patch.ts";

export type Checker = (source: string) => Diagnostic[];

/** Each pass reads the whole file again. What is left after these is reported, and another run goes on from there. */
const MAX_PASSES = 100;

/** One fix to a rule at a time: two clauses that repeat each other are each offered for removal. */
function fixOnce(input: Input, settings: Settings, check: Checker): { input: Input; fixed: Remark[] } {
  const plans = passagesOf(input).map((passage) => {
    const diagnostic = check(passage.source).find(({ fixes }) => certainFix(fixes));
    const changes = diagnostic?.fixes[0].changes ?? [];
    if (diagnostic && !passage.place)
      throw cannotFix("its rules are not written out in it as text. Use “daypart export --format json” and fix that.");
    return {
      remarks: remarksOn(input, passage, diagnostic ? [diagnostic] : []),
      changes: passage.place?.translate(changes) ?? [],
      source: applyChanges(passage.source, changes),
    };
  });
  const changes = plans.flatMap((plan) => plan.changes);
  if (changes.length === 0) return { input, fixed: [] };

  if (input.problems.some(({ code }) => code === "unknown-encoding"))
    throw cannotFix("some of its letters cannot be read for sure. Save it as UTF-8.");
  const next = understand({ ...input, bytes: patch(input.bytes, changes) }, settings);
  const sources = passagesOf(next).map(({ source }) => source.trim());
  const isAsPlanned =
    next.text === applyChanges(input.text, changes) &&
    sources.length === plans.length &&
    plans.every(({ source }, index) => source.trim() === sources[index]);
  if (!isAsPlanned) throw cannotFix("the fixed file would not read back the same. Make the fixes by hand.");
  return { input: next, fixed: plans.flatMap(({ remarks }) => remarks) };
}

/** Applies every fix that is the one reasonable reading of its problem. */
export function fixInput(original: Input, settings: Settings, check: Checker): { input: Input; fixed: Remark[] } {
  let input = original;
  const fixed: Remark[] = [];
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const step = fixOnce(input, settings, check);
    if (step.fixed.length === 0) break;
    input = step.input;
    fixed.push(...step.fixed);
  }
  return { input, fixed };
}

/** In place, which keeps the file's owner, mode and links. */
export function save(path: string, bytes: Uint8Array): void {
  try {
    writeFileSync(path, bytes);
  } catch (error) {
    throw new RuleError("unwritable-file", `Cannot write ${path}: ${reasonOf(error)}.`);
  }
}
