import { findAll, type Literal, type Node, wraps } from "../language/ast.ts";
import { givesWeekday } from "../language/names.ts";
import { ARITHMETIC } from "./arithmetic.ts";
import { literalValue, sideAgainstNil } from "./closures.ts";
import { COMPARISONS, DEFAULT_BLANK_VALUES, MATCHES } from "./comparison.ts";
import { followsSun, holidayCallsIn } from "./place-needs.ts";
import type { Program } from "./program.ts";
import { Decimal, fromData, type Json, TimeValue, toJson } from "./values.ts";

export type Instruction = [operation: string, ...operands: Json[]];

function literalInstruction(literal: Literal): Instruction {
  const value = literalValue(literal);
  if (value instanceof Decimal) return ["decimal", value.number];
  return value instanceof TimeValue ? ["time_value", value.kind, value.ms] : ["lit", value as Json];
}

export function emitInstructions({ root, environment }: Program): Instruction[] {
  // Weekday names are numbers by now, so the list must not take its counting from whoever runs it.
  const list: Instruction[] = findAll(root, givesWeekday).length > 0 ? [["weekday_zero", environment.weekdayZero]] : [];
  const { name: _name, ...whereabouts } = environment.place;
  if (followsSun(root) || holidayCallsIn(root, environment).length > 0) list.push(["place", whereabouts]);
  const blankValues: Json[] =
    environment.blankValues === DEFAULT_BLANK_VALUES ? [] : [toJson(fromData(environment.blankValues)) ?? []];

  function emitAfter(operands: readonly Node[], ...instruction: Instruction): void {
    for (const operand of operands) emit(operand);
    list.push(instruction);
  }

  function emit(node: Node): void {
    switch (node.kind) {
      case "literal":
        list.push(literalInstruction(node));
        break;
      case "variable":
        list.push(["clock", node.name]);
        break;
      case "sun":
        list.push(["sun", node.name]);
        break;
      case "field":
        list.push(["load", node.name]);
        break;
      case "property":
        emitAfter([node.target], "access", node.name);
        break;
      case "index":
        emitAfter([node.target, node.key], "bracket_access");
        break;
      case "cast":
        emitAfter([node.target], "cast", node.type);
        break;
      case "call":
        emitAfter(node.args, "call", node.name, node.args.length);
        break;
      case "list": {
        const plain = node.items
          .flatMap((item) => (item.kind === "literal" ? [literalInstruction(item)] : []))
          .filter(([operation]) => operation === "lit");
        if (plain.length === node.items.length) list.push(["lit", plain.map(([, value]) => value)]);
        else emitAfter(node.items, "list", node.items.length);
        break;
      }
      case "object":
        list.push(["object_new"]);
        for (const { key, value } of node.entries) emitAfter([value], "object_set", key);
        break;
      case "group":
        emit(node.inner);
        break;
      case "minus":
        emitAfter([node.operand], "unary_minus");
        break;
      case "arithmetic":
        emit(node.first);
        for (const { operator, operand } of node.steps) emitAfter([operand], ARITHMETIC[operator].instruction);
        break;
      case "compare": {
        const side = sideAgainstNil(node);
        if (side) emitAfter([side], "is_nil");
        else emitAfter([node.left, node.right], "compare", COMPARISONS[node.operator].instruction);
        if (side && node.operator === "!=") list.push(["not"]);
        break;
      }
      case "between":
        emitAfter([node.subject, node.low, node.high], "between");
        break;
      case "set": {
        const ends = node.members.flatMap(({ first, last }) => (last ? [first, last] : [first]));
        const shapes = node.members.map((member) => (wraps(member) ? "cycle" : member.last ? "range" : "value"));
        emitAfter([node.subject, ...ends], "in_set", shapes);
        break;
      }
      case "match":
        emitAfter([node.left, node.right], MATCHES[node.operator].instruction);
        break;
      case "blank":
        emitAfter([node.subject], node.state.toLowerCase(), ...blankValues);
        break;
      case "not":
        emitAfter([node.operand], node.spelling === "!" ? "unary_bang" : "not");
        break;
      case "and":
      case "or": {
        const jumps: number[] = [];
        for (const operand of node.operands.slice(0, -1)) {
          emitAfter([operand], node.kind === "or" ? "jtrue" : "jfalse");
          jumps.push(list.length - 1);
        }
        emit(node.operands[node.operands.length - 1]);
        // Every way out passes this, so that a missing value ends as false.
        list.push(["condition"]);
        for (const index of jumps) list[index].push(list.length - 1 - index);
        break;
      }
    }
    if ("negated" in node && node.negated) list.push(["not"]);
  }

  emit(root);
  return list;
}
