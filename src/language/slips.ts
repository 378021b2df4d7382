import { readIsoDatetime } from "../time/iso.ts";
import { excerpt, type Finding, type Fix, fix, insertAt, replace, type Span } from "./diagnostic.ts";
import { closest } from "./suggest.ts";
import { CLOSER_OF, endsValue, isCloser, isJoiner, isOpener, isValue, type Token } from "./tokens.ts";
import { strayCharacter } from "./words.ts";

/** Where the parser stopped. Lezer says no more than that, so the message comes from what surrounds the place. */
export interface Scene {
  source: string;
  tokens: readonly Token[];
  /** The token that did not fit; past the last one when the text ended too soon. */
  index: number;
  /** Indexes of the brackets still open there, outermost first. */
  open: readonly number[];
  /** The first token of the clause. */
  clauseStart: number;
}

type Slip = (scene: Scene) => Finding | undefined;

const KEYWORDS = ["AND", "OR", "NOT", "IN", "BETWEEN", "CONTAINS", "LIKE"];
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

function slip(code: string, { from, to }: Span, message: string, ...fixes: Fix[]): Finding {
  return { code, message, from, to, fixes };
}

function shown(token: Token): string {
  return `“${excerpt(token.text)}”`;
}

function across(first: Span, last: Span): Span {
  return { from: first.from, to: last.to };
}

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
    const stray = (token.name === "Name" || token.name === "Stray") && strayCharacter(source, token);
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
        fix(`Change to ${meant}`, replace(span, meant)),
      );
  }
  return undefined;
};

const boundsWithoutBraces: Slip = ({ source, tokens, index }) => {
  if (tokens[index - 1]?.name !== "BETWEEN") return undefined;
  const rest = tokens.slice(index, index + 5);
  const [low, middle, high] = isOpener(rest[0]) ? rest.slice(1) : rest;
  const message = "BETWEEN takes its two ends in braces, with a comma";
  if (!isValue(low) || !middle || !isValue(high)) {
    return slip(
      "missing-braces",
      across(tokens[index - 1], rest[0] ?? tokens[index - 1]),
      `${message}: BETWEEN {09:00, 17:00}.`,
    );
  }
  const after = rest[rest.indexOf(high) + 1];
  const span = across(rest[0], after?.name === (CLOSER_OF[rest[0].name] ?? "}") ? after : high);
  const insert = `{${low.text}, ${high.text}}`;
  const found = excerpt(source.slice(span.from, span.to));
  return slip(
    "missing-braces",
    span,
    `Found “${found}”, but ${message}: ${excerpt(insert, 60)}.`,
    fix("Use braces", replace(span, insert)),
  );
};

const setWithoutBraces: Slip = ({ tokens, index, open, clauseStart }) => {
  if (tokens[index]?.name !== "," && tokens[index]?.name !== "..") return undefined;
  const keyword = tokens.slice(clauseStart, index).findLastIndex((token) => token.name === "IN") + clauseStart;
  const first = tokens[keyword + 1];
  const innermost = open.at(-1) ?? -1;
  if (keyword < clauseStart || first.name === "{" || innermost > keyword + 1) return undefined;
  let end = index;
  while (end < tokens.length && !isCloser(tokens[end]) && !isJoiner(tokens[end])) end++;
  const hasOpener = innermost === keyword + 1;
  const hasCloser = tokens[end]?.name === "}" || (hasOpener && isCloser(tokens[end]));
  const last = tokens[hasCloser ? end : end - 1];
  const found = hasOpener ? `${first.name === "(" ? "round" : "square"} brackets` : "no opening brace";
  const changes = [
    hasOpener ? replace(first, "{") : insertAt(first.from, "{"),
    hasCloser ? replace(last, "}") : insertAt(last.to, "}"),
  ];
  return slip(
    "missing-braces",
    across(first, last),
    `Found ${found}, but a set goes in braces: IN {1, 2, 3}.`,
    fix("Use braces", ...changes),
  );
};

