import { fix, guess, replace, type Span } from "../../base/changes.ts";
import type { Finding } from "../../base/errors.ts";
import { excerpt } from "../../base/prose.ts";
import type { VariableName } from "../ast.ts";
import { SUN_NAMES } from "../ast.ts";
import { didYouMean, nearest, respellings } from "../suggest.ts";

export const VARIABLE_NAMES: readonly VariableName[] = ["DATE", "TIME", "WEEKDAY"];

const NOT_IN_A_NAME = /[^\p{L}\p{M}\p{N}_]/u;
const CURLY_QUOTES = /[‘’‚“”„«»]/;

/** Signs that word processors and other languages put where ours belong. */
const LOOKALIKES = new Map(
  Object.entries({
    "≥": ">=",
    "≤": "<=",
    "≠": "!=",
    "–": "-",
    "—": "-",
    "−": "-",
    "…": "..",
    "×": "*",
    "，": ",",
    "：": ":",
    "（": "(",
    "）": ")",
    "＝": "=",
    "&": "AND",
    "|": "OR",
  }),
);

export function isName(text: string): boolean {
  return /^\D/.test(text) && !NOT_IN_A_NAME.test(text);
}

export function unknownVariable(text: string, span: Span): Finding {
  const word = text.slice(1).toUpperCase();
  const isDay = /^(DAY(?!_?LI)|DOW$)/.test(word);
  const variables = isDay
    ? ["WEEKDAY"]
    : nearest(word.replace(/^SUN_?UP$/, "SUNRISE").replace(/^SUN_?DOWN$/, "SUNSET"), [...VARIABLE_NAMES, ...SUN_NAMES]);
  const meant = /^(YEAR|MONTH|WEEK|HOLIDAY|WORKDAY)$/.test(word)
    ? [`${word.toLowerCase()}($DATE)`]
    : variables.map((name) => `$${name}`);
  // A day may be of the week or of the month.
  const others = /^DAY(?!_?OF_?WEEK|_?LI)/.test(word)
    ? [guess("Change to day($DATE)", replace(span, "day($DATE)"))]
    : [];
  return {
    code: "unknown-variable",
    message: `There is no ${excerpt(text)}.${didYouMean(meant) || " The variables are $DATE, $TIME and $WEEKDAY."}`,
    from: span.from,
    to: span.to,
    fixes: [...respellings(span, meant), ...others],
  };
}

/** The first character in a word that no name may hold, if there is one. */
export function strayCharacter(source: string, word: Span): Finding | undefined {
  const match = NOT_IN_A_NAME.exec(source.slice(word.from, word.to));
  if (!match) return undefined;
  const [character] = match;
  const from = word.from + match.index;
  const span = { from, to: from + character.length };
  if (CURLY_QUOTES.test(character)) return curlyQuotes(source, from);

  const code = "unexpected-character";
  // A dash between two words is a range, as in MON–FRI.
  const isRange = /^[a-z][–—][a-z]$/i.test(source.slice(from - 1, from + 2));
  const meant = isRange ? ".." : LOOKALIKES.get(character);
  if (meant) {
    const message = `A rule cannot use “${character}”. Write ${meant} instead.`;
    return {
      code,
      message,
      ...span,
      fixes: [fix(`Change to ${meant}`, replace(span, /\w/.test(meant) ? spaced(meant, source, span) : meant))],
    };
  }
  const codePoint = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const isInvisible = /\p{C}/u.test(character);
  // A sign that can be seen was typed for a reason.
  const removal = (isInvisible ? fix : guess)("Remove it", replace(span, ""));
  const shown = isInvisible ? `An invisible character (U+${codePoint})` : `“${character}”`;
  return { code, message: `${shown} has no meaning in a rule.`, ...span, fixes: [removal] };
}

function spaced(word: string, source: string, { from, to }: Span): string {
  const gap = (neighbour = " "): string => (/\s/.test(neighbour) ? "" : " ");
  return gap(source[from - 1]) + word + gap(source[to]);
}

function curlyQuotes(source: string, from: number): Finding {
  const pair = /^.([^\n‘’“”«»'"]*)[‘’“”«»'"]/.exec(source.slice(from, from + 1000));
  const span = { from, to: from + (pair?.[0].length ?? 1) };
  return {
    code: "curly-quotes",
    message: "These are curly quotes, as word processors make them. Text needs straight quotes: 'like this'.",
    ...span,
    fixes: [fix("Use straight quotes", replace(span, pair ? `'${pair[1]}'` : "'"))],
  };
}
