import { fix, guess, insertAt, replace } from "../../base/changes.ts";
import type { Finding } from "../../base/errors.ts";
import { excerpt } from "../../base/prose.ts";
import { CLOSER_OF, endsValue, isCloser, isJoiner, isOpener, isValue } from "../tokens.ts";
import { missingJoiner, missingOperand, missingSeparator, missingSubject } from "./missing-slips.ts";
import { across, type Scene, type Slip, shown, slip } from "./scene.ts";
import {
  boundsWithoutBraces,
  bracesAroundCondition,
  setWithoutBraces,
  setWithoutIn,
  wrongNumberOfBounds,
  wrongSeparators,
} from "./set-slips.ts";
import { mistypedDigits, runOnLiteral, textWithoutQuotes, valueInOtherWords } from "./value-slips.ts";
import { strayCharacter } from "./vocabulary.ts";

const OPERATOR_SLIPS = new Map(
  Object.entries({
    "=>": ">=",
    "=<": "<=",
    "<>": "!=",
    "===": "=",
    "!==": "!=",
    ">>": ">",
    "<<": "<",
    "> =": ">=",
    "< =": "<=",
    "= =": "=",
    "! =": "!=",
  }),
);

const strayText: Slip = ({ source, tokens, index, clauseStart }) => {
  for (const token of tokens.slice(clauseStart, index + 1)) {
    if (token.text === "'" || token.text === '"') {
      return slip("unclosed-string", token, `This text has no closing quote. Expected another ${token.text}.`);
    }
    if (token.text === "#") {
      return slip(
        "unexpected-character",
        token,
        "A date needs # on both sides, as in #2026-12-01#. A comment starts with //.",
      );
    }
    if (token.text === "$")
      return slip("unknown-variable", token, "Expected DATE, TIME or WEEKDAY straight after this $.");
    const word = token.name === "Variable" ? { from: token.from + 1, to: token.to } : token;
    const stray = ["Name", "Variable", "Stray"].includes(token.name) && strayCharacter(source, word);
    if (stray) return stray;
  }
  return undefined;
};

/** With one quote missing, the next text's opening quote closes the first, and its content is left outside. */
const quoteOutOfStep: Slip = ({ tokens, index }) => {
  const [before, found] = [tokens[index - 1], tokens[index]];
  if (before?.name !== "String" || before.to !== found?.from) return undefined;
  const quote = before.text[0];
  if (!tokens.slice(index).some((token) => token.text === quote)) return undefined;
  return slip(
    "unclosed-string",
    before,
    `A quote is missing or out of place here. Inside text, write a quote as \\${quote}.`,
  );
};

const mistypedOperator: Slip = ({ source, tokens, index }) => {
  for (const start of [index - 1, index]) {
    if (!tokens[start] || !tokens[start + 1]) continue;
    const span = across(tokens[start], tokens[start + 1]);
    const text = source.slice(span.from, span.to);
    const meant = OPERATOR_SLIPS.get(text);
    if (meant)
      return slip(
        "unknown-operator",
        span,
        `There is no “${text}”. Did you mean ${meant}?`,
        (text === ">>" || text === "<<" ? guess : fix)(`Change to ${meant}`, replace(span, meant)),
      );
  }
  return undefined;
};

/** `IS NULL`, `IS NOT 1`, `IS BETWEEN`, `NOT = 1`: English or SQL where an operator belongs. */
const operatorInWords: Slip = ({ tokens, index }) => {
  const found = tokens[index];
  const negated = tokens[index - 1]?.name === "NOT";
  const start = negated && tokens[index - 2]?.name === "IS" ? index - 2 : index - 1;
  const words = tokens
    .slice(start, index)
    .map(({ name }) => name)
    .join(" ");
  if (!found || !endsValue(tokens[start - 1]) || !/^(IS|IS NOT|NOT)$/.test(words)) return undefined;
  let meant: string;
  if (/^(IN|BETWEEN|LIKE)$/.test(found.name)) meant = `${negated ? "NOT " : ""}${found.name}`;
  else if (/^==?$/.test(found.text)) meant = negated ? "!=" : "=";
  else if (isValue(found) && words !== "NOT") meant = `${negated ? "!=" : "="} ${found.text}`;
  else return undefined;
  const span = across(tokens[start], found);
  const message = `Found “${words} ${excerpt(found.text)}”. Did you mean ${excerpt(meant)}?`;
  return slip("unknown-operator", span, message, fix(`Change to ${excerpt(meant)}`, replace(span, meant)));
};

