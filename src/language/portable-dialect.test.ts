import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../index.ts";

function isPortable(source: string): boolean {
  return check(source, { dialect: "portable" }).every(({ severity }) => severity !== "error");
}

/** The device's grammar, as reductions of text with one space between tokens. It shares nothing with the parser. */
function fitsDeviceGrammar(source: string): boolean {
  const test =
    /\$(DATE|TIME|WEEKDAY) ([<>]?=|[<>]) N|\$(DATE|TIME|WEEKDAY) (BETWEEN \{ N , N \}|IN \{ N( , N)* \})|TRUE|FALSE/g;
  const numbered = source.split(" ").map((token) => (/^-?\d+$/.test(token) ? "N" : token));
  let text = numbered.join(" ").replace(test, "T");
  for (let last = ""; last !== text; ) {
    last = text;
    text = text.replace(/NOT T\b|\( T \)|\bT (AND|OR) T\b/, "T");
  }
  return text === "T";
}

const joined = (...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
  fc.tuple(...parts).map((texts) => texts.join(" "));
const pick = (words: string): fc.Arbitrary<string> => fc.constantFrom(...words.split(" "));
const variable = pick("$DATE $TIME $WEEKDAY");
const number = pick("0 6 -3 007 86400000 -9223372036854775808");
const { deviceRule } = fc.letrec<{ deviceRule: string }>((tie) => ({
  deviceRule: fc.oneof(
    { maxDepth: 3 },
    joined(variable, pick("= < <= > >="), number),
    joined(variable, pick("BETWEEN IN"), pick("{"), number, pick(","), number, pick("}")),
    pick("TRUE FALSE"),
    joined(pick("NOT"), tie("deviceRule")),
    joined(pick("("), tie("deviceRule"), pick(")")),
    joined(tie("deviceRule"), pick("AND OR"), tie("deviceRule")),
  ),
}));

test("accepts every rule of the device's grammar", () => {
  fc.assert(
    fc.property(deviceRule, (source) => {
      expect([fitsDeviceGrammar(source), isPortable(source)]).toEqual([true, true]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("after one token is changed, accepts exactly what that grammar does", () => {
  const intruder = pick("NOT AND TRUE ( ) { } , .. 5 1.0 1e3 - + ! != == && and true $time $TIME x MON 9:00 1h nil IN");
  fc.assert(
    fc.property(deviceRule, fc.nat(), fc.nat(1), intruder, (rule, at, removed, token) => {
      const tokens = rule.split(" ");
      const source = tokens.toSpliced(at % (tokens.length + 1), removed, token).join(" ");
      expect(isPortable(source), source).toBe(fitsDeviceGrammar(source));
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test.each(["$TIME>=-1", "NOT($WEEKDAY IN{1,2})", "\tTRUE\r\nOR\nFALSE "])("spacing is free: %j", (source) => {
  expect(isPortable(source)).toBe(true);
});

test.each([
  ["", "write TRUE"],
  ["FALSE // off", "no comments"],
  ["TRUE or FALSE", "write OR"],
  ["$TIME == 1", "write ="],
  ["$TIME > 9am", "whole number"],
  ["$TIME > (1)", "whole number"],
  ["$TIME > - 1", "whole number"],
  ["1 < $TIME", "on the left"],
  ["($TIME) > 1", "on the left"],
  ["$TIME NOT BETWEEN {1, 2}", "NOT in front"],
  ["$WEEKDAY IN {1..5}", "no ranges"],
  ["$WEEKDAY IN [1]", "only compares"],
  ["$TIME\u00a0> 1", "special space"],
])("%j is refused once, with “%s”", (source, words) => {
  expect(check(source, { dialect: "portable" })).toMatchObject([
    { code: "not-portable", message: expect.stringContaining(words) },
  ]);
});
