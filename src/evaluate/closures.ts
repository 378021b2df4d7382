import {
  type Chain,
  isChain,
  isNumeric,
  type Literal,
  type Node,
  type NodeOf,
  type Test,
  ungroup,
  wraps,
} from "../language/ast.ts";
import { weekdayNumber, weekdayOf } from "../time/calendar.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { ARITHMETIC, cast, negate } from "./arithmetic.ts";
import { resolveCall } from "./calls.ts";
import { COMPARISONS, isBetween, isBlank, isInRange, isMember, MATCHES, truthOf } from "./comparison.ts";
import type { Environment } from "./environment.ts";
import type { Context } from "./values.ts";
import {
  Decimal,
  dateValue,
  Fault,
  isNil,
  numberOf,
  placed,
  readField,
  readKey,
  setField,
  TimeValue,
  type Value,
} from "./values.ts";
import { compileSun } from "./whereabouts.ts";

export type Evaluator = (context: Context) => Value;
export type CompiledCondition = (context: Context) => boolean;

export function literalValue(literal: Literal): Value {
  switch (literal.type) {
    case "number":
      return Number.isInteger(literal.value) && literal.text.includes(".")
        ? new Decimal(literal.value + 0)
        : literal.value + 0;
    case "time":
      return new TimeValue("duration", literal.value);
    case "duration":
    case "date":
    case "datetime":
    case "monthDay":
      return new TimeValue(literal.type, literal.value);
    default:
      return literal.value;
  }
}

/** The other side of `x = nil` or `x != nil`. */
export function sideAgainstNil({ operator, left, right }: NodeOf<"compare">): Node | undefined {
  const isNilLiteral = (node: Node): boolean => node.kind === "literal" && node.type === "nil";
  if (operator !== "=" && operator !== "!=") return undefined;
  if (isNilLiteral(ungroup(right))) return left;
  return isNilLiteral(ungroup(left)) ? right : undefined;
}

/** Gives a fault from an operator the place of the node that asked for it. */
function at(node: Node, evaluate: Evaluator): Evaluator {
  return (context) => {
    try {
      return evaluate(context);
    } catch (error) {
      throw placed(error, node);
    }
  };
}

export function truthAt(value: Value, node: Node): boolean {
  try {
    return truthOf(value);
  } catch (error) {
    throw placed(error, node);
  }
}

export function compileCondition(node: Node, environment: Environment): CompiledCondition {
  if (isChain(node)) return compileChain(node, environment);
  const evaluate = compileNode(node, environment);
  return (context) => {
    const value = evaluate(context);
    return value === true || (value !== false && truthAt(value, node));
  };
}

