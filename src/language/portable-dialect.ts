import type { Span } from "../base/changes.ts";
import type { Finding } from "../base/errors.ts";
import { excerpt } from "../base/prose.ts";
import { childrenOf, leavesOf, type Node, type Parsed, textOf } from "./ast.ts";
import { tokenize } from "./tokens.ts";

const PORTABLE_TOKEN = /^(AND|OR|NOT|BETWEEN|IN|TRUE|FALSE|\$DATE|\$TIME|\$WEEKDAY|[<>]=?|[=(){},-]|\d+)$/;
const DEVICE_SPELLING = new Map(Object.entries({ "&&": "AND", "||": "OR", "!": "NOT", "==": "=" }));

function isInteger(node: Node): boolean {
  return node.kind === "literal" && /^-?\d+$/.test(node.text);
}

/** Why a device would refuse this leaf, and the smallest part of it that is to blame. */
export function portableFault(leaf: Node): { span: Span; reason: string } | undefined {
  if (leaf.kind === "literal" && leaf.type === "boolean") {
    return leaf.text ? undefined : { span: leaf, reason: "an empty rule: write TRUE" };
  }
  if (leaf.kind !== "compare" && leaf.kind !== "between" && leaf.kind !== "set") {
    return { span: leaf, reason: "it only compares $DATE, $TIME or $WEEKDAY with whole numbers" };
  }
  const [subject, ...values] = childrenOf(leaf);
  if (subject.kind !== "variable") return { span: subject, reason: "it needs $DATE, $TIME or $WEEKDAY on the left" };
  const other = values.find((value) => !isInteger(value));
  if (other) return { span: other, reason: "it needs a whole number here" };
  if (leaf.kind === "compare" ? leaf.operator === "!=" : leaf.negated)
    return { span: leaf, reason: "it needs NOT in front of the whole test" };
  const range = leaf.kind === "set" && leaf.members.find((member) => member.last);
  if (range)
    return { span: { from: range.first.from, to: range.last?.to ?? leaf.to }, reason: "it has no ranges in sets" };
  return undefined;
}

/** What keeps a rule from being exactly the vendor's grammar. */
export function portableErrors({ source, root }: Parsed): Finding[] {
  const errors: Finding[] = [];
  const refuse = (span: Span, reason: string): void => {
    const text = excerpt(textOf(source, span)).trim();
    const message = text ? `A device cannot read “${text}”: ${reason}.` : `A device cannot read ${reason}.`;
    errors.push({ code: "not-portable", message, from: span.from, to: span.to });
  };

  const refusedLeaves: Span[] = [];
  for (const leaf of leavesOf(root)) {
    const fault = portableFault(leaf);
    if (!fault) continue;
    refuse(fault.span, fault.reason);
    refusedLeaves.push(leaf);
  }

  let leafIndex = 0;
  for (const token of tokenize(source)) {
    while (refusedLeaves[leafIndex]?.to <= token.from) leafIndex++;
    if (refusedLeaves[leafIndex]?.from <= token.from || PORTABLE_TOKEN.test(token.text)) continue;
    refuse(
      token,
      token.name === "Comment"
        ? "it has no comments"
        : `write ${DEVICE_SPELLING.get(token.text) ?? token.text.toUpperCase()}`,
    );
  }

  const space = errors.length === 0 && /[^\x20-\x7e\t\r\n]/.exec(source);
  if (space) refuse({ from: space.index, to: space.index + 1 }, "this special space: use an ordinary one");
  return errors;
}
