import { type Change, fix, insertAt, replace } from "../../base/changes.ts";
import { excerpt } from "../../base/prose.ts";
import { CLOSER_OF, endsValue, isCloser, isJoiner, isOpener, isValue, type Token } from "../tokens.ts";
import { across, closerOf, type Slip, shown, slip } from "./scene.ts";

const RANGE_WORDS = /^(to|through|thru|until|till)$/i;

/** The index after the plain value that starts at a token: `-5`, `DEC 24`, `shop.opens`, `hours[0]`. */
function valueEnd(tokens: readonly Token[], start: number): number | undefined {
  let at = tokens[start]?.name === "-" ? start + 1 : start;
  if (!isValue(tokens[at])) return undefined;
  if (tokens[at++].name === "MonthName" && tokens[at]?.name === "Number") return at + 1;
  for (;;) {
    if (tokens[at]?.name === "." && tokens[at + 1]?.name === "Name") at += 2;
    else if (tokens[at]?.name === "[" && tokens[at + 2]?.name === "]") at += 3;
    else return at;
  }
}

function isSeparator(token?: Token): boolean {
  return token !== undefined && (isJoiner(token) || /^[,;]$/.test(token.text));
}

export const boundsWithoutBraces: Slip = ({ source, tokens, index }) => {
  if (tokens[index - 1]?.name !== "BETWEEN") return undefined;
  const message = "BETWEEN takes its two ends in braces, with a comma";
  const first = tokens[index];
  const lowStart = isOpener(first) ? index + 1 : index;
  const lowEnd = valueEnd(tokens, lowStart) ?? tokens.length;
  const middle = tokens[lowEnd];
  const hasMiddle = middle && (!isValue(middle) || RANGE_WORDS.test(middle.text)) && !isCloser(middle);
  const highStart = hasMiddle ? lowEnd + 1 : lowEnd;
  const highEnd = tokens[highStart]?.name === "Variable" ? undefined : valueEnd(tokens, highStart);
  if (highEnd === undefined) {
    const span = across(tokens[index - 1], first ?? tokens[index - 1]);
    return slip("missing-braces", span, `${message}: BETWEEN {09:00, 17:00}.`);
  }
  const textOf = (start: number, end: number): string => source.slice(tokens[start].from, tokens[end - 1].to);
  const end =
    tokens[highEnd]?.name === "}" || (isOpener(first) && tokens[highEnd]?.name === CLOSER_OF[first.name])
      ? highEnd + 1
      : highEnd;
  const span = across(first, tokens[end - 1]);
  const insert = `{${textOf(lowStart, lowEnd)}, ${textOf(highStart, highEnd)}}`;
  return slip(
    "missing-braces",
    span,
    `Found “${excerpt(textOf(index, end))}”, but ${message}: ${excerpt(insert, 60)}.`,
    fix("Use braces", replace(span, insert)),
  );
};

