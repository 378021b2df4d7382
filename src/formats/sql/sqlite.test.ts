import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { phrase } from "../../evaluate/testing/expressions.ts";
import { compile, type RuleOptions, toSql } from "../../index.ts";
import { readIsoDate, readIsoDatetime } from "../../time/iso.ts";
import { seeded } from "../../timetable/testing/rules.ts";
import type { ColumnType } from "./columns.ts";
import { answersOf, ENGINES, type Engine } from "./testing/engines.ts";

const ORDERINGS = ["=", "<", "<=", ">", ">="];
const quoted = (text: string): string => `'${text}'`;

let engine: Engine;
let tableCount = 0;

beforeAll(async () => {
  engine = await ENGINES.sqlite();
});

afterAll(() => engine.close());

interface Table {
  name: string;
  /** As the driver returns them, after any conversion by the columns' affinity. */
  rows: { x: unknown; y: unknown }[];
}

/** Each row is the SQL for its `x` and its `y`. */
async function tableOf(xDeclared: string, yDeclared: string, rows: string[][]): Promise<Table> {
  const name = `cells${tableCount++}`;
  await engine.query(`CREATE TABLE ${name} (id INTEGER PRIMARY KEY, x ${xDeclared}, y ${yDeclared})`);
  await engine.query(`INSERT INTO ${name} (x, y) VALUES ${rows.map(([x, y = "NULL"]) => `(${x}, ${y})`)}`);
  await engine.query(`CREATE INDEX ${name}_by_x ON ${name} (x)`);
  const [xs, ys] = await Promise.all(["x", "y"].map((cell) => engine.query(`SELECT ${cell} FROM ${name} ORDER BY id`)));
  return { name, rows: xs.map((x, index) => ({ x, y: ys[index] })) };
}

const singly = (cells: string[]): string[][] => cells.map((cell) => [cell]);
const inPairs = (cells: string[]): string[][] => cells.flatMap((x) => cells.map((y) => [x, y]));

async function expectSameRows(
  { name, rows }: Table,
  source: string,
  type: ColumnType | undefined,
  options?: RuleOptions,
): Promise<void> {
  const rule = compile(source, options);
  const columns = { x: { type }, y: { type } };
  const answers = await answersOf(engine, name, rule, columns);
  const read = (cell: unknown): unknown => (type === "boolean" && (cell === 0 || cell === 1) ? cell === 1 : cell);
  const wrong = rows.filter(({ x, y }, index) => answers[index] !== rule.test({ data: { x: read(x), y: read(y) } }));
  expect(wrong, `${source} with the type ${type}`).toEqual([]);
  // In a WHERE clause the planner rewrites the condition, and may answer it from the index.
  const { text, values } = toSql(rule, { dialect: "sqlite", columns });
  const picked = await engine.query(`SELECT id - 1 FROM ${name} WHERE ${text} ORDER BY 1`, values);
  expect(picked, source).toEqual([...answers.keys()].filter((index) => answers[index]));
}

describe("names", () => {
  test.each(["nmae", "true", "shops.nmae", "two words"])("the unknown column %s is an error", async (column) => {
    for (const source of ["x IS PRESENT", "x != 'a'", "x = nil", "x LIKE '%'", "x > 1", "x < 2027-01-01"]) {
      const answers = answersOf(engine, "(SELECT 1 AS id) AS shops", compile(source), { x: { column, type: "date" } });
      await expect(answers, source).rejects.toThrow("no such column");
    }
  });

  test("a name may hold quotes and question marks", async () => {
    const table = `(SELECT 1 AS id, 5 AS [a\`b"c?])`;
    expect(await answersOf(engine, table, compile("x = 5"), { x: 'a`b"c?' })).toEqual([true]);
  });
});