const foreignComment: Slip = ({ source, tokens, index }) => {
  const start = [tokens[index], tokens[index - 1]].find((token) => token && source.startsWith("/*", token.from));
  if (!start) return undefined;
  const end = source.indexOf("*/", start.from + 2);
  const span = { from: start.from, to: end < 0 ? start.from + 2 : end + 2 };
  return slip("unexpected-token", span, "Found “/*”, but a comment starts with // and runs to the end of its line.");
};

const bracketOutOfPlace: Slip = ({ tokens, index, open }) => {
  const [before, found] = [tokens[index - 1], tokens[index]];
  const opener = tokens[open.at(-1) ?? -1];
  // Among AND, OR and NOT, the place of a lost round bracket decides what the rule means.
  const words = new Set(tokens.filter((token) => isJoiner(token) || token.name === "NOT").map(({ name }) => name));
  const fixOf = (signs: string): typeof fix => (signs.includes(")") && words.size > 1 ? guess : fix);
  if (!opener) {
    if (!isCloser(found) || (before && !endsValue(before))) return undefined;
    return slip(
      "unmatched-bracket",
      found,
      `This ${shown(found)} closes nothing: no bracket is open here.`,
      fixOf(found.text)("Remove it", replace(found, "")),
    );
  }
  const closer = CLOSER_OF[opener.name];
  if (!endsValue(before) || found?.name === closer || (found && !isCloser(found) && !isJoiner(found))) return undefined;
  const rest = tokens.slice(index);
  const spareClosers = rest.filter(isCloser).length - rest.filter(isOpener).length - open.length;
  const isClosedLater = spareClosers >= 0;
  if (spareClosers > 0 && isCloser(found)) {
    const message = `This ${shown(found)} closes nothing: the open bracket here is ${shown(opener)}.`;
    return slip("unmatched-bracket", found, message, fixOf(found.text)("Remove it", replace(found, "")));
  }
  if (found && isClosedLater && isCloser(found)) {
    const message = `Found ${shown(found)}, but the open ${shown(opener)} needs “${closer}”.`;
    return slip("unmatched-bracket", found, message, fix(`Change to ${closer}`, replace(found, closer)));
  }
  if (found && isClosedLater) {
    return slip(
      "missing-comma",
      found,
      `Found ${shown(found)}, but values in braces are separated by commas.`,
      fix("Use a comma", replace({ from: before.to, to: found.to }, ",")),
    );
  }
  const closers = found
    ? closer
    : open
        .map((at) => CLOSER_OF[tokens[at].name])
        .reverse()
        .join("");
  const message = `This ${shown(opener)} is never closed. Expected “${closer}” before ${found ? shown(found) : "the end of the rule"}.`;
  return slip(
    "unclosed-bracket",
    across(opener, opener.name === "(" ? opener : before),
    message,
    fixOf(closers)(`Add ${closers}`, insertAt(before.to, closers)),
  );
};

/** Most specific first. */
const SLIPS = [
  foreignComment,
  mistypedDigits,
  missingJoiner,
  wrongSeparators,
  strayText,
  quoteOutOfStep,
  mistypedOperator,
  operatorInWords,
  boundsWithoutBraces,
  setWithoutBraces,
  valueInOtherWords,
  setWithoutIn,
  wrongNumberOfBounds,
  bracesAroundCondition,
  runOnLiteral,
  textWithoutQuotes,
  bracketOutOfPlace,
  missingSubject,
  missingOperand,
  missingSeparator,
];

export function nameSlip(scene: Scene): Finding {
  for (const recognise of SLIPS) {
    const finding = recognise(scene);
    if (finding) return finding;
  }
  const { tokens, index, open } = scene;
  const found = tokens[index] ?? tokens[index - 1];
  const opener = tokens[open.at(-1) ?? -1];
  let expected = opener ? `“${CLOSER_OF[opener.name]}”` : "AND, OR or the end of the rule";
  if (opener?.name === "{" && !["IN", "BETWEEN"].includes(tokens[open[open.length - 1] - 1]?.name)) {
    expected = "“name: value” in these braces, or IN or BETWEEN before them";
  }
  if (index === 0) expected = "a condition such as $TIME >= 09:00";
  return slip("unexpected-token", found, `Expected ${expected}, but found ${shown(found)}.`);
}
