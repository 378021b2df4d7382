import { excerpt } from "../../base/prose.ts";
import { compileCondition, compileNode, sideAgainstNil } from "../../evaluate/closures.ts";
import { COMPARISONS } from "../../evaluate/comparison.ts";
import { ANY_RUN, type LikePart, likeParts } from "../../evaluate/like.ts";
import type { Program } from "../../evaluate/program.ts";
import { Fault, fromData, isCalendarValue, isList, isNil, placed, type Value } from "../../evaluate/values.ts";
import { fieldPath, isChain, MIRRORED, type Node, type NodeOf, textOf, ungroup, wraps } from "../../language/ast.ts";
import type { Column } from "./columns.ts";
import type { Dialect, Meeting, Operator } from "./dialect.ts";
import { FALSE, type Fragment, joined, parametersOf, sql, TRUE } from "./fragments.ts";
import { survivesSending } from "./limits.ts";
import { comparedIn, equalities, meetingsWith } from "./meetings.ts";

const NO_CONTEXT = { epochDay: 0, msOfDay: 0, data: undefined };

export class Translator {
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
    if (parametersOf(holds).some((value) => typeof value === "string" && !survivesSending(value)))
      throw this.refuse(node, "a database cannot be sent text with a NUL or half a character");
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
    return column;
  }

  private constant(node: Node): Value {
    if (node.uses !== 0) throw this.refuse(node, "only a fixed value can stand here");
    return compileNode(node, this.program.environment)(NO_CONTEXT);
  }

  private meetings(field: Node, operator: Operator, value: Value, column = this.column(field)): Meeting[] {
    if (isCalendarValue(value) && (!column.type || column.type === "text"))
      throw this.refuse(field, 'to meet a date, its column needs the type "date" or "datetime"');
    const meetings = meetingsWith(this.dialect, column, operator, value);
    if (!meetings) throw this.refuse(field, "SQL has nothing like the value that it meets");
    return meetings;
  }

  private compare(field: Node, operator: Operator, value: Value): Fragment {
    return comparedIn(this.meetings(field, operator, value), operator);
  }

  private comparison(left: Node, operator: Operator, right: Node): Fragment {
    if (left.uses === 0 && right.uses === 0)
      return COMPARISONS[operator].apply(this.constant(left), this.constant(right)) ? TRUE : FALSE;
    if (left.uses === 0) return this.compare(right, MIRRORED[operator] as Operator, this.constant(left));
    if (right.uses === 0) return this.compare(left, operator, this.constant(right));
    const [first, second] = [this.column(left), this.column(right)];
    if (!first.type || first.type !== second.type)
      throw this.refuse(right, "two columns can be compared only when both are given the same type");
    return comparedIn(this.dialect.meetColumn(first, operator, second), operator);
  }

  private isOneOf(field: Node, values: Value[], column = this.column(field)): Fragment {
    const meetings = values.flatMap((value) => this.meetings(field, "=", value, column));
    const isNull = values.some(isNil) ? [sql`(${column.name} IS NULL)`] : [];
    return joined([...isNull, ...equalities(meetings)], "OR");
  }

  private range(subject: Node, low: Node, high: Node): Fragment {
    return joined([this.comparison(subject, ">=", low), this.comparison(subject, "<=", high)], "AND");
  }

  private pattern(field: Node, text: Value, parts: (text: string) => LikePart[]): Fragment {
    const column = this.column(field);
    try {
      return typeof text === "string" ? this.dialect.like(column, parts(text)) : FALSE;
    } catch (error) {
      throw placed(error, field);
    }
  }

  private set(node: NodeOf<"set">): Fragment {
    const { subject, members } = node;
    if (members.some(wraps)) throw this.refuse(node, "a range that wraps has no translation");
    const ranges = members.flatMap(({ first, last }) => (last ? [this.range(subject, first, last)] : []));
    const singles = members.filter(({ last }) => !last).map(({ first }) => this.constant(first));
    return joined(singles.length > 0 ? [this.isOneOf(subject, singles), ...ranges] : ranges, "OR");
  }

  private isBlank(field: Node): Fragment {
    const column = this.column(field);
    const { blankValues } = this.program.environment;
    // Only nil itself makes NULL blank, and not a value that reads as missing.
    const values = blankValues.map(fromData).filter((value) => value !== undefined);
    if (column.type || !values.includes("")) return this.isOneOf(field, values);
    // As text, so that PostgreSQL does not ask a number column of unknown type to equal ''.
    const isEmpty = this.isOneOf(field, [""], { ...column, type: "text" });
    const others = values.filter((value) => value !== "");
    return joined([this.isOneOf(field, others), isEmpty], "OR");
  }

  private match({ operator, left, right }: NodeOf<"match">): Fragment {
    if (operator === "LIKE") return this.pattern(left, this.constant(right), likeParts);
    const [item, collection] = operator === "IN" ? [left, right] : [right, left];
    if (collection.uses !== 0)
      return this.pattern(collection, this.constant(item), (text) => [ANY_RUN, ...text, ANY_RUN]);
    const values = this.constant(collection);
    if (!isList(values)) throw this.refuse(collection, "only a list can stand here");
    return this.isOneOf(item, values.map(fromData));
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
        return this.set(node);
      case "match":
        return this.match(node);
      case "blank":
        return node.state === "BLANK" ? this.isBlank(node.subject) : sql`(NOT ${this.isBlank(node.subject)})`;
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