export function compileNode(node: Node, environment: Environment): Evaluator {
  const compile = (child: Node): Evaluator => compileNode(child, environment);
  switch (node.kind) {
    case "literal": {
      const value = literalValue(node);
      return () => value;
    }
    case "variable":
      if (node.name === "DATE") return (context) => dateValue(context.epochDay);
      if (node.name === "TIME") return (context) => new TimeValue("clock", context.msOfDay);
      return (context) => weekdayNumber(weekdayOf(context.epochDay), environment.weekdayZero);
    case "sun":
      return compileSun(node.name, environment);
    case "field": {
      const { name } = node;
      return (context) => readField(context.data, name);
    }
    case "property": {
      const { name } = node;
      if (node.target.kind === "field") {
        const holder = node.target.name;
        return (context) => readField(readField(context.data, holder), name);
      }
      const target = compile(node.target);
      return (context) => readField(target(context), name);
    }
    case "index": {
      const [target, key] = [compile(node.target), compile(node.key)];
      return (context) => readKey(target(context), key(context));
    }
    case "cast": {
      const target = compile(node.target);
      return at(node, (context) => cast(target(context), node.type));
    }
    case "call": {
      const call = resolveCall(node.name, node.args.length, environment);
      if (call instanceof Fault) throw placed(call, node);
      const args = node.args.map(compile);
      return at(node, (context) =>
        call(
          args.map((arg) => arg(context)),
          context.data,
        ),
      );
    }
    case "list": {
      const items = node.items.map(compile);
      if (!node.items.every((item) => item.kind === "literal")) return (context) => items.map((item) => item(context));
      const constant = node.items.map(literalValue);
      return () => constant;
    }
    case "object": {
      const entries = node.entries.map(({ key, value }) => ({ key, value: compile(value) }));
      return (context) => {
        const object = {};
        for (const { key, value } of entries) setField(object, key, value(context));
        return object;
      };
    }
    case "group":
      return compile(node.inner);
    case "minus": {
      const operand = compile(node.operand);
      return at(node, (context) => negate(operand(context)));
    }
    case "arithmetic": {
      const first = compile(node.first);
      const steps = node.steps.map(({ operator, operand }) => ({
        apply: ARITHMETIC[operator].apply,
        operand: compile(operand),
      }));
      // Its own try, since one closure more around so little work shows.
      return (context) => {
        try {
          let value = first(context);
          for (const { apply, operand } of steps) value = apply(value, operand(context));
          return value;
        } catch (error) {
          throw placed(error, node);
        }
      };
    }
    case "not": {
      const operand = compileCondition(node.operand, environment);
      return (context) => !operand(context);
    }
    case "and":
    case "or":
      return compileChain(node, environment);
    case "compare":
      return compileComparison(node, environment);
    default: {
      const holds = compileTest(node, environment);
      return node.negated ? (context) => holds(context) !== true : holds;
    }
  }
}

function compileChain({ kind, operands }: Chain, environment: Environment): CompiledCondition {
  const evaluators = operands.map((operand) => compileNode(operand, environment));
  const decisive = kind === "or";
  return (context) => {
    for (let index = 0; index < evaluators.length; index++) {
      const value = evaluators[index](context);
      if (value === decisive || (value !== !decisive && truthAt(value, operands[index]) === decisive)) return decisive;
    }
    return !decisive;
  };
}

/** Against literals of its own kind a variable can stay a bare number, which saves making a value for it. */
function compileSubject(
  subject: Node,
  others: Node[],
  environment: Environment,
): { read: Evaluator; numbers?: number[] } {
  const name = subject.kind === "variable" ? subject.name : undefined;
  const ownType = name === "DATE" ? "date" : name === "TIME" ? "time" : "weekday";
  const literals = others.filter(isNumeric).filter(({ type }) => type === "number" || type === ownType);
  if (literals.length < others.length) return { read: compileNode(subject, environment) };
  const numbers = literals.map((literal) => literal.value);
  if (name === "DATE") return { read: (context) => context.epochDay * MS_PER_DAY, numbers };
  if (name === "TIME") return { read: (context) => context.msOfDay, numbers };
  return { read: compileNode(subject, environment), numbers };
}

/** The usual test, two plain numbers, answered without a call. Anything else goes to the operator. */
function againstNumber(node: NodeOf<"compare">, read: Evaluator, limit: number): Evaluator {
  const { apply } = COMPARISONS[node.operator];
  const [below, same, above] = [apply(0, 1), apply(0, 0), apply(1, 0)];
  if (node.left.kind === "variable" && node.left.name === "TIME")
    return ({ msOfDay }) => (msOfDay > limit ? above : msOfDay < limit ? below : same);
  const field = fieldName(node.left);
  return (context) => {
    const value = field === undefined ? read(context) : readField(context.data, field);
    const number = numberOf(value);
    if (number !== undefined) {
      if (number > limit) return above;
      if (number < limit) return below;
      if (number === limit) return same;
    }
    try {
      return apply(value, limit);
    } catch (error) {
      throw placed(error, node);
    }
  };
}

/** A bare field is read in place, which saves the commonest tests a call. */
function fieldName(node: Node): string | undefined {
  return node.kind === "field" ? node.name : undefined;
}