const wrongNumberOfBounds: Slip = ({ tokens, index, open }) => {
  const brace = open.at(-1) ?? -1;
  const found = tokens[index];
  if (tokens[brace - 1]?.name !== "BETWEEN" || !found || !endsValue(tokens[index - 1])) return undefined;
  const expected = "BETWEEN takes two ends with a comma between them";
  if (found.name === "}")
    return slip("wrong-bounds", across(tokens[brace], found), `Found one value, but ${expected}: {09:00, 17:00}.`);
  if (found.name === ",")
    return slip("wrong-bounds", found, `Found a further comma, but ${expected}. For more values use IN.`);
  const isSeparator = found.name === ".." || found.name === "AND" || found.text.toLowerCase() === "to";
  if (!isSeparator || tokens[index + 2]?.name !== "}") return undefined;
  return slip(
    "wrong-bounds",
    found,
    `Found ${shown(found)}, but ${expected}.`,
    fix("Use a comma", replace({ from: tokens[index - 1].to, to: found.to }, ",")),
  );
};

const runOnLiteral: Slip = ({ source, tokens, index }) => {
  const [before, found] = [tokens[index - 1], tokens[index]];
  if (!before || !found || before.to !== found.from || !/^\d/.test(before.text) || !/^[\w:]/.test(found.text))
    return undefined;
  const text = /^[\w:.+-]+/.exec(source.slice(before.from, before.from + 100))?.[0] ?? before.text;
  const span = { from: before.from, to: before.from + text.length };
  if (readIsoDatetime(text) !== undefined) {
    return slip(
      "invalid-date",
      span,
      `A date with a time goes between # signs: #${text}#.`,
      fix("Add the # signs", replace(span, `#${text}#`)),
    );
  }
  const expected =
    "Write a time as 09:30 or 9:30am, a date as 2026-12-01, and a length in whole w, d, h, m, s or ms, as in 1h30m.";
  return slip("invalid-number", span, `“${excerpt(text)}” is not a value. ${expected}`);
};

const bracketOutOfPlace: Slip = ({ tokens, index, open }) => {
  const [before, found] = [tokens[index - 1], tokens[index]];
  const opener = tokens[open.at(-1) ?? -1];
  if (!opener) {
    if (!isCloser(found) || (before && !endsValue(before))) return undefined;
    return slip(
      "unmatched-bracket",
      found,
      `This ${shown(found)} closes nothing: no bracket is open here.`,
      fix("Remove it", replace(found, "")),
    );
  }
  const closer = CLOSER_OF[opener.name];
  if (!endsValue(before) || found?.name === closer || (found && !isCloser(found) && !isJoiner(found))) return undefined;
  const rest = tokens.slice(index);
  const isClosedLater = rest.filter(isCloser).length - rest.filter(isOpener).length >= open.length;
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
    fix(`Add ${closers}`, insertAt(before.to, closers)),
  );
};

const missingOperand: Slip = ({ tokens, index }) => {
  const [before, found] = [tokens[index - 1], tokens[index]];
  if (!before || endsValue(before)) return undefined;
  const what = found ? shown(found) : "the end of the rule";
  if (isJoiner(before) || before.name === ",") {
    const expected = before.name === "," ? "value" : "condition";
    const isSpare = !found || isCloser(found) || isJoiner(found) || found.name === ",";
    const remove = fix(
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
  if (before.name === ".") expected = "a field's name";
  if (before.name === "::") expected = "DATE or DATETIME";
  return slip(
    "missing-value",
    across(before, found ?? before),
    `Expected ${expected} after ${shown(before)}, but found ${what}.`,
  );
};

const missingSeparator: Slip = ({ tokens, index, open }) => {
  const [before, found] = [tokens[index - 1], tokens[index]];
  if (!before || !found) return undefined;
  if (found.name === "CompareOperator") {
    return slip(
      "chained-comparison",
      found,
      `Found a second comparison, ${shown(found)}. Write two and join them with AND, or use BETWEEN.`,
    );
  }
  if (!isValue(found) && !isOpener(found) && found.name !== "!") return undefined;
  const next = tokens[index + 1];
  const meant =
    found.name === "Name" && (isValue(next) || isOpener(next) || next?.name === "NOT")
      ? closest(found.text, KEYWORDS)
      : undefined;
  if (meant)
    return slip(
      "unexpected-token",
      found,
      `Found ${shown(found)}. Did you mean ${meant}?`,
      fix(`Change to ${meant}`, replace(found, meant)),
    );
  const bracket = open.at(-1) ?? -1;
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
  strayText,
  quoteOutOfStep,
  mistypedOperator,
  boundsWithoutBraces,
  setWithoutBraces,
  wrongNumberOfBounds,
  runOnLiteral,
  bracketOutOfPlace,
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
