import type { Tree } from "@lezer/common";
import type { Span } from "../base/changes.ts";
import { applyChanges, type Change, type Fix, insertAt, keepingOnly, replace } from "../base/changes.ts";
import type { Finding } from "../base/errors.ts";
import { isLargerThan, LIMITS, mebibytes } from "../base/limits.ts";
import type { Parsed } from "./ast.ts";
import { SUN_NAMES } from "./ast.ts";
import { buildAst, type ParseOptions, tooDeep } from "./build.ts";
import { closerOf, type Scene, sceneAt, startsTest } from "./errors/scene.ts";
import { nameSlip } from "./errors/slips.ts";
import { isName, unknownVariable, VARIABLE_NAMES } from "./errors/vocabulary.ts";
import { type ParseMemory, parseStrictly } from "./strict-parser.ts";
import { isCloser, isJoiner, isOpener, type Token } from "./tokens.ts";

export type ParseResult = { parsed: Parsed; errors?: undefined } | { parsed?: undefined; errors: Finding[] };

/** Each further error costs another parse, so long texts report fewer. */
const MAX_ERRORS = 20;
const MAX_REPARSED_CHARACTERS = 200_000;

export function parse(source: string, options: ParseOptions = {}, memory?: ParseMemory): ParseResult {
  const refusal = checkSize(source);
  if (refusal) return { errors: [refusal] };
  const treeOrOffset = parseStrictly(source, memory);
  if (typeof treeOrOffset === "number") return { errors: findErrors(source, treeOrOffset, options) };
  const { root, comments, errors } = buildAst(source, treeOrOffset, options);
  return errors.length > 0 ? { errors: withoutOverlaps(errors) } : { parsed: { source, root, comments } };
}

/** Runs before Lezer sees the text, since deep nesting makes it fail in ways that name no cause. */
function checkSize(source: string): Finding | undefined {
  if (isLargerThan(source, LIMITS.ruleBytes)) {
    return {
      code: "too-long",
      message: `This rule is longer than the limit of ${mebibytes(LIMITS.ruleBytes)}.`,
      from: 0,
      to: 1,
    };
  }
  // A set's own braces are no level of nesting. The AST counts exactly; this only guards the parser.
  const deepest = 2 * LIMITS.nesting + 1;
  let depth = 0;
  let firstTooDeep = 0;
  let quote = "";
  for (let at = 0; at < source.length; at++) {
    const character = source[at];
    if (quote) {
      if (character === "\\" && quote !== "\n") at++;
      else if (character === quote || (quote === "\n" && character === "\r")) quote = "";
    } else if (character === "'" || character === '"') quote = character;
    else if (character === "/" && source[at + 1] === "/") quote = "\n";
    else if (character === ")" || character === "]" || character === "}") depth = Math.max(0, depth - 1);
    else if (character === "(" || character === "[" || character === "{") {
      if (++depth === LIMITS.nesting + 1) firstTooDeep = at;
      if (depth > deepest) return tooDeep({ from: firstTooDeep, to: firstTooDeep + 1 });
    }
  }
  return undefined;
}

/**
 * Lezer's own recovery turns one mistake into several. So after each error the text is parsed again, with a mistyped
 * word mended or else its whole clause blanked out: whatever fails then is a mistake of its own.
 */
function findErrors(source: string, firstOffset: number, options: ParseOptions): Finding[] {
  const errors: Finding[] = [];
  const respelt: Change[] = [];
  const record = (found: Finding[]): unknown => errors.push(...found.map((error) => beforeChanges(error, respelt)));
  let text = source;
  let treeOrOffset: Tree | number = firstOffset;
  let repairedTo = -1;
  while (typeof treeOrOffset === "number") {
    if (treeOrOffset <= repairedTo) return withoutOverlaps(errors);
    const scene = sceneAt(text, treeOrOffset);
    const error = nameSlip(scene);
    const end = clauseEnd(scene, error);
    const clauseTo = scene.tokens[end]?.from ?? text.length;
    const guesses = clauseTo > MAX_REPARSED_CHARACTERS ? [] : (error.fixes ?? []);
    const fixes = guesses.filter((fix) => mends(fix, text, Math.max(clauseTo, error.to)));
    const respelling = (fixes.length > 0 ? fixes : guesses).find((fix) => isRespelling(fix, scene, clauseTo));
    // Two slips in one clause keep each other's fix from mending it, and which was meant is then less sure.
    record([
      { ...error, fixes: fixes.length === 0 && respelling ? keepingOnly(guesses, (fix) => fix === respelling) : fixes },
    ]);
    const repair = respelling?.changes[0] ?? repairOf(scene, error, end);
    if (respelling) respelt.push(respelling.changes[0]);
    else record(unknownVariablesIn(scene.tokens.slice(scene.clauseStart, end), error));
    if (!repair || errors.length >= MAX_ERRORS || errors.length * text.length > MAX_REPARSED_CHARACTERS)
      return withoutOverlaps(errors);
    repairedTo = repair.from + repair.insert.trimEnd().length - 1;
    text = applyChanges(text, [repair]);
    treeOrOffset = parseStrictly(text);
  }
  record(buildAst(text, treeOrOffset, options).errors.slice(0, MAX_ERRORS));
  return withoutOverlaps(errors);
}

