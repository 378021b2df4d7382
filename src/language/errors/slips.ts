import { asGuess, type Change, type Fix, fix, guess, insertAt, replace } from "../../base/changes.ts";
import type { Finding } from "../../base/errors.ts";
import { excerpt } from "../../base/prose.ts";
import { didYouMean, nearest, respellings } from "../suggest.ts";
import { CLOSER_OF, endsValue, isCloser, isJoiner, isOpener, isValue } from "../tokens.ts";
import { across, type Scene, type Slip, shown, slip, startsTest } from "./scene.ts";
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

const KEYWORDS = ["AND", "OR", "NOT", "IN", "NOT IN", "BETWEEN", "CONTAINS", "LIKE"];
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

/** A comma, a semicolon, a word or nothing at all between two whole conditions. */
const missingJoiner: Slip = ({ tokens, index, open }) => {
  const [before, found] = [tokens[index - 1], tokens[index]];
  if (!found || !endsValue(before) || open.some((at) => tokens[at].name !== "(")) return undefined;
  const isInItsPlace = /^([,;]|but)$/i.test(found.text) && startsTest(tokens, index + 1);
  if (!isInItsPlace && !(found.name === "NOT" && startsTest(tokens, index))) return undefined;
  const gap = { from: before.to, to: isInItsPlace ? found.to : before.to };
  const fixes = ["AND", "OR"].map((joiner) =>
    fix(
      `${isInItsPlace ? "Use" : "Add"} ${joiner}`,
      replace(gap, ` ${joiner}${gap.to === tokens[index + 1].from ? " " : ""}`),
    ),
  );
  return slip(
    "missing-operator",
    found,
    `Expected AND or OR between two conditions, but found ${shown(found)}.`,
    ...fixes,
  );
};

/** Makes two tests of one. A NOT before the first was about both, so they go in brackets. */
function splitInTwo({ tokens, index }: Scene, start: number, title: string, change: Change): Fix {
  if (tokens[start - 1]?.name !== "NOT") return fix(title, change);
  const end = tokens.findIndex((token, at) => at > index && (isJoiner(token) || token.name === ")"));
  return guess(
    title,
    insertAt(tokens[start].from, "("),
    change,
    insertAt(tokens[(end < 0 ? tokens.length : end) - 1].to, ")"),
  );
}

/** Slips of the fingers, and no words of their own as ON and NOR are. */
function isMistyped(word: string, keyword: string): boolean {
  const letters = (text: string): string => [...new Set(text.toUpperCase())].sort().join("");
  return (
    keyword.length > 3 || /^(AN|AD|ND)$/i.test(word) || (letters(word) === letters(keyword) && !/^NAND$/i.test(word))
  );
}

