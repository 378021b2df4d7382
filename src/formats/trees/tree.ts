import { errorAt, RuleError } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { excerpt } from "../../base/prose.ts";
import { isFields, isList, type Json } from "../../evaluate/values.ts";
import { fieldPath, isChain, MIRRORED, type Node, textOf, ungroup } from "../../language/ast.ts";
import { quote } from "../../language/literals.ts";
import { parse } from "../../language/parse.ts";
import { compile } from "../../rule/compile.ts";
import { type Rule, sourceProgramOf } from "../../rule/rule.ts";
import { isoDate, isoDatetime, readIsoDate, readIsoDatetime } from "../../time/iso.ts";
import { dayOf } from "../../time/units.ts";

export interface TreeCondition {
  identifier: string;
  comparison_operator: string;
  /** JSON has no dates, so one stands as `{ type: "date" | "datetime", value }` with ISO text. */
  expression: Json;
}

/** One of Predicated's predicates: a condition or a group, and the word that joins it to the next. */
export interface TreePredicate {
  condition: TreeCondition | null;
  logical_operator: "and" | "or" | null;
  predicates: TreePredicate[];
}

const OPERATORS = ["==", "!=", ">", ">=", "<", "<=", "contains", "not contains", "in"];

export function toTree(rule: Rule): TreePredicate[] {
  const { source, root } = sourceProgramOf(rule);
  const misfit = (node: Node, expected: string): RuleError =>
    errorAt(source, [
      {
        code: "not-a-tree",
        message: `“${excerpt(textOf(source, node))}” does not fit a tree, which needs ${expected} here.`,
        from: node.from,
        to: node.to,
      },
    ]);

  function expressionOf(outer: Node): Json {
    const node = ungroup(outer);
    if (node.kind === "list") return node.items.map(expressionOf);
    if (node.kind === "literal" && node.type === "date") return { type: "date", value: isoDate(dayOf(node.value)) };
    if (node.kind === "literal" && node.type === "datetime")
      return { type: "datetime", value: isoDatetime(node.value) };
    if (node.kind === "literal" && ["number", "string", "boolean", "nil"].includes(node.type)) return node.value;
    throw misfit(node, "a number, text, boolean, nil, date or list");
  }

  function conditionOf(node: Node): TreeCondition {
    const build = (field: Node, operator: string, expression: () => Json): TreeCondition => {
      const path = fieldPath(field);
      if (!path) throw misfit(field, "a data field");
      return {
        identifier: path.join("."),
        comparison_operator: operator === "=" ? "==" : operator,
        expression: expression(),
      };
    };
    if (node.kind === "compare" && ungroup(node.left).kind === "literal")
      return build(node.right, MIRRORED[node.operator], () => expressionOf(node.left));
    if (node.kind === "compare") return build(node.left, node.operator, () => expressionOf(node.right));
    if (node.kind === "match" && node.operator === "CONTAINS")
      return build(node.left, node.negated ? "not contains" : "contains", () => expressionOf(node.right));
    if (node.kind === "match" && node.operator === "IN" && !node.negated)
      return build(node.left, "in", () => expressionOf(node.right));
    if (node.kind === "set" && !node.negated && node.members.every(({ last }) => !last))
      return build(node.subject, "in", () => node.members.map(({ first }) => expressionOf(first)));
    throw misfit(node, `a field, one of ${OPERATORS.join(" ")}, and a value`);
  }

  function predicatesOf(node: Node): TreePredicate[] {
    if (node.kind === "group")
      return [{ condition: null, logical_operator: null, predicates: predicatesOf(node.inner) }];
    if (!isChain(node)) return [{ condition: conditionOf(node), logical_operator: null, predicates: [] }];
    return node.operands.flatMap((operand, index) => {
      const predicates = predicatesOf(operand);
      if (index < node.operands.length - 1) predicates[predicates.length - 1].logical_operator = node.kind;
      return predicates;
    });
  }

  return root.kind === "literal" && root.value === true ? [] : predicatesOf(root);
}

function invalid(place: string, expected: string): RuleError {
  return new RuleError("invalid-tree", `${place} must be ${expected}.`);
}

function literalOf(value: unknown, place: string, depth: number): string {
  if (depth > LIMITS.nesting) throw invalid("A tree", `nested no deeper than ${LIMITS.nesting} levels`);
  if (value === null) return "nil";
  if (typeof value === "string") return quote(value);
  if (typeof value === "boolean" || Number.isFinite(value)) return String(value);
  if (isList(value)) return `[${Array.from(value, (item) => literalOf(item, place, depth + 1)).join(", ")}]`;
  if (value instanceof Date && !Number.isNaN(value.getTime())) return `#${value.toISOString()}#`;
  if (isFields(value) && typeof value.value === "string") {
    const read = value.type === "date" ? readIsoDate : value.type === "datetime" ? readIsoDatetime : undefined;
    if (read?.(value.value) !== undefined) return `#${value.value.replace(",", ".")}#`;
  }
  throw invalid(place, "a number, text, boolean, null, list, or { type, value } for a date");
}

function conditionText(condition: unknown, place: string, depth: number): string {
  if (!isFields(condition)) throw invalid(place, "an object");
  const { identifier, comparison_operator: operator, expression } = condition;
  // Parsed, so that an identifier can never smuggle in a clause of its own.
  const field = typeof identifier === "string" ? parse(identifier).parsed?.root : undefined;
  if (!field || fieldPath(field)?.join(".") !== identifier)
    throw invalid(`${place}.identifier`, "a field's name, or names joined by dots");
  if (typeof operator !== "string" || !OPERATORS.includes(operator.toLowerCase()))
    throw invalid(`${place}.comparison_operator`, `one of ${OPERATORS.join(", ")}`);
  return `${identifier} ${operator.toUpperCase()} ${literalOf(expression, `${place}.expression`, depth)}`;
}

function listText(predicates: unknown, place: string, depth: number): string {
  if (depth > LIMITS.nesting) throw invalid("A tree", `nested no deeper than ${LIMITS.nesting} levels`);
  if (!isList(predicates)) throw invalid(place, "a list of predicates");
  return Array.from(predicates, (predicate, index) => {
    const here = `${place}[${index}]`;
    if (!isFields(predicate)) throw invalid(here, "an object");
    const { condition, logical_operator: joiner, predicates: inner } = predicate;
    const isGroup = isList(inner) && inner.length > 0;
    if (isGroup === Boolean(condition)) throw invalid(here, "either a condition or a group of predicates");
    const text = isGroup
      ? `(${listText(inner, `${here}.predicates`, depth + 1)})`
      : conditionText(condition, `${here}.condition`, depth);
    if (index === predicates.length - 1) return text;
    if (typeof joiner !== "string" || !/^(and|or)$/i.test(joiner))
      throw invalid(`${here}.logical_operator`, '"and" or "or"');
    return `${text} ${joiner.toUpperCase()} `;
  }).join("");
}

export function fromTree(tree: unknown): Rule {
  return compile(listText(tree, "tree", 0));
}
