import { afterAll, beforeAll, expect, test } from "vitest";
import { compile, type RuleOptions, type SqlOptions } from "../../index.ts";
import { answersOf, ENGINES, type Engine } from "./testing/engines.ts";

const OPERATORS = ["=", "!=", "<", "<=", ">", ">="];
const NUMBERS = { x: { type: "number" }, y: { type: "number" } } as const;

let engine: Engine;

beforeAll(async () => {
  engine = await ENGINES.postgres();
}, 60_000);

afterAll(() => engine.close());

/** Over every pair of the cells, as `x` and `y`. */
async function expectSameRows(
  declared: string,
  cells: (string | null)[],
  source: string,
  columns: SqlOptions["columns"],
  options?: RuleOptions,
): Promise<void> {
  const pairs = cells.flatMap((x) => cells.map((y) => [x, y]));
  const rows = pairs.map((pair, id) => `(${id}, ${pair.map((cell) => `${cell ? `'${cell}'` : "NULL"}::${declared}`)})`);
  const rule = compile(source, options);
  const expected = pairs.map(([x, y]) => rule.test({ data: { x: x && Number(x), y: y && Number(y) } }));
  expect(await answersOf(engine, `(VALUES ${rows}) AS cells (id, x, y)`, rule, columns), source).toEqual(expected);
}

test.each(["float8", "real", "numeric"])("NaN and the infinities of a %s are the evaluator's", async (declared) => {
  const cells = ["NaN", "Infinity", "-Infinity", "5", "-0", "7.5", null];
  const againstValues = [
    ...OPERATORS.flatMap((operator) => [`x ${operator} 5`, `5 ${operator} x`]),
    ...["x BETWEEN {0, 9}", "x IN {0, 5, 7 .. 9}", "x = nil", "x IS BLANK", "x IS PRESENT"],
  ];
  const needingTypes = [
    ...OPERATORS.map((operator) => `x ${operator} y`),
    ...["5 BETWEEN {x, y}", "x BETWEEN {0, y}", "x > 1970-01-01", "x >= 1h"],
  ];
  for (const source of [...againstValues, ...needingTypes])
    for (const whole of [source, `NOT (${source})`]) await expectSameRows(declared, cells, whole, NUMBERS);
  for (const source of againstValues) await expectSameRows(declared, cells, source, ["x"]);
  await expectSameRows(declared, cells, "x IS BLANK", NUMBERS, { blankValues: [Number.NaN, Infinity, undefined] });
});

test.each(["bigint", "numeric"])("digits of a %s beyond a double's are ignored", async (declared) => {
  for (const source of ["x = y", "x < y", "x = 9007199254740992.0", "x IN {1, 9007199254740992.0}"])
    await expectSameRows(declared, ["9007199254740992", "9007199254740993", "1"], source, NUMBERS);
});

test.each([
  ["date", "date"],
  ["timestamptz", "datetime"],
] as const)("an infinite %s is before or after every date", async (declared, type) => {
  const table = `(VALUES (1, '-infinity'::${declared}), (2, 'infinity')) AS cells (id, x)`;
  const answers = (source: string): Promise<unknown[]> => answersOf(engine, table, compile(source), { x: { type } });
  expect(await answers("x < 2027-03-01")).toEqual([true, false]);
  expect(await answers("x >= #2027-03-01T10:00#")).toEqual([false, true]);
  expect(await answers("x = 2027-03-01")).toEqual([false, false]);
});
