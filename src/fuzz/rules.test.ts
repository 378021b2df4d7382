import fc from "fast-check";
import { expect, test } from "vitest";
import { check, compile, format, fromTree, runInstructions, toInstructions, toTree } from "../index.ts";
import { attempt, damagedJson, damagedText, forAll, NO_TIMEOUT } from "./testing/inputs.ts";

const data = { n: 3, s: "abc", list: [1, "a", null], shop: { opens: "09:00", since: "2020-02-29" }, yes: true };
const window = { from: Date.UTC(2027, 2, 26), to: Date.UTC(2027, 2, 30), timeZone: "Europe/Berlin", data };
const moment = { at: window.from, timeZone: window.timeZone, data };

const VALUES = [
  ..."$TIME $TIME $DATE $DATE $WEEKDAY n s list shop shop.opens shop.since yes missing nil TRUE MON DEC".split(" "),
  ..."0 1 -1 2.5 1e308 9223372036854775807 09:00 24:00 5pm 15m 7d '' 'a%' [] {} {a:1}".split(" "),
  ..."2027-03-28 0001-01-01 9999-12-31 #2027-03-28T02:30#".split(" "),
  "FEB 29",
];
const FUNCTIONS = "len upper abs round year month day weekday week easter nth nth_last days_left".split(" ");
const SIGNS = [..."()[]{},.'\"#$!-%\\", "..", "::DATE", "//", " AND ", " OR ", " NOT ", " IN ", " BETWEEN ", " IS "];

function text(parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...holes).map((values) => String.raw(parts, ...values));
}

/** Well formed, but with no regard for types. */
const { rule: rules } = fc.letrec<{ value: string; rule: string }>((tie) => {
  const [value, rule] = [tie("value"), tie("rule")];
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      { weight: 6, arbitrary: fc.constantFrom(...VALUES) },
      { weight: 2, arbitrary: text`${value} ${fc.constantFrom(..."+-*/%")} ${value}` },
      text`${fc.constantFrom(...FUNCTIONS)}(${value})`,
      text`${fc.constantFrom("min", "days_since", "starts_with")}(${value}, ${value})`,
      text`[${value}, ${value}][${value}]`,
    ),
    rule: fc.oneof(
      { maxDepth: 3 },
      {
        weight: 3,
        arbitrary: text`${value} ${fc.constantFrom("=", "!=", "<", ">=", "IN", "LIKE", "CONTAINS")} ${value}`,
      },
      text`${value} BETWEEN {${value}, ${value}}`,
      text`${value} NOT IN {${value}..${value}, ${value}}`,
      text`${value} IS BLANK`,
      { weight: 3, arbitrary: text`${rule} ${fc.constantFrom("AND", "OR")} ${rule}` },
      text`NOT (${rule})`,
    ),
  };
});

test("any text is checked, and then either refused or usable in every way", NO_TIMEOUT, () => {
  forAll(
    fc.oneof(rules, damagedText(rules, [...SIGNS, ...VALUES])),
    { rule: 0.4, formatted: 0.4, tested: 0.12, intervals: 0.1, explanation: 0.12, sentence: 0.4, portable: 0.1 },
    (source) => {
      const diagnostics = check(source, { data });
      for (const { from, to } of diagnostics) expect(from >= 0 && from <= to && to <= source.length).toBe(true);
      const rule = attempt(() => compile(source));
      expect(rule === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
      const formatted = attempt(() => format(source));
      if (!rule) return {};

      const isOn = attempt(() => rule.test(moment));
      expect(attempt(() => compile(formatted ?? "(").test(moment))).toBe(isOn);
      const intervals = attempt(() => rule.intervals(window));
      if (intervals) expect(intervals[0]?.start === window.from).toBe(isOn);
      const explanation = attempt(() => rule.explain(moment));
      const sentence = attempt(() => rule.describe());
      const portable = attempt(() => rule.toPortable({ from: "2027-03-20", to: "2027-04-05", data }));
      if (portable !== undefined) expect(compile(portable, { dialect: "portable" }).test(moment)).toBe(isOn);
      return { rule, formatted, tested: isOn !== undefined, intervals, explanation, sentence, portable };
    },
  );
});

test("any instruction list runs or is refused", NO_TIMEOUT, () => {
  const lists = rules.map((source) => attempt(() => toInstructions(compile(source))) ?? []);
  forAll(damagedJson(lists), { ran: 0.1 }, (list) => ({ ran: attempt(() => [runInstructions(list, moment)]) }));
});

test("any tree becomes a rule or is refused", NO_TIMEOUT, () => {
  const tests = text`${fc.constantFrom("n", "shop.opens")} ${fc.constantFrom("= 1", "> 'a'", "IN [1, 2]", "IS BLANK")}`;
  const trees = fc
    .oneof(rules, text`${tests} AND (${tests} OR ${tests})`)
    .map((source) => attempt(() => toTree(compile(source))) ?? []);
  forAll(damagedJson(trees), { rule: 0.35 }, (tree) => {
    const rule = attempt(() => fromTree(tree as Parameters<typeof fromTree>[0]));
    if (rule) expect(compile(rule.source).source).toBe(rule.source);
    return { rule };
  });
});
