import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { LIMITS } from "../../base/limits.ts";
import { refusalOf } from "../../evaluate/testing/results.ts";
import { compile, toSql } from "../../index.ts";
import { isoDate } from "../../time/iso.ts";
import { answersOf, ENGINES, type Engine } from "./testing/engines.ts";

const COLUMNS = { n: { type: "number" }, s: { type: "text" }, d: { type: "date" } } as const;

const series = (length: number, item: (index: number) => string): string[] =>
  Array.from({ length }, (_, index) => item(index));
const setOfSize = (size: number): string => `n IN {${series(size, String)}}`;

describe.each([
  // PostgreSQL has no fixed limit on depth, and PGlite's stack ends before the language's limit does.
  ["postgres", 65_535, 100],
  ["sqlite", 32_766, LIMITS.nesting],
] as const)("on %s", (dialect, maxParameters, maxBrackets) => {
  let engine: Engine;

  beforeAll(async () => {
    engine = await ENGINES[dialect]();
    await engine.query("CREATE TABLE items (id integer, n integer, s text, d date)");
    await engine.query("INSERT INTO items VALUES (1, 7, 'a', '1970-01-08'), (2, -1, 'b', '1969-01-01')");
  }, 60_000);

  afterAll(() => engine.close());

  const answers = (source: string): Promise<unknown[]> => answersOf(engine, "items", compile(source), COLUMNS);
  const refusal = (source: string) => refusalOf(() => toSql(compile(source), { dialect, columns: COLUMNS }));

  test("as many parameters as the engine takes are sent", async () => {
    expect(await answers(setOfSize(maxParameters))).toEqual([true, false]);
  }, 60_000);

  test("one parameter more is refused, with the limit", () => {
    const { code, message } = refusal(`${setOfSize(maxParameters)} OR s = 'a'`);
    expect(code).toBe("too-large");
    expect(message).toContain(maxParameters.toLocaleString("en"));
  });

  test("a long list of dates is sent", async () => {
    expect(await answers(`d IN [${series(2000, isoDate)}]`)).toEqual([true, false]);
  });

  test.each([
    ["first", 0, 8],
    ["in the middle", 1, 2],
    ["last", 8, 8],
  ])(
    "a very deep rule runs when its brackets come %s",
    async (_, place, width) => {
      const among = (inner: string, other: string, word: string): string =>
        series(width, () => other)
          .toSpliced(place, 0, inner)
          .join(word);
      let source = "d = 1970-01-08";
      for (let level = 0; level < maxBrackets; level++)
        source = `(${among(among(source, "n != nil", " AND "), "n = nil", " OR ")})`;
      expect(await answers(source)).toEqual([true, false]);
    },
    60_000,
  );

  test.each(["s = 'a\0b'", "s IN {'a', '\ud83d'}", "s CONTAINS '\ude00'"])("%j cannot be sent", (source) => {
    const { code, diagnostics } = refusal(source);
    expect([code, diagnostics.length]).toEqual(["not-translatable", 1]);
  });

  test("only SQLite limits a pattern, to 50,000 bytes", async () => {
    const longest = "é".repeat(25_000);
    expect(await answers(`s LIKE '${longest}'`)).toEqual([false, false]);
    const longer = `s LIKE '${longest}%'`;
    if (dialect === "sqlite") expect(refusal(longer).code).toBe("too-large");
    else expect(await answers(longer)).toEqual([false, false]);
  });
});
