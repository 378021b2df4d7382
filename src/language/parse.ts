import type { Tree } from "@lezer/common";
import { parser } from "../../grammar/index.ts";
import type { Parsed } from "./ast.ts";
import { buildAst, type ParseOptions, tooDeep } from "./build.ts";
import { applyChanges, type Change, type Finding, replace } from "./diagnostic.ts";
import { isLargerThan, LIMITS, mebibytes } from "./limits.ts";
import { nameSlip, type Scene } from "./slips.ts";
import { isCloser, isJoiner, isOpener, tokenize } from "./tokens.ts";

export type ParseResult = { parsed: Parsed; errors?: undefined } | { parsed?: undefined; errors: Finding[] };

const strictParser = parser.configure({ strict: true });

/** Each further error costs another parse, so long texts report fewer. */
const MAX_ERRORS = 20;
const MAX_REPARSED_CHARACTERS = 200_000;

export function parse(source: string, options: ParseOptions = {}): ParseResult {
  const refusal = checkSize(source);
  if (refusal) return { errors: [refusal] };
  const outcome = parseStrictly(source);
  if (typeof outcome === "number") return { errors: findErrors(source, outcome, options) };
  const { root, comments, errors } = buildAst(source, outcome, options);
  return errors.length > 0 ? { errors: withoutOverlaps(errors) } : { parsed: { source, root, comments } };
}

/** The tree, or the offset at which the text stops fitting the grammar. */
function parseStrictly(source: string): Tree | number {
  try {
    return strictParser.parse(source);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return Number(/\d+/.exec(error.message)?.[0] ?? 0);
  }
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
    else if (character === ")" || character === "]" || character === "}") depth--;
    else if (character === "(" || character === "[" || character === "{") {
      if (++depth === LIMITS.nesting + 1) firstTooDeep = at;
      if (depth > deepest) return tooDeep({ from: firstTooDeep, to: firstTooDeep + 1 });
    }
  }
  return undefined;
}

/**
 * Lezer's own recovery turns one mistake into several. So after each error, its clause is blanked out
 * and the text parsed again: whatever fails then is a mistake of its own.
 */
function findErrors(source: string, firstOffset: number, options: ParseOptions): Finding[] {
  const errors: Finding[] = [];
  let text = source;
  let outcome: Tree | number = firstOffset;
  let repairedTo = -1;
  while (typeof outcome === "number") {
    if (outcome <= repairedTo) return errors;
    const scene = sceneAt(text, outcome);
    const error = nameSlip(scene);
    errors.push(error);
    const repair = blankClause(scene, error);
    if (!repair || errors.length === MAX_ERRORS || errors.length * text.length > MAX_REPARSED_CHARACTERS) return errors;
    repairedTo = repair.to;
    text = applyChanges(text, [repair]);
    outcome = parseStrictly(text);
  }
  return withoutOverlaps([...errors, ...buildAst(text, outcome, options).errors]);
}

function sceneAt(source: string, offset: number): Scene {
  const tokens = tokenize(source).filter((token) => token.name !== "Comment");
  const open: number[] = [];
  let clauseStart = 0;
  let index = 0;
  for (; index < tokens.length && tokens[index].to <= offset; index++) {
    if (isOpener(tokens[index])) open.push(index);
    else if (isCloser(tokens[index])) open.pop();
    else if (isJoiner(tokens[index])) clauseStart = index + 1;
  }
  return { source, tokens, index, open, clauseStart };
}

/** A stand-in of the same length that leaves the brackets around it as they were, so that offsets stay true. */
function blankClause({ tokens, index, clauseStart }: Scene, error: Finding): Change | undefined {
  if (error.code === "unclosed-string" || error.code === "unmatched-bracket") return undefined;
  let end = index;
  while (end < tokens.length && (!isJoiner(tokens[end]) || tokens[end].from < error.to)) end++;
  const clause = tokens.slice(clauseStart, end);
  if (clause.length === 0) return undefined;
  const balance = clause.filter(({ name }) => name === "(").length - clause.filter(({ name }) => name === ")").length;
  const standIn = balance > 0 ? `${"(".repeat(balance)}x` : `x${")".repeat(-balance)}`;
  const span = { from: clause[0].from, to: clause[clause.length - 1].to };
  const width = span.to - span.from;
  const isSafe = standIn.length <= width && !(error.code === "unclosed-bracket" && end === tokens.length);
  return isSafe ? replace(span, standIn.padEnd(width)) : undefined;
}

function withoutOverlaps(errors: Finding[]): Finding[] {
  const sorted = errors.toSorted((a, b) => a.from - b.from);
  return sorted.filter((error, index) => index === 0 || error.from >= sorted[index - 1].to).slice(0, MAX_ERRORS);
}
