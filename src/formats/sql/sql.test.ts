import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { phrase } from "../../evaluate/testing/expressions.ts";
import { refusalOf } from "../../evaluate/testing/results.ts";
import { compile, type RuleOptions, type SqlOptions, toSql } from "../../index.ts";
import { answersOf, ENGINES, type Engine } from "./testing/engines.ts";

const TEXTS = ["", "a", "A", "ab", "B", "a%", "a_b", "a*", "[a]", "a\\b", "é", "\uff5e", "😀", "5", "it's"];
const orNull = <Cell>(...cells: Cell[]): fc.Arbitrary<Cell | null> => fc.option(fc.constantFrom(...cells), { freq: 4 });
const ROWS = fc.sample(
  fc.record({
    n: orNull(-2, 0, 1, 5),
    x: orNull(-2, 0.1, 2.5, 5),
    s: orNull(...TEXTS),
    t: orNull(...TEXTS),
    b: orNull(true, false),
    d: orNull("1969-12-31", "2026-03-28", "2026-03-29", "2026-03-30"),
    w: orNull(
      "1969-12-31T23:59:59.999Z",
      "2026-03-29T00:00:00.000Z",
      "2026-03-29T01:30:00.001Z",
      "2026-03-29T23:59:59.999Z",
    ),
  }),
  { seed: 9, numRuns: 80 },
);
const TYPED = {
  n: { type: "number" },
  x: { type: "number" },
  s: { type: "text" },
  t: { type: "text" },
  b: { type: "boolean" },
  d: { type: "date" },
  w: { type: "datetime" },
} as const;

const pick = (words: string): fc.Arbitrary<string> => fc.constantFrom(...words.split(" "));
const [numberField, textField] = [pick("n x"), pick("s t")];
const number = pick("-2 0 0.1 1 2.5 5.0 (2+3) nil");
const text = fc.constantFrom(...TEXTS).map((value) => JSON.stringify(value));
const moment = pick("1969-12-31 2026-03-29 (2026-03-29+1d) #2026-03-29T00:00# #2026-03-29T01:30:00.001#");
const comparison = pick("= != < <= > >=");
const maybeNot = fc.constantFrom("", "NOT");

const untypedTests = [
  phrase`${numberField} ${comparison} ${number}`,
  phrase`${text} ${comparison} ${textField}`,
  phrase`${numberField} ${maybeNot} BETWEEN {${number}, ${number}}`,
  phrase`${number} ${maybeNot} BETWEEN {${number}, ${numberField}}`,
  phrase`${numberField} ${maybeNot} IN {${number}, ${number} .. ${number}}`,
  phrase`${textField} ${maybeNot} IN [${text}, ${fc.oneof(text, pick("nil"))}]`,
  phrase`${textField} ${maybeNot} ${pick("CONTAINS LIKE")} ${fc.oneof(text, pick("'%' '_' '%b' 'a\\%' '_\\__' 'a?'"))}`,
  phrase`${pick("starts_with ends_with")}(${textField}, ${text})`,
  phrase`${pick("n s b d")} IS ${maybeNot} ${pick("BLANK PRESENT")}`,
  pick("b !b b=FALSE b!=TRUE b>FALSE w=nil nil!=s 1<2 n=[][0]"),
];
const typedTests = [
  ...untypedTests,
  phrase`${pick("d w")} ${comparison} ${moment}`,
  phrase`${pick("d w")} ${maybeNot} IN {${moment}, ${moment} .. ${moment}}`,
  phrase`w ${comparison} ${pick("0 1774742400000")}`,
  phrase`${numberField} ${comparison} ${numberField}`,
  phrase`${textField} ${comparison} ${textField}`,
  phrase`${pick("n s b")} ${comparison} ${pick("5 '5' TRUE")}`,
];

function rulesOf(tests: fc.Arbitrary<string>[]): string[] {
  const { rule } = fc.letrec<{ rule: string }>((tie) => ({
    rule: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(...tests),
      phrase`NOT (${tie("rule")})`,
      phrase`${tie("rule")} ${pick("AND OR")} ${tie("rule")}`,
    ),
  }));
  return fc.sample(rule, { seed: 10, numRuns: 300 });
}

