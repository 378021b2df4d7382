import { asGuess, type Change, type Fix, fix, guess, insertAt, replace } from "../../base/changes.ts";
import { excerpt } from "../../base/prose.ts";
import { didYouMean, nearest, respellings } from "../suggest.ts";
import { endsValue, isCloser, isJoiner, isOpener, isValue } from "../tokens.ts";
import { across, type Scene, type Slip, shown, slip, startsTest } from "./scene.ts";

const KEYWORDS = ["AND", "OR", "NOT", "IN", "NOT IN", "BETWEEN", "CONTAINS", "LIKE"];

/** A comma, a semicolon, a word or nothing at all between two whole conditions. */
export const missingJoiner: Slip = ({ tokens, index, open }) => {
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
export const missingSubject: Slip = (scene) => {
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

export const missingOperand: Slip = ({ tokens, index }) => {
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

export const missingSeparator: Slip = (scene) => {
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