/** `$TIME >= 09:00 AND < 17:00` */
const missingSubject: Slip = (scene) => {
  const { tokens, index } = scene;
  const [subject, operator, , joiner, found] = tokens.slice(Math.max(0, index - 4), index + 1);
  const areComparisons = operator?.name === "CompareOperator" && found?.name === "CompareOperator";
  if (index < 4 || !areComparisons || !isJoiner(joiner) || !/^(Variable|Name)$/.test(subject.name)) return undefined;
  if (tokens[index - 5]?.name === ".") return undefined;
  return slip(
    "missing-value",
    found,
    `Expected ${excerpt(subject.text)} again before ${shown(found)}. Each side of ${joiner.text} needs a whole test.`,
    splitInTwo(
      scene,
      index - 4,
      `Repeat ${excerpt(subject.text)}`,
      insertAt(found.from, `${joiner.to === found.from ? " " : ""}${subject.text} `),
    ),
  );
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

const missingOperand: Slip = ({ tokens, index }) => {
  const [before, found] = [tokens[index - 1], tokens[index]];
  if (!before && isJoiner(found)) {
    const remove = fix(`Remove ${found.text}`, replace({ from: found.from, to: tokens[1]?.from ?? found.to }, ""));
    return slip(
      "missing-value",
      found,
      `Expected a condition before ${shown(found)}, but the rule starts here.`,
      remove,
    );
  }
  if (!before || endsValue(before)) return undefined;
  const what = found ? shown(found) : "the end of the rule";
  if (isJoiner(before) || before.name === ",") {
    const expected = before.name === "," ? "value" : "condition";
    const isSpare = !found || isCloser(found) || isJoiner(found) || found.name === ",";
    // Of `AND OR`, either may be the spare one.
    const remove = (isJoiner(before) && isJoiner(found) && found.name !== before.name ? guess : fix)(
      `Remove ${before.name === "," ? "the comma" : before.text}`,
      replace({ from: tokens[index - 2]?.to ?? 0, to: before.to }, ""),
    );
    return slip(
      "missing-value",
      isSpare ? before : found,
      `Expected another ${expected} after ${shown(before)}, but found ${what}.`,
      ...(isSpare ? [remove] : []),
    );
  }
  let expected = "a value";
  if (before.name === "NOT") expected = endsValue(tokens[index - 2]) ? "IN, BETWEEN, CONTAINS or LIKE" : "a condition";
  if (before.name === "IS" || (before.name === "NOT" && tokens[index - 2]?.name === "IS"))
    expected = "BLANK or PRESENT";
  if (before.name === "IN") expected = "a set such as {1, 2, 3}";
  if (before.name === "(") expected = "a condition";
  if (before.name === "{" && !["IN", "BETWEEN"].includes(tokens[index - 2]?.name)) expected = "a name and a colon";
  if (before.name === ".") expected = "a field's name";
  if (before.name === "::") expected = "DATE or DATETIME";
  return slip(
    "missing-value",
    across(before, found ?? before),
    `Expected ${expected} after ${shown(before)}, but found ${what}.`,
  );
};

const missingSeparator: Slip = (scene) => {
  const { tokens, index, open, clauseStart } = scene;
  const [before, found] = [tokens[index - 1], tokens[index]];
  if (!before || !found) return undefined;
  if (found.name === "CompareOperator") {
    const start = tokens.findIndex(({ name }, at) => at >= clauseStart && name !== "NOT" && name !== "(");
    const isSplittable = before.name === "Variable" && tokens[index - 2]?.name === "CompareOperator";
    return slip(
      "chained-comparison",
      found,
      `Found a second comparison, ${shown(found)}. Write two and join them with AND, or use BETWEEN.`,
      ...(isSplittable
        ? [splitInTwo(scene, start, "Join them with AND", insertAt(before.to, ` AND ${before.text}`))]
        : []),
    );
  }
  if (!isValue(found) && !isOpener(found) && found.name !== "!") return undefined;
  const next = tokens[index + 1];
  const isWord = found.name === "Name" && (isValue(next) || isOpener(next) || next?.name === "NOT");
  const meant = isWord ? nearest(found.text, KEYWORDS) : [];
  if (meant.length > 0) {
    const isSure = isMistyped(found.text, meant[0]);
    const offered = isSure ? meant : [...new Set([...meant, "AND", "OR"])];
    const fixes = respellings(found, offered).map((each) => (isSure ? each : asGuess(each)));
    return slip("unexpected-token", found, `Found ${shown(found)}.${didYouMean(offered)}`, ...fixes);
  }
  const bracket = open.at(-1) ?? -1;
  const isKey = tokens[bracket]?.name === "{" && !["IN", "BETWEEN"].includes(tokens[bracket - 1]?.name);
  if (isKey && ["{", ","].includes(tokens[index - 2].name)) {
    const message = `Expected a colon between ${shown(before)} and ${shown(found)}.`;
    return slip("missing-colon", found, message, fix("Add a colon", insertAt(before.to, ":")));
  }
  if (bracket >= 0 && (tokens[bracket].name !== "(" || tokens[bracket - 1]?.name === "Name")) {
    return slip(
      "missing-comma",
      found,
      `Expected a comma between ${shown(before)} and ${shown(found)}.`,
      fix("Add a comma", insertAt(before.to, ",")),
    );
  }
  const isBare =
    index < 2 || isJoiner(tokens[index - 2]) || isOpener(tokens[index - 2]) || tokens[index - 2].name === "NOT";
  if (isBare && (before.name === "Variable" || before.name === "Name") && found.name !== "Variable") {
    return slip(
      "missing-operator",
      found,
      `Expected a comparison such as =, >=, IN or BETWEEN after ${shown(before)}, but found ${shown(found)}.`,
    );
  }
  const fixes = ["AND", "OR"].map((joiner) =>
    fix(`Add ${joiner}`, insertAt(found.from, `${before.to === found.from ? " " : ""}${joiner} `)),
  );
  return slip(
    "missing-operator",
    found,
    `Expected AND or OR between ${shown(before)} and ${shown(found)}.`,
    ...(next ? fixes : []),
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
