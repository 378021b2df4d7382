import { withBudget } from "../../base/budget.ts";
import { RuleError } from "../../base/errors.ts";
import { excerpt } from "../../base/prose.ts";
import { compileCondition, compileNode, sideAgainstNil } from "../../evaluate/closures.ts";
import { COMPARISONS } from "../../evaluate/comparison.ts";
import { ANY_RUN, type LikePart, likeParts } from "../../evaluate/like.ts";
import type { Program } from "../../evaluate/program.ts";
import { Fault, fromData, isCalendarValue, isList, isNil, type Value } from "../../evaluate/values.ts";
import {
  type CompareOperator,
  fieldPath,
  isChain,
  MIRRORED,
  type Node,
  type NodeOf,
  textOf,
  ungroup,
  wraps,
} from "../../language/ast.ts";
import { asRuleError } from "../../rule/reporting.ts";
import { type Rule, sourceProgramOf } from "../../rule/rule.ts";
import {
  type Column,
  compareColumns,
  compareWithValue,
  type Dialect,
  dialectOf,
  FALSE,
  type Fragment,
  joined,
  readColumns,
  type SqlColumns,
  sql,
  TRUE,
  typed,
} from "./dialects.ts";

export interface SqlOptions {
  dialect: "postgres" | "postgresql" | "sqlite";
  columns: SqlColumns;
}

export interface SqlCondition {
  /** For a WHERE clause, with `$1` or `?` for each value. It is never NULL, so NOT is safe on it. */
  text: string;
  values: (string | number | boolean)[];
}

const NO_CONTEXT = { epochDay: 0, msOfDay: 0, data: undefined };

/** The rule as a condition that selects the rows for which `test` would be true. */
export function toSql(rule: Rule, options: SqlOptions): SqlCondition {
  const program = sourceProgramOf(rule);
  const dialect = dialectOf(options?.dialect);
  if (!dialect) throw new RuleError("invalid-argument", '`dialect` must be "postgres" or "sqlite".');
  const translator = new Translator(program, dialect, readColumns(options.columns));
  try {
    const values: SqlCondition["values"] = [];
    const pieces = withBudget(() => translator.condition(program.root));
    return {
      text: pieces
        .map((piece) => (typeof piece === "string" ? piece : dialect.parameter(piece.value, values)))
        .join(""),
      values,
    };
  } catch (error) {
    throw asRuleError(error, program.source);
  }
}

class Translator {
  private readonly program: Program;
  private readonly dialect: Dialect;
  private readonly columns: Map<string, Column>;

  constructor(program: Program, dialect: Dialect, columns: Map<string, Column>) {
    this.program = program;
    this.dialect = dialect;
    this.columns = columns;
  }

  condition(outer: Node): Fragment {
    const node = ungroup(outer);
    if (node.uses === 0) return compileCondition(node, this.program.environment)(NO_CONTEXT) ? TRUE : FALSE;
    if (isChain(node))
      return joined(
        node.operands.map((operand) => this.condition(operand)),
        node.kind === "and" ? "AND" : "OR",
      );
    if (node.kind === "not") return sql`(NOT ${this.condition(node.operand)})`;
    const holds = this.leaf(node);
    const isNegated = node.kind === "compare" ? node.operator === "!=" : "negated" in node && node.negated;
    return isNegated ? sql`(NOT ${holds})` : holds;
  }

  private refuse(node: Node, reason: string): Fault {
    return new Fault(
      "not-translatable",
      `“${excerpt(textOf(this.program.source, node))}” has no SQL: ${reason}.`,
      node,
    );
  }

  private column(node: Node): Column {
    const name = fieldPath(node)?.join(".");
    if (name === undefined) throw this.refuse(node, "only a plain field can stand here");
    const column = this.columns.get(name);
    if (!column) throw new Fault("unknown-column", `${excerpt(name)} is not among the given columns.`, node);
    return column.type === "text" ? { ...column, name: this.dialect.text(column.name) } : column;
  }

  private constant(node: Node): Value {
    if (node.uses !== 0) throw this.refuse(node, "only a fixed value can stand here");
    return compileNode(node, this.program.environment)(NO_CONTEXT);
  }

