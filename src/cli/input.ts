import { existsSync } from "node:fs";
import { orError } from "../base/errors.ts";
import { checkJsonDepth, parseJson } from "../base/json.ts";
import { excerpt, listText } from "../base/prose.ts";
import { decodeText, encodingProblems } from "../formats/files/decode.ts";
import { isLink } from "../formats/links/link.ts";
import { fromLink, type Imported, type ImportProblem, type Json, RuleError } from "../index.ts";
import { readDocument } from "../schedule/document.ts";
import { labelOf, readBytes, STANDARD_INPUT } from "./files.ts";
import type { Flags } from "./flags.ts";
import { type Asked, importFor, withFlagAdvice } from "./importing.ts";
import {
  farFromZone,
  lacksZoneForSun,
  loadHolidaysFor,
  requireKnownRegion,
  withPlaceFlags,
  ZONE_NEEDED,
} from "./place.ts";

/** What was given, before it is understood. */
export interface Source {
  /** Absent for an argument. */
  path?: string;
  label: string;
  bytes: Uint8Array;
}

/** A rule or a schedule with the flags applied to it. A lone rule is a document too. */
export interface Input extends Source, Imported {
  /** Decoded, with `\n` for every line ending. Places in reports refer to this. */
  text: string;
  /** The week that a link shows. */
  week?: string;
  /** Unlike `problems`, these do not mean that a part was left out. */
  warnings: ImportProblem[];
}

export type Settings = Omit<Flags, "data"> & { data?: Json };

/** Each command reports a rule's errors itself, with their places, and a flag may replace an unknown region. */
const REPORTED_ELSEWHERE = ["bad-rule", "unknown-region", "place-not-used"];

export function wrongUse(message: string): RuleError {
  return new RuleError("wrong-use", message);
}

function noRule(): RuleError {
  return wrongUse("Give a rule as an argument, with --file, or on standard input.");
}

function naming<Result>(label: string, work: () => Result): Result {
  const result = orError(work);
  if (result instanceof RuleError) throw new RuleError(result.code, `${label}: ${result.message}`);
  return result;
}

function fromArgument(argument: string): Source {
  // The language calls an empty rule true, but here it is nearly always a shell variable that was not set.
  if (!argument.trim()) throw wrongUse("The rule is empty. For a rule that is always true, write TRUE.");
  // `hours.csv` is also a valid rule, which reads a field.
  const isPath = /^[^\s$#]+\.(?:txt|rule|json|csv|tsv|ics)$/i.test(argument) && !isLink(argument);
  if (isPath || (/[./\\]/.test(argument) && existsSync(argument)))
    throw wrongUse(`“${excerpt(argument)}” looks like a file. Use --file to read it, or brackets if it is a rule.`);
  return { label: "<rule>", bytes: Buffer.from(argument) };
}

export async function readSources(argument: string | undefined, { file, data }: Flags): Promise<Source[]> {
  if (argument !== undefined && file) throw wrongUse("Give a rule or --file, not both.");
  if (argument !== undefined && argument !== STANDARD_INPUT) return [fromArgument(argument)];
  if (argument === undefined && !file && process.stdin.isTTY) throw noRule();
  const paths = file ?? [STANDARD_INPUT];
  if ([...paths, data].filter((path) => path === STANDARD_INPUT).length > 1)
    throw wrongUse("Standard input can be read only once.");
  const sources: Source[] = [];
  for (const path of paths) sources.push({ path, label: labelOf(path), bytes: await readBytes(path) });
  if (argument === undefined && !file && sources[0].bytes.length === 0) throw noRule();
  return sources;
}

export async function readSettings({ data: given, ...flags }: Flags): Promise<Settings> {
  requireKnownRegion(flags.region);
  if (given === undefined) return flags;
  const isInline = /^\s*[[{]/.test(given);
  const content = isInline ? given : await readBytes(given);
  return naming(isInline ? "--data" : labelOf(given), () => {
    const text = decodeText(content);
    const [misread] = encodingProblems(content, text);
    if (misread) throw new RuleError(misread.code, misread.message);
    const data = parseJson(text) as Json;
    checkJsonDepth(data);
    return { ...flags, data };
  });
}

/** For a command whose output outlives the run. */
export function expiryOf({ repeatsUntil }: Input): string[] {
  return repeatsUntil ? [`The calendar's repeats are written out as dates, and run out after ${repeatsUntil}.`] : [];
}

function picked({ rules }: Imported["document"], name: string): Imported["document"]["rules"] {
  const byId = rules.filter((rule) => rule.id === name);
  const found = byId.length > 0 ? byId : rules.filter((rule) => rule.name.normalize() === name.normalize());
  if (found.length === 1) return found;
  const choices = found.length > 0 ? found.map((rule) => rule.id) : rules.slice(0, 20).map((rule) => rule.name);
  throw wrongUse(`“${name}” names ${found.length > 0 ? "several rules" : "no rule"}. Try ${listText(choices, "or")}.`);
}

/** The id or name of one of the input's rules, as its id. */
export function ruleIdOf({ document }: Input, name: string): string {
  return picked(document, name)[0].id;
}

export function understand(source: Source, settings: Settings, asked?: Asked): Input {
  return naming(source.label, () => {
    const text = decodeText(source.bytes);
    const isBareRule = source.path === undefined && !isLink(text);
    const { document, format, problems, repeatsUntil }: Imported = isBareRule
      ? { document: readDocument({ rules: [{ source: text }] }), format: "text", problems: [] }
      : importFor(source.bytes, settings, asked);
    // The importer goes by content, and takes whatever it does not know for a rule, which --fix would then rewrite.
    if (format === "text" && /\.[ct]sv$/i.test(source.path ?? ""))
      throw new RuleError(
        "missing-column",
        "No row names the columns. Expected name and rule, or name, days, start and end.",
      );
    const { tz = document.timeZone, weekdayZero = document.weekdayZero, data = document.data, rule } = settings;
    const rules = rule === undefined ? document.rules : picked(document, rule);
    const settled = withPlaceFlags({ ...document, timeZone: tz, weekdayZero, data, rules }, settings);
    const warnings = problems.filter(({ code }) => code === "place-not-used");
    if (!settings.tz && lacksZoneForSun(source.bytes, { format, document: settled })) warnings.push(ZONE_NEEDED);
    else warnings.push(...farFromZone(settled));
    return {
      ...source,
      text,
      format,
      repeatsUntil,
      document: settled,
      problems: problems.filter(({ code }) => !REPORTED_ELSEWHERE.includes(code)).map(withFlagAdvice),
      warnings,
      week: isLink(text) ? fromLink(text).week : undefined,
    };
  });
}

export async function readInput(argument: string | undefined, flags: Flags, asked?: Asked): Promise<Input> {
  if (flags.file && flags.file.length > 1) throw wrongUse("This command takes one --file.");
  const [source] = await readSources(argument, flags);
  const input = understand(source, await readSettings(flags), asked);
  await loadHolidaysFor(input);
  return input;
}
