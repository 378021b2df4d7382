import { childrenOf, findAll, isChain, isTest, type Node, textOf, USES, ungroup } from "../language/ast.ts";
import { compileNode, truthAt } from "./closures.ts";
import { isCustomFunction } from "./environment.ts";
import { isHolidayCall } from "./place-needs.ts";
import type { Program } from "./program.ts";
import { type Context, Fault, type Json, TimeValue, toJson, type Value } from "./values.ts";

/** An operand of a test, with the value that it had. */
export interface Met {
  text: string;
  value: Json | undefined;
  /** Present where the value is a time of some kind, which its JSON does not show. */
  kind?: TimeValue["kind"];
}

export interface Explanation {
  text: string;
  from: number;
  to: number;
  value: Json | undefined;
  children: Explanation[];
  /** The values that a test met, literals left out. */
  met: Met[];
  /** False where AND or OR knew its answer sooner. Such a clause still shows its value where that is safe to get. */
  reached: boolean;
  /** Of a named part of a composed rule. */
  name?: string;
}

/** Evaluates a rule clause by clause. `names` holds the names of parts by the offset of their opening bracket. */
export function trace(program: Program, context: Context, names: ReadonlyMap<number, string>): Explanation {
  const { source, environment } = program;
  const evaluate = (node: Node): Value => compileNode(node, environment)(context);
  const runsCustomCode = (node: Node): boolean =>
    (node.uses & USES.data) !== 0 &&
    findAll(node, (part) => part.kind === "call" && isCustomFunction(part.name, environment)).length > 0;

  function describeOperand(operand: Node): Met {
    const value = evaluate(operand);
    return {
      text: textOf(source, operand),
      value: toJson(value),
      ...(value instanceof TimeValue && { kind: value.kind }),
    };
  }

  function visit(outer: Node, reached: boolean): [Explanation, Value] {
    const node = outer.kind === "group" ? outer.inner : outer;
    if (outer.kind === "group") {
      const [explanation, value] = visit(node, reached);
      const name = names.get(outer.from);
      if (name === undefined) return [explanation, value];
      const isNamedToo = explanation.name !== undefined;
      return [
        isNamedToo ? { ...explanation, name, met: [], children: [explanation] } : { ...explanation, name },
        value,
      ];
    }
    const explanation: Explanation = {
      text: textOf(source, node),
      from: node.from,
      to: node.to,
      value: undefined,
      children: [],
      met: [],
      reached,
    };
    let value: Value;
    try {
      value = explainInto(explanation, node);
      explanation.value = toJson(value);
    } catch (error) {
      if (reached || !(error instanceof Fault)) throw error;
    }
    return [explanation, value];
  }

  function explainInto({ children, met, reached }: Explanation, node: Node): Value {
    if (isChain(node)) {
      const decisive = node.kind === "or";
      let decided = false;
      for (const operand of node.operands) {
        const [child, value] = visit(operand, reached && !decided);
        children.push(child);
        decided ||= truthAt(value, operand) === decisive;
      }
      return decided === decisive;
    }
    if (node.kind === "not") {
      const [child, value] = visit(node.operand, reached);
      children.push(child);
      return !truthAt(value, node.operand);
    }
    // Someone else's function runs when the rule calls it, and never just to be shown.
    if (!reached && runsCustomCode(node)) return undefined;
    const value = evaluate(node);
    const operands = isTest(node) ? childrenOf(node).map(ungroup) : [];
    for (const operand of operands)
      if (operand.uses !== 0 && !runsCustomCode(operand)) met.push(describeOperand(operand));
    met.push(...behind(node));
    return value;
  }

  /** What lies behind a bare yes or no of the place: the holiday's name, or the sun's times. */
  function behind(node: Node): Met[] {
    const met = (text: string, asked: Node): Met => ({ ...describeOperand(asked), text });
    if (node.kind === "sun" && node.name === "DAYLIGHT")
      return (["SUNRISE", "SUNSET"] as const).map((name) => met(`$${name}`, { ...node, name }));
    if (!isHolidayCall(node, environment) || isCustomFunction("holiday_name", environment) || runsCustomCode(node))
      return [];
    return [met(`holiday_name(${textOf(source, node.args[0])})`, { ...node, name: "holiday_name" })];
  }

  return visit(program.root, true)[0];
}