describe.each([
  ...["TEXT", "NUMERIC", "INTEGER", "REAL", "BLOB", "DATE", "BOOLEAN", ""],
  ...["TEXT COLLATE NOCASE", "TEXT COLLATE RTRIM", "NUMERIC COLLATE NOCASE"],
])("a column declared as %j", (declared) => {
  const texts = ["", " ", "-", "5", " 5", "5.0", "1e3", "5x", "2028", "a", "A", "a ", "B", "2027-03-01", "true"];
  const numbers = ["0", "1", "2", "5", "-1.5", "9007199254740992", "9007199254740993", "9e999", "-9e999"];
  const cells = [...texts.map(quoted), ...numbers, "NULL", "x''", "x'35'"];
  const types = [undefined, "text", "number", "boolean", "date"] as const;

  test("meets every kind of value as the evaluator does", async () => {
    const table = await tableOf(declared, "", singly(cells));
    const literal = fc.constantFrom(...texts.map(quoted), "0", "1", "5", "-1.5", "9007199254740992.0", "nil");
    const maybeNot = fc.constantFrom("", "NOT");
    const source = fc.oneof(
      phrase`${maybeNot} (x ${fc.constantFrom(...ORDERINGS, "!=")} ${literal})`,
      phrase`x ${maybeNot} IN {${literal}, ${literal}, ${literal} .. ${literal}}`,
      phrase`x ${maybeNot} BETWEEN {${literal}, ${literal}}`,
      phrase`x ${maybeNot} ${fc.constantFrom("LIKE", "CONTAINS")} ${fc.constantFrom("''", "'5'", "'5%'", "'a%'", "'_'")}`,
    );
    for (const [text, type] of fc.sample(fc.tuple(source, fc.constantFrom(...types)), seeded(150)))
      await expectSameRows(table, text, type);
    for (const source of ["x = TRUE", "x != FALSE", "x IN {TRUE, 2}"])
      for (const type of types.slice(1)) await expectSameRows(table, source, type);
  });

  test("is blank where the evaluator finds it so", async () => {
    const table = await tableOf(declared, "", singly(cells));
    for (const blankValues of [undefined, [""], ["-", 0, null], [undefined, Number.NaN, Infinity]])
      for (const type of [...types, "datetime"] as const)
        for (const source of ["x IS BLANK", "x IS PRESENT"]) await expectSameRows(table, source, type, { blankValues });
  });

  test.each(["TEXT", "NUMERIC"])("meets a %s column as the evaluator does", async (other) => {
    const table = await tableOf(declared, other, inPairs(cells));
    for (const type of ["text", "boolean", "date"] as const)
      for (const operator of ["=", "<", ">="]) await expectSameRows(table, `x ${operator} y`, type);
  });
});

