import fc from "fast-check";
import { expect, test } from "vitest";
import { excerpt } from "../base/prose.ts";
import { check, compile, format } from "../index.ts";
import { soundRules } from "../timetable/testing/rules.ts";
import { parse } from "./parse.ts";

const PIECES = [
  ..."()[]{},;=.@-:#!'\"\n“",
  ..."AND OR NOT IS IN BETWEEN != 5 x $TIME .. DEC to :: /* // 9:00 15m".split(" "),
];

test("any jumble gives placed diagnostics and never an exception", () => {
  const jumble = fc.array(fc.constantFrom(...PIECES), { maxLength: 9 });
  fc.assert(
    fc.property(jumble, fc.constantFrom(" ", " ", ""), (pieces, gap) => {
      const source = pieces.join(gap);
      for (const { from, to, message } of check(source)) {
        expect(from >= 0 && from <= to && to <= source.length).toBe(true);
        expect(message).not.toContain("undefined");
      }
    }),
    { seed: 7, numRuns: 1500 },
  );
});

test.each([
  "order",
  "notes",
  "in_stock",
  "island",
  "truely",
  "date",
  "blank",
  "present",
  "may",
  "MON",
  "größe",
  "店",
  "_1",
])("%s is a field", (name) => expect(compile(`${name} = 7`).test({ data: { [name]: 7 } })).toBe(true));

test.each(["and", "IN", "not", "true", "nil", "dec"])("%s is a field after a dot", (name) => {
  expect(compile(`a.${name} = 7`).test({ data: { a: { [name]: 7 } } })).toBe(true);
});

test.each(["9223372036854775807", "-9223372036854775808"])("%s prints back digit for digit", (digits) => {
  expect(format(`$DATE<${digits}`)).toBe(`$DATE < ${digits}`);
});

test("nodes and comments know their place in the text", () => {
  expect(parse("a // why\nAND (b)").parsed).toMatchObject({
    comments: [{ from: 2, to: 8 }],
    root: {
      kind: "and",
      operands: [
        { kind: "field", from: 0, to: 1 },
        { kind: "group", from: 13, to: 16, inner: { from: 14, to: 15 } },
      ],
    },
  });
});

test("a text full of mistakes reports the first 20", () => {
  expect(check(Array(50).fill("a => 1").join(" OR "))).toHaveLength(20);
});

test("half a surrogate pair ends neither a comment nor a string", () => {
  expect(compile("TRUE // \ud83d AND FALSE").test()).toBe(true);
  expect(compile("'a\ude00b'").evaluate()).toBe("a\ude00b");
  expect(check("a\ud83d = 1")).toMatchObject([{ code: "unexpected-character", from: 1, to: 2 }]);
});

test("an excerpt never halves an emoji", () => {
  expect(excerpt("😀".repeat(9), 6)).toBe("😀😀…");
  expect(excerpt(`${" ".repeat(23)}😀`, 6)).toBe(" …");
});

test("a text read after the one before it gives what it gives alone", () => {
  // Long enough that Lezer reuses parts of the tree.
  const start = fc
    .array(soundRules, { minLength: 60, maxLength: 80 })
    .map((rules) => `(${rules.join(") // a\nOR (")})`);
  const inserts = fc.constantFrom(...PIECES, "", "0", " ", " OR x", " AND x", "NOT ", "\ud83d", "\ude00", "am", "e5");
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), inserts), { minLength: 25, maxLength: 25 });
  fc.assert(
    fc.property(start, edits, (first, steps) => {
      const memory = {};
      let source = first;
      expect(parse(source, {}, memory).errors).toBeUndefined();
      for (const [place, removed, insert] of steps) {
        const from = place % source.length;
        const edited = source.slice(0, from) + insert + source.slice(from + removed);
        const result = parse(edited, {}, memory);
        expect(JSON.stringify(result)).toBe(JSON.stringify(parse(edited)));
        if (result.parsed) source = edited;
      }
    }),
    { seed: 3, numRuns: 4 },
  );
});
