import { errorAt, RuleError } from "../base/errors.ts";
import { excerpt } from "../base/prose.ts";
import { readField } from "../evaluate/values.ts";
import { type Node, textOf, ungroup } from "../language/ast.ts";
import { parse } from "../language/parse.ts";

/** The path into the data that an expression such as `items[0].name` could be assigned to. */
export function locate(source: string, data?: unknown): (string | number)[] {
  if (typeof source !== "string") throw new RuleError("invalid-argument", "A location must be text.");
  const { parsed, errors } = parse(source);
  if (!parsed) throw errorAt(source, errors);
  const refuse = (code: string, node: Node, reason: string): RuleError =>
    errorAt(source, [{ code, message: `“${excerpt(textOf(source, node))}” ${reason}.`, from: node.from, to: node.to }]);

  function keyOf(node: Node): string | number {
    const negated = node.kind === "minus" && ungroup(node.operand);
    if (negated && negated.kind === "literal" && negated.type === "number") return 0 - Number(keyOf(negated));
    if (node.kind !== "literal" && node.kind !== "field")
      throw refuse("computed_key", node, "is computed, but a key must be a literal or one field");
    const key = node.kind === "field" ? readField(data, node.name) : node.value;
    if (key === undefined) throw refuse("undefined_variable", node, "is not in the data");
    const isPlain =
      node.kind === "field" || node.type === "string" || (node.type === "number" && !node.text.includes("."));
    if (isPlain && (typeof key === "string" || (typeof key === "number" && Number.isInteger(key)))) return key;
    throw refuse("invalid_key", node, "is neither text nor a whole number, so it cannot be a key");
  }

  function pathOf(outer: Node): (string | number)[] {
    const node = ungroup(outer);
    if (node.kind === "field") return [node.name];
    if (node.kind === "property") return [...pathOf(node.target), node.name];
    if (node.kind === "index") return [...pathOf(node.target), keyOf(ungroup(node.key))];
    throw refuse("not_assignable", node, "is a value, not a place in the data");
  }

  return pathOf(parsed.root);
}