  private compare(field: Node, operator: CompareOperator, value: Value): Fragment {
    const column = this.column(field);
    if (isCalendarValue(value) && (!column.type || column.type === "text"))
      throw this.refuse(field, 'to meet a date, its column needs the type "date" or "datetime"');
    const fragment = compareWithValue(this.dialect, column, operator, value);
    if (!fragment) throw this.refuse(field, "SQL has nothing like the value that it meets");
    return fragment;
  }

  private comparison(left: Node, operator: CompareOperator, right: Node): Fragment {
    if (left.uses === 0 && right.uses === 0)
      return COMPARISONS[operator].apply(this.constant(left), this.constant(right)) ? TRUE : FALSE;
    if (left.uses === 0) return this.compare(right, MIRRORED[operator], this.constant(left));
    if (right.uses === 0) return this.compare(left, operator, this.constant(right));
    const fragment = compareColumns(this.dialect, this.column(left), operator, this.column(right));
    if (!fragment) throw this.refuse(right, "two columns can be compared only when both are given the same type");
    return fragment;
  }

  private isOneOf(field: Node, values: readonly unknown[]): Fragment {
    const { name } = this.column(field);
    const tests = values
      .map(fromData)
      .map((value) => (isNil(value) ? sql`(${name} IS NULL)` : this.compare(field, "=", value)));
    return joined(tests, "OR");
  }

  private range(subject: Node, low: Node, high: Node): Fragment {
    return joined([this.comparison(subject, ">=", low), this.comparison(subject, "<=", high)], "AND");
  }

  private pattern(field: Node, text: Value, parts: (text: string) => LikePart[]): Fragment {
    const column = this.column(field);
    return typeof text === "string"
      ? typed(this.dialect, column, "text", this.dialect.like(column.name, parts(text)))
      : FALSE;
  }

  private match({ operator, left, right }: NodeOf<"match">): Fragment {
    if (operator === "LIKE") return this.pattern(left, this.constant(right), likeParts);
    const [item, collection] = operator === "IN" ? [left, right] : [right, left];
    if (collection.uses !== 0)
      return this.pattern(collection, this.constant(item), (text) => [ANY_RUN, ...text, ANY_RUN]);
    const values = this.constant(collection);
    if (!isList(values)) throw this.refuse(collection, "only a list can stand here");
    return this.isOneOf(item, values);
  }

  /** A test before any NOT within it. */
  private leaf(node: Node): Fragment {
    switch (node.kind) {
      case "compare": {
        const side = sideAgainstNil(node);
        return side
          ? this.isOneOf(side, [null])
          : this.comparison(node.left, node.operator === "!=" ? "=" : node.operator, node.right);
      }
      case "between":
        return this.range(node.subject, node.low, node.high);
      case "set":
        if (node.members.some(wraps)) throw this.refuse(node, "a range that wraps has no translation");
        return joined(
          node.members.map(({ first, last }) =>
            last ? this.range(node.subject, first, last) : this.isOneOf(node.subject, [this.constant(first)]),
          ),
          "OR",
        );
      case "match":
        return this.match(node);
      case "blank": {
        const { name, type } = this.column(node.subject);
        const { blankValues } = this.program.environment;
        // Through text, so that a number column of unknown type is not asked to equal ''.
        const isEmptyText =
          !type && blankValues.includes("")
            ? [sql`(${name} IS NOT NULL AND CAST(${name} AS TEXT) = ${{ value: "" }})`]
            : [];
        const blank = joined(
          [
            this.isOneOf(
              node.subject,
              blankValues.filter((value) => type || value !== ""),
            ),
            ...isEmptyText,
          ],
          "OR",
        );
        return node.state === "BLANK" ? blank : sql`(NOT ${blank})`;
      }
      case "call":
        if (
          Object.hasOwn(this.program.environment.functions, node.name) ||
          !["starts_with", "ends_with"].includes(node.name)
        )
          throw this.refuse(node, "this function has no translation");
        return this.pattern(node.args[0], this.constant(node.args[1]), (text) =>
          node.name === "starts_with" ? [...text, ANY_RUN] : [ANY_RUN, ...text],
        );
      default:
        return this.compare(node, "=", true);
    }
  }
}