/** Whether a fix exchanges one word for another, after which the parser takes the next token too. */
function isRespelling({ title, changes }: Fix, { source, tokens }: Scene, clauseTo: number): boolean {
  const [{ from, to, insert }] = changes;
  // In the middle of a word, as in `&gt;`, a stray sign stands for no word of its own.
  if (!title.startsWith("Change to ") || insert !== insert.trim()) return false;
  const nextTo = Math.min(tokens.find((token) => token.from >= to)?.to ?? to, Math.max(clauseTo, to));
  const stop = parseStrictly(applyChanges(source, changes, { from: 0, to: Math.max(clauseTo, to) }));
  return typeof stop !== "number" || stop >= nextTo + insert.length - (to - from);
}

/** A finding in the offsets that held before some changes, which were made one after another. */
function beforeChanges(finding: Finding, made: readonly Change[]): Finding {
  const back = (offset: number): number =>
    made.reduceRight(
      (at, { from, to, insert }) => (at >= from + insert.length ? at - insert.length + to - from : Math.min(at, to)),
      offset,
    );
  const moved = <Place extends Span>(place: Place): Place => ({ ...place, from: back(place.from), to: back(place.to) });
  return { ...moved(finding), fixes: finding.fixes?.map((fix) => ({ ...fix, changes: fix.changes.map(moved) })) };
}

/** These would be blanked out with their clause. */
function unknownVariablesIn(clause: readonly Token[], error: Finding): Finding[] {
  return clause
    .filter(
      ({ name, text }) =>
        name === "Variable" &&
        isName(text.slice(1)) &&
        ![...VARIABLE_NAMES, ...SUN_NAMES].some((known) => text.toUpperCase() === `$${known}`),
    )
    .filter(({ from, to }) => error.code !== "unclosed-string" && (to <= error.from || from >= error.to))
    .map((token) => unknownVariable(token.text, token));
}

/** A fix is a guess, so it is offered only if the parser then gets to the end of the clause. */
function mends({ changes }: Fix, text: string, clauseTo: number): boolean {
  const to = changes.reduce((last, change) => Math.max(last, change.to), clauseTo);
  const mended = applyChanges(text, changes, { from: 0, to });
  const continued = `${mended}\nAND x`;
  const treeOrOffset = parseStrictly(mended.trim() === "" ? mended : continued);
  return typeof treeOrOffset !== "number" || treeOrOffset >= continued.length;
}

/** Two conditions that only lack the word between them, so that the second is a clause of its own. */
function lacksOnlyJoiner({ tokens, index }: Scene, error: Finding): boolean {
  return error.fixes?.[0]?.title === "Add AND" && tokens[index].name === "Variable" && startsTest(tokens, index);
}

/** The index of the token after the clause with the error. AND and OR between braces do not end it. */
function clauseEnd(scene: Scene, error: Finding): number {
  const { tokens, index, open } = scene;
  if (error.code === "unclosed-string") return tokens.length;
  if (lacksOnlyJoiner(scene, error)) return index;
  const brace = error.code === "unclosed-bracket" ? undefined : open.find((at) => tokens[at].name !== "(");
  let end = Math.max(index, (brace !== undefined && closerOf(tokens, brace)) || 0);
  while (end < tokens.length && (!isJoiner(tokens[end]) || tokens[end].to < error.to)) end++;
  return end;
}

function roundBalance(tokens: readonly Token[]): number {
  return tokens.filter(({ name }) => name === "(").length - tokens.filter(({ name }) => name === ")").length;
}

/** A stand-in of the same length that leaves the brackets around it as they were, so that offsets stay true. */
function repairOf(scene: Scene, error: Finding, end: number): Change | undefined {
  const { source, tokens, index, clauseStart } = scene;
  const clause = tokens.slice(clauseStart, end);
  const depth = roundBalance(tokens.slice(0, clauseStart));
  if (end === tokens.length) {
    // Nothing follows, so the length is free. Only an unclosed bracket leaves the last clause worth reading.
    if (error.code === "unclosed-bracket" && index === end) return error.fixes?.[0].changes[0];
    const standIn = `x${")".repeat(Math.max(0, depth))}`;
    return clause.length > 0
      ? replace({ from: clause[0].from, to: source.length }, standIn)
      : insertAt(tokens[end - 1].to, ` ${standIn}`);
  }
  if (clause.length === 0) return replace(tokens[index], " ".repeat(tokens[index].text.length));
  // A bracket in the clause may be the mistake, so what follows decides how many it leaves open.
  const hasBrackets = clause.some((token) => isOpener(token) || isCloser(token));
  const balance = hasBrackets ? Math.max(0, -roundBalance(tokens.slice(end))) - depth : 0;
  const bare = balance > 0 ? `${"(".repeat(balance)}x` : `x${")".repeat(-balance)}`;
  const standIn = lacksOnlyJoiner(scene, error) ? `${bare}&&` : bare;
  const span = { from: clause[0].from, to: tokens[end].from };
  const width = span.to - span.from;
  return standIn.length <= width ? replace(span, standIn.padEnd(width)) : undefined;
}

function withoutOverlaps(errors: Finding[]): Finding[] {
  const sorted = errors.toSorted((a, b) => a.from - b.from);
  return sorted.filter((error, index) => index === 0 || error.from >= sorted[index - 1].to).slice(0, MAX_ERRORS);
}
