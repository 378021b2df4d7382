import { spend } from "../base/budget.ts";
import { groupBy } from "../base/maps.ts";
import { COMPARISONS, isInRange } from "../evaluate/comparison.ts";
import { FUNCTIONS_BY_NAME } from "../evaluate/functions.ts";
import type { Value } from "../evaluate/values.ts";
import {
  childrenOf,
  isCallTo,
  isChain,
  isTest,
  type Literal,
  leavesOf,
  type Node,
  USES,
  ungroup,
  wraps,
} from "../language/ast.ts";
import { comparedIn } from "../language/names.ts";
import { print } from "../language/print.ts";

// Conditions that set one subject against written values change their answer only at those values. So trying each
// of them, and one between each two, proves what the conditions can do together.

/** A leaf as its subject and the values that it is set against. A flag is set against TRUE. */
function partsOf(leaf: Node): { subject: Node; values: Literal["value"][]; types: string[] } | undefined {
  if (!isTest(leaf)) return leaf.uses & USES.data ? { subject: leaf, values: [true], types: ["boolean"] } : undefined;
  if (leaf.kind === "blank" || leaf.kind === "match") return undefined;
  const operands = childrenOf(leaf).map(ungroup);
  const literals = operands.filter((operand) => operand.kind === "literal");
  const subject = operands.find((operand) => operand.kind !== "literal");
  if (!subject || literals.length !== operands.length - 1 || comparedIn(leaf).length !== operands.length)
    return undefined;
  if (subject !== operands[0] && leaf.kind !== "compare") return undefined;
  const types = literals.map(({ type }) => (type === "month" || type === "weekday" ? "number" : type));
  return { subject, values: literals.map(({ value }) => value), types };
}

function holdsFor(outer: Node, value: Value): boolean {
  const node = ungroup(outer);
  const read = (operand: Node): Value => {
    const inner = ungroup(operand);
    return inner.kind === "literal" ? inner.value : value;
  };
  spend(10 * childrenOf(node).length);
  if (isChain(node)) return node.operands[node.kind === "and" ? "every" : "some"]((part) => holdsFor(part, value));
  if (node.kind === "not") return !holdsFor(node.operand, value);
  if (node.kind === "compare") return COMPARISONS[node.operator].apply(read(node.left), read(node.right)) === true;
  if (node.kind !== "between" && node.kind !== "set") return value === true;
  const members = node.kind === "set" ? node.members : [{ first: node.low, last: node.high }];
  const isIn = members.some((member) => {
    const [first, last] = [read(member.first), read(member.last ?? member.first)];
    return first === value && last === value
      ? true
      : isInRange(value, first, last, node.kind === "set" && wraps(member));
  });
  return isIn !== node.negated;
}

function valuesToTry(subject: Node, written: Literal["value"][]): Value[] {
  const missing = subject.uses & USES.data ? [undefined] : [];
  if (written.every((value) => typeof value === "string"))
    return [...missing, "", ...written, ...written.map((text) => `${text}\0`)];
  if (!written.every((value) => typeof value === "number")) return [...missing, true, false];
  const sorted = [...new Set(written)].sort((a, b) => a - b);
  const near = sorted.flatMap((value, index) => [
    value - 1,
    value,
    value + 1,
    (value + (sorted[index + 1] ?? value)) / 2,
  ]);
  const range =
    subject.kind === "call" && !(subject.uses & USES.data) ? FUNCTIONS_BY_NAME.get(subject.name)?.range : undefined;
  const [least, most] = range ?? [-Infinity, Infinity];
  if (!range && !isCallTo(subject, "year")) return [...missing, ...near];
  return [...missing, ...(range ?? []), ...near.map(Math.floor).filter((value) => value >= least && value <= most)];
}

/** Whether some conditions on one subject, such as a field, keep these operands from all giving an answer at once. */
export function subjectRulesOut(operands: readonly Node[], answer: boolean): boolean {
  const read = operands.flatMap((operand) => {
    const parts = leavesOf(operand).map(partsOf);
    if (!parts.every((part) => part !== undefined)) return [];
    const keys = new Set(parts.flatMap(({ subject, types }) => types.map((type) => `${type} ${print(subject)}`)));
    const [key] = keys;
    // These have rules of their own for what they equal.
    const isPlain = keys.size === 1 && !/^(nil|monthDay) /.test(key);
    return isPlain ? [{ operand, key, subject: parts[0].subject, values: parts.flatMap(({ values }) => values) }] : [];
  });
  return [...groupBy(read, ({ key }) => key).values()].some((alike) => {
    const tried = valuesToTry(
      alike[0].subject,
      alike.flatMap(({ values }) => values),
    );
    return !tried.some((value) => alike.every(({ operand }) => holdsFor(operand, value) === answer));
  });
}