describe("dates", () => {
  const dates = [
    ...["2027-02-28", "2027-03-01", "2027-03-02", "2028-02-29", "1969-12-31", "0001-01-01", "9999-12-31"],
    ...["2027-02-29", "2027-02-30", "2027-04-31", "1900-02-29", "0000-01-01", "2027-13-01", "2027-03-00", "2027-3-1"],
  ];
  const times = [
    ...["00:00", "10:00", "23:59", "24:00", "10:00:00", "23:59:59.9999", "10:00:00,5", "10:00:00.05", "24:00:00.0009"],
    ...["24:01", "24:00:00.001", "25:00", "10:60", "23:59:60", "10", "9:00", "10:00:", "10:00:0", "10:00.5", "10:000"],
    ...["10:00:00.", "10:00:00.1.2", "10:00:00:00"],
  ];
  const offsets = [
    ...["", "Z", "z", "+01:00", "+0100", "+01", "-00:30", "-0030", "+15:00", "-23:59", "+2359"],
    ...["+24:00", "+01:60", "+1", "+010", "+01:", "+01:0", "+01:00:00", "+0:100", " Z", " +01:00", "Z ", "ZZ", " "],
  ];
  const oddities = ["", "now", "NOW", "subsec", "10:00", "2461465.5", "20270301", " 2027-03-01", "-2027-03-01", "PT1H"];
  const texts = [
    ...oddities,
    ...dates.flatMap((date) => ["", " ", "T", "Z", "T00:00+01", "T24:00-01"].map((rest) => date + rest)),
    ...["t", " ", "  ", "TT", "_", ""].map((separator) => `2027-03-01${separator}10:00`),
    ...times.flatMap((time) => offsets.map((offset) => `2027-03-01T${time}${offset}`)),
  ];
  const cells = [...texts.map(quoted), "NULL", "0", "2461465.5", "1803859200000", "1803895200000", "9e999"];
  const isCalendarText = (cell: unknown): boolean =>
    typeof cell === "string" && (readIsoDate(cell) ?? readIsoDatetime(cell)) !== undefined;
  function withDate(cell: unknown): unknown {
    const epochMs = typeof cell === "string" ? readIsoDatetime(cell) : undefined;
    return epochMs === undefined ? cell : new Date(epochMs);
  }

  test.each([
    ["TEXT", "date"],
    ["DATETIME", "datetime"],
    ["INTEGER", "number"],
  ] as const)("a %s column of the type %s meets dates as the evaluator does", async (declared, type) => {
    const table = await tableOf(declared, "", singly([...cells, "CAST('2027-03-01' AS BLOB)"]));
    const literals = ["2027-03-01", "2027-03-02", "1969-12-31", "#2027-03-01T10:00#"];
    for (const literal of literals)
      for (const operator of ["=", "<", ">="]) await expectSameRows(table, `x ${operator} ${literal}`, type);
    await expectSameRows(table, `x NOT IN {${literals}, 0001-01-01, 2028-01-01 .. 9999-12-31}`, type);
  });

  test("every datetime is read to its millisecond, and nothing else is read", async () => {
    const table = await tableOf("TEXT", "", singly(texts.map(quoted)));
    const instants = new Set(texts.map(readIsoDatetime).filter((epochMs) => epochMs !== undefined));
    const withDates = { ...table, rows: table.rows.map(({ x, y }) => ({ x: withDate(x), y })) };
    await expectSameRows(withDates, `x IN {${[...instants]}}`, "datetime");
    await expectSameRows(withDates, "x > 0 OR x <= 0", "datetime");
  });

  test("the end of February is right in every century", async () => {
    const years = Array.from({ length: 99 }, (_, index) => String(100 * (index + 1)).padStart(4, "0"));
    const days = years.flatMap((year) => ["02-28", "02-29", "03-01"].map((day) => quoted(`${year}-${day}`)));
    await expectSameRows(await tableOf("TEXT", "", singly(days)), "x >= 0001-01-01", "date");
  });

  test("a date with a NUL after it is no date", async () => {
    const table = "(SELECT 1 AS id, '2027-03-01' || char(0) || 'x' AS x)";
    expect(await answersOf(engine, table, compile("x = 2027-03-01"), { x: { type: "date" } })).toEqual([false]);
  });

  test("a datetime meets the text of a date as a Date does, and other text as text", async () => {
    const table = await tableOf("DATETIME", "", singly(cells));
    const withDates = { ...table, rows: table.rows.map(({ x, y }) => ({ x: withDate(x), y })) };
    for (const operator of ORDERINGS) {
      for (const text of ["2027-03-01", "2027-03-01T11:00+01"])
        await expectSameRows(withDates, `x ${operator} '${text}'`, "datetime");
      for (const text of ["", "2028", "now"]) await expectSameRows(table, `x ${operator} '${text}'`, "datetime");
    }
    await expectSameRows(table, "x LIKE '2027-03%'", "datetime");
  });

  test("two datetime columns meet in time where both hold times", async () => {
    const someCells = [
      ...["2027-03-01", "2027-03-02", "2027-03-01T10:00", "2027-03-01 11:00+01", "2027-03-01T24:00"].map(quoted),
      ...["''", "'2027-02-30'", "1803895200000", "NULL"],
    ];
    const { name, rows } = await tableOf("DATETIME", "TEXT", inPairs(someCells));
    const isTime = (cell: unknown): boolean => typeof cell === "number" || isCalendarText(cell);
    const read = rows.map(({ x, y }) => (isTime(x) && isTime(y) ? { x: withDate(x), y: withDate(y) } : { x, y }));
    for (const operator of ORDERINGS) await expectSameRows({ name, rows: read }, `x ${operator} y`, "datetime");
  });
});
