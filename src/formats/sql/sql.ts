import { withBudget } from "../../base/budget.ts";
import { RuleError } from "../../base/errors.ts";
import { asRuleError } from "../../rule/reporting.ts";
import { type Rule, sourceProgramOf } from "../../rule/rule.ts";
import { readColumns, type SqlColumns } from "./columns.ts";
import type { Dialect } from "./dialect.ts";
import { type Fragment, parametersOf } from "./fragments.ts";
import { checkParameterCount } from "./limits.ts";
import { POSTGRES } from "./postgres.ts";
import { SQLITE } from "./sqlite.ts";
import { Translator } from "./translator.ts";

export interface SqlOptions {
  dialect: "postgres" | "postgresql" | "sqlite";
  columns: SqlColumns;
}

export interface SqlCondition {
  /** For a WHERE clause, with `$1` or `?` for each value. It is never NULL, so NOT is safe on it. */
  text: string;
  values: (string | number | boolean)[];
}

/** The rule as a condition that selects the rows for which `test` would be true. */
export function toSql(rule: Rule, options: SqlOptions): SqlCondition {
  const program = sourceProgramOf(rule);
  const dialect = dialectOf(options?.dialect);
  const translator = new Translator(program, dialect, readColumns(options.columns, dialect.quote));
  try {
    const condition = withBudget(() => translator.condition(program.root));
    return written(condition, dialect);
  } catch (error) {
    throw asRuleError(error, program.source);
  }
}

function dialectOf(name: string): Dialect {
  if (name === "postgres" || name === "postgresql") return POSTGRES;
  if (name === "sqlite") return SQLITE;
  throw new RuleError("invalid-argument", '`dialect` must be "postgres" or "sqlite".');
}

function written(condition: Fragment, dialect: Dialect): SqlCondition {
  const values = parametersOf(condition).map(dialect.bound);
  checkParameterCount(values.length, dialect.name);
  let place = 0;
  const texts = condition.map((piece) =>
    typeof piece === "string" ? piece : dialect.placeholder(piece.value, ++place),
  );
  return { text: texts.join(""), values };
}
