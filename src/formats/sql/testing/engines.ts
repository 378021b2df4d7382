import { createRequire } from "node:module";
import { PGlite } from "@electric-sql/pglite";
import { type Rule, type SqlOptions, toSql } from "../../../index.ts";

export interface Engine {
  dialect: SqlOptions["dialect"];
  /** The first column of each row. */
  query(text: string, values?: unknown[]): Promise<unknown[]>;
  close(): unknown;
}

/** As much of sql.js as is used here; it ships no types. */
type InitSqlJs = () => Promise<{
  Database: new () => { exec(text: string, values?: unknown[]): { values: unknown[][] }[]; close(): void };
}>;

export const ENGINES = {
  async postgres(): Promise<Engine> {
    const database = await PGlite.create();
    // Far from UTC, so that any reliance on the session's zone shows.
    await database.exec("SET TIME ZONE 'Pacific/Auckland'");
    return {
      dialect: "postgres",
      query: async (text, values) =>
        (await database.query<unknown[]>(text, values, { rowMode: "array" })).rows.map(([first]) => first),
      close: () => database.close(),
    };
  },
  async sqlite(): Promise<Engine> {
    const { Database } = await (createRequire(import.meta.url)("sql.js") as InitSqlJs)();
    const database = new Database();
    return {
      dialect: "sqlite",
      query: async (text, values) => database.exec(text, values)[0]?.values.map(([first]) => first) ?? [],
      close: () => database.close(),
    };
  },
};

/** The condition's answer for each row of a table, by `id`. It is selected, so that a NULL cannot pass for false. */
export async function answersOf(
  engine: Engine,
  table: string,
  rule: Rule,
  columns: SqlOptions["columns"],
): Promise<unknown[]> {
  const { text, values } = toSql(rule, { dialect: engine.dialect, columns });
  const answers = await engine.query(`SELECT ${text} FROM ${table} ORDER BY id`, values);
  return answers.map((answer) => (answer === 0 || answer === 1 ? answer === 1 : answer));
}