describe.each(["postgres", "sqlite"] as const)("on %s", (dialect) => {
  let engine: Engine;

  beforeAll(async () => {
    engine = await ENGINES[dialect]();
    // A collation that is not by code point, which the condition has to overrule.
    const collation = dialect === "sqlite" ? "NOCASE" : '"unicode"';
    await engine.query(
      `CREATE TABLE items (id integer, n integer, x float8, s text, t text COLLATE ${collation}, b boolean, d date, w timestamptz)`,
    );
    const mark = dialect === "sqlite" ? "?" : "$";
    const marks = Array.from({ length: 8 }, (_, index) => `${mark}${index + 1}`);
    for (const [id, { n, x, s, t, b, d, w }] of ROWS.entries())
      await engine.query(`INSERT INTO items VALUES (${marks})`, [id, n, x, s, t, b, d, w]);
  }, 60_000);

  afterAll(() => engine.close());

  async function expectSameRows(source: string, columns: SqlOptions["columns"], options?: RuleOptions): Promise<void> {
    const rule = compile(source, options);
    const expected = ROWS.map((row) => rule.test({ data: { ...row, w: row.w && new Date(row.w) } }));
    expect(await answersOf(engine, "items", rule, columns), source).toEqual(expected);
  }

  test("random rules on typed columns pick the evaluator's rows", async () => {
    for (const source of rulesOf(typedTests)) await expectSameRows(source, TYPED);
  });

  test("random rules on columns without types pick the evaluator's rows", async () => {
    for (const source of rulesOf(untypedTests)) await expectSameRows(source, Object.keys(TYPED));
  });

  test("IS BLANK follows blankValues", () =>
    expectSameRows("n IS BLANK OR s IS BLANK", TYPED, { blankValues: [0, "a"] }));

  test("a chain of 1,500 clauses is not too deep", () =>
    expectSameRows(Array.from({ length: 1500 }, (_, n) => `n = ${n}`).join(" OR "), TYPED));

  test("a uuid column meets text", async () => {
    const id = "123e4567-e89b-12d3-a456-426614174000";
    const column = dialect === "postgres" ? `'${id}'::uuid` : `'${id}'`;
    const rule = compile(`key = '${id}' AND key != 'other' AND starts_with(key, '123')`);
    const { text, values } = toSql(rule, { dialect, columns: { key: { type: "text" } } });
    expect(await engine.query(`SELECT 1 FROM (SELECT ${column} AS key) AS keys WHERE ${text}`, values)).toEqual([1]);
  });
});

test("values are parameters, and columns are quoted", () => {
  const rule = compile(`shop.name = "x'; --" AND size < 42`);
  const { text, values } = toSql(rule, { dialect: "postgres", columns: { "shop.name": "s.name", size: 'odd"name' } });
  expect(text).toBe(
    '(("s"."name" IS NOT NULL AND "s"."name" = $1::text) AND ("odd""name" IS NOT NULL AND "odd""name" < $2::float8))',
  );
  expect(values).toEqual(["x'; --", 42]);
});

test.each([
  ["secret = 1", "unknown-column"],
  ["constructor = 1", "unknown-column"],
  ["a = 1 / 0", "division-by-zero"],
  ...[
    "$TIME > 1",
    "a + 1 = 2",
    "a[0] = 1",
    "len(a) = 1",
    "a = b",
    "a = [1]",
    "a > 2026-01-01",
    "a IN b",
    "a IN {DEC 1..JAN 1}",
  ].map((source) => [source, "not-translatable"]),
])("%s is refused as %s, with its place", (source, code) => {
  const error = refusalOf(() => toSql(compile(source), { dialect: "sqlite", columns: { a: "a", b: "b" } }));
  expect([error.code, error.diagnostics.length]).toEqual([code, 1]);
});

test.each([
  undefined,
  { dialect: "mysql", columns: [] },
  { dialect: "sqlite" },
  { dialect: "sqlite", columns: { a: { type: "json" } } },
])("the options %j are refused", (options) =>
  expect(refusalOf(() => toSql(compile("a"), options as never)).code).toBe("invalid-argument"),
);