function compileComparison(node: NodeOf<"compare">, environment: Environment): Evaluator {
  const { operator } = node;
  const wantsEqual = operator === "=";
  const againstNil = sideAgainstNil(node);
  if (againstNil) {
    const side = compileNode(againstNil, environment);
    return (context) => isNil(side(context)) === wantsEqual;
  }
  const { read, numbers } = compileSubject(node.left, [node.right], environment);
  if (numbers) return againstNumber(node, read, numbers[0]);

  const { apply } = COMPARISONS[operator];
  if ((wantsEqual || operator === "!=") && node.right.kind === "literal" && !isNumeric(node.right)) {
    const constant = node.right.value;
    const isText = typeof constant === "string";
    const field = fieldName(node.left);
    return (context) => {
      const value = field === undefined ? read(context) : readField(context.data, field);
      if (value === constant) return wantsEqual;
      return isText && typeof value === "string" ? !wantsEqual : apply(value, constant);
    };
  }
  const right = compileNode(node.right, environment);
  return at(node, (context) => apply(read(context), right(context)));
}

/** A test before any NOT within it is applied. */
function compileTest(node: Exclude<Test, { kind: "compare" }>, environment: Environment): Evaluator {
  const compile = (child: Node): Evaluator => compileNode(child, environment);
  switch (node.kind) {
    case "between": {
      const { read, numbers } = compileSubject(node.subject, [node.low, node.high], environment);
      if (numbers) {
        const [least, most] = numbers;
        return (context) => {
          const value = read(context);
          return typeof value === "number" && !Number.isNaN(value)
            ? value >= least && value <= most
            : isBetween(value, least, most);
        };
      }
      const [low, high] = [compile(node.low), compile(node.high)];
      return (context) => isBetween(read(context), low(context), high(context));
    }
    case "set":
      return compileSet(node, environment);
    case "match": {
      const { apply } = MATCHES[node.operator];
      const [left, right] = [compile(node.left), compile(node.right)];
      const holds = at(node, (context) => apply(left(context), right(context)));
      const items = node.operator === "IN" && node.right.kind === "list" ? node.right.items : undefined;
      if (!items?.every((item) => item.kind === "literal" && item.type === "string")) return holds;
      // Text among texts, the usual look-up, needs none of the rules for types that meet.
      const texts = items.map(literalValue);
      return (context) => {
        const value = left(context);
        return typeof value === "string" ? texts.includes(value) : apply(value, texts);
      };
    }
    case "blank": {
      const subject = compile(node.subject);
      return at(node, (context) => isBlank(subject(context), environment.blankValues) === (node.state === "BLANK"));
    }
  }
}

function compileSet(node: NodeOf<"set">, environment: Environment): Evaluator {
  const ends = node.members.flatMap(({ first, last }) => [first, last ?? first]);
  const { read, numbers } = compileSubject(node.subject, ends, environment);
  const wrapping = node.members.map(wraps);
  if (numbers && node.subject.kind === "variable") {
    const has = (value: number): boolean => {
      for (let index = 0; index < wrapping.length; index++) {
        const first = numbers[2 * index];
        const last = numbers[2 * index + 1];
        if (wrapping[index] && first > last ? value >= first || value <= last : value >= first && value <= last)
          return true;
      }
      return false;
    };
    if (node.subject.name !== "WEEKDAY") return (context) => has(read(context) as number);
    const byWeekday = [0, 1, 2, 3, 4, 5, 6].map((weekday) => has(weekdayNumber(weekday, environment.weekdayZero)));
    return ({ epochDay }) => byWeekday[weekdayOf(epochDay)];
  }
  const members = node.members.map(({ first, last }) => ({
    first: compileNode(first, environment),
    last: last && compileNode(last, environment),
  }));
  return at(node, (context) => {
    const subject = read(context);
    let found = false;
    // Every member is evaluated, so that a fault in one does not depend on the time of day.
    members.forEach(({ first, last }, index) => {
      if (last ? isInRange(subject, first(context), last(context), wrapping[index]) : isMember(subject, first(context)))
        found = true;
    });
    return found;
  });
}