export const setWithoutBraces: Slip = ({ tokens, index, open, clauseStart }) => {
  if (tokens[index]?.name !== "," && tokens[index]?.name !== "..") return undefined;
  const keyword = tokens.slice(clauseStart, index).findLastIndex((token) => token.name === "IN") + clauseStart;
  const first = tokens[keyword + 1];
  const innermost = open.at(-1) ?? -1;
  const hasOpener = innermost === keyword + 1;
  if (keyword < clauseStart || first.name === "{" || innermost > keyword + 1) return undefined;
  if (isOpener(first) && (!hasOpener || !endsValue(tokens[index - 1]))) return undefined;
  let end = index;
  while (end < tokens.length && !isCloser(tokens[end]) && !isJoiner(tokens[end])) end++;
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

/** `$WEEKDAY = {1, 2}`, `$WEEKDAY = MON..FRI`, `$WEEKDAY {1, 2}`. */
export const setWithoutIn: Slip = ({ source, tokens, index, open, clauseStart }) => {
  const at = tokens.findLastIndex(
    (token, position) => position >= clauseStart && position < index && /^!?==?$/.test(token.text),
  );
  const subject = tokens[index - (tokens[index - 1]?.name === "NOT" ? 2 : 1)];
  const found = tokens[index];
  if (at < 0 && found?.name === "{" && subject?.name === "Variable" && isValue(tokens[index + 1])) {
    const message = `Expected IN or BETWEEN between ${shown(tokens[index - 1])} and these braces.`;
    const fixes = ["IN", "BETWEEN"].map((word) => fix(`Add ${word}`, insertAt(tokens[index - 1].to, ` ${word}`)));
    return slip("missing-operator", across(tokens[index - 1], found), message, ...fixes);
  }
  if (at < 0) return undefined;
  const hasBrace = tokens[at + 1]?.name === "{";
  if (!hasBrace && (open.at(-1) ?? -1) > at) return undefined;
  const firstEnd = valueEnd(tokens, hasBrace ? at + 2 : at + 1);
  let end = firstEnd;
  while (end !== undefined && (tokens[end]?.name === "," || tokens[end]?.name === ".."))
    end = valueEnd(tokens, end + 1);
  if (end === undefined || end <= index) return undefined;
  const after = tokens[end];
  if (hasBrace ? after?.name !== "}" : end === firstEnd || (after && !isJoiner(after) && after.name !== ")"))
    return undefined;
  const last = hasBrace ? after : tokens[end - 1];
  const word = tokens[at].text === "!=" ? "NOT IN" : "IN";
  const values = source.slice(tokens[at + 1].from, last.to);
  const meant = `${word} ${hasBrace ? values : `{${values}}`}`;
  return slip(
    "missing-operator",
    across(tokens[at], last),
    `Found “${excerpt(values)}”, but ${tokens[at].text} takes one value. For a set write ${excerpt(meant)}.`,
    fix(`Use ${word}`, replace({ from: tokens[at - 1].to, to: last.to }, ` ${meant}`)),
  );
};

export const wrongNumberOfBounds: Slip = ({ tokens, index, open }) => {
  const brace = open.at(-1) ?? -1;
  const found = tokens[index];
  if (tokens[brace - 1]?.name !== "BETWEEN" || !found || !endsValue(tokens[index - 1])) return undefined;
  const expected = "BETWEEN takes two ends with a comma between them";
  if (found.name === "}") {
    const dash = tokens[valueEnd(tokens, brace + 1) ?? -1];
    const fixes = dash?.name === "-" ? [fix("Use a comma", replace(dash, ", "))] : [];
    const span = across(tokens[brace], found);
    return slip("wrong-bounds", span, `Found one value, but ${expected}: {09:00, 17:00}.`, ...fixes);
  }
  if (found.name === ",")
    return slip("wrong-bounds", found, `Found a further comma, but ${expected}. For more values use IN.`);
  const separates = found.name === ".." || isSeparator(found) || RANGE_WORDS.test(found.text);
  if (!separates || tokens[valueEnd(tokens, index + 1) ?? -1]?.name !== "}") return undefined;
  return slip(
    "wrong-bounds",
    found,
    `Found ${shown(found)}, but ${expected}.`,
    fix("Use a comma", replace({ from: tokens[index - 1].to, to: found.to }, ",")),
  );
};

/** `{1 2 3}`, `{1; 2; 3}`, `{MON OR TUE}`, `{MON to FRI}`. One habit is one mistake, however often it shows. */
export const wrongSeparators: Slip = ({ source, tokens, index, open }) => {
  const brace = open.at(-1) ?? -1;
  if (tokens[brace - 1]?.name !== "IN" || tokens[brace].name === "(") return undefined;
  const changes: Change[] = [];
  let at = valueEnd(tokens, brace + 1);
  while (at !== undefined && tokens[at] && !isCloser(tokens[at])) {
    const [before, middle] = [tokens[at - 1], tokens[at]];
    const isRange = middle.name === ".." || middle.name === "." || RANGE_WORDS.test(middle.text);
    let next = isRange || isSeparator(middle) ? at + 1 : at;
    if (middle.name === ".." && tokens[next]?.name === ".") next++;
    if (!tokens[next]) return undefined;
    const isRight = next === at + 1 && (middle.name === "," || middle.name === "..");
    if (!isRight) changes.push(replace({ from: before.to, to: tokens[next].from }, isRange ? ".." : ", "));
    at = valueEnd(tokens, next);
  }
  if (at === undefined || at < index || !tokens[at] || changes.length === 0) return undefined;
  const found = source.slice(changes[0].from, changes[0].to).trim();
  const expected = changes[0].insert === ".." ? "“..” between the ends of a range" : "a comma between two values";
  return slip(
    "missing-comma",
    tokens[index],
    `Expected ${expected}, but found ${found ? `“${excerpt(found)}”` : `none before ${shown(tokens[index])}`}.`,
    { title: changes[0].insert === ".." ? "Use .." : "Use commas", changes },
  );
};

/** `{$TIME > 09:00} AND …`, where the parser expects an object's key. */
export const bracesAroundCondition: Slip = ({ tokens, index, open }) => {
  const brace = open.at(-1) ?? -1;
  const before = tokens[brace - 1];
  const startsCondition = !before || isJoiner(before) || before.name === "NOT" || before.name === "(";
  if (tokens[brace]?.name !== "{" || !startsCondition || index > brace + 2 || !tokens[index]) return undefined;
  const end = tokens[brace + 2]?.name === ":" ? undefined : closerOf(tokens, brace);
  if (end === undefined || !tokens.slice(brace, end).some(({ name }) => /^(CompareOperator|IN|BETWEEN)$/.test(name)))
    return undefined;
  return slip(
    "unexpected-token",
    across(tokens[brace], tokens[index]),
    "Found braces around a condition, but conditions are grouped in round brackets.",
    fix("Use round brackets", replace(tokens[brace], "("), replace(tokens[end], ")")),
  );
};
