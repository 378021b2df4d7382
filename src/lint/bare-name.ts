import { type Fix, fix, guess, replace } from "../base/changes.ts";
import { isCallTo, isVariable, leavesOf, type Node } from "../language/ast.ts";
import { indexOfName, MONTH_NAMES, WEEKDAY_NAMES } from "../time/display.ts";
import type { Lint, LintContext } from "./context.ts";

const SUBJECTS = [
  { names: WEEKDAY_NAMES, text: "$WEEKDAY", isSubject: (node: Node) => isVariable(node, "WEEKDAY") },
  { names: MONTH_NAMES, text: "month($DATE)", isSubject: (node: Node) => isCallTo(node, "month") },
];

/** The test just before a name, if only an OR parts the two. Whatever brackets say, the name belongs in that test. */
function listFix(
  context: LintContext,
  before: Node | undefined,
  leaf: Node,
  isSubject: (node: Node) => boolean,
): Fix[] {
  if (before?.kind !== "compare" || before.operator !== "=" || !isSubject(before.left) || leaf.kind !== "field")
    return [];
  if (!/^\s*(OR|\|\|)\s*$/i.test(context.text({ from: before.to, to: leaf.from }))) return [];
  const list = `${context.text(before.left)} IN {${context.text(before.right)}, ${leaf.name}}`;
  return [fix("List the two", replace({ from: before.from, to: leaf.to }, list))];
}

/** `SAT AND $TIME > 09:00` asks for a data field named SAT. */
export const bareName: Lint = (context) => {
  const leaves = leavesOf(context.program.root);
  for (const [index, leaf] of leaves.entries()) {
    if ((leaf.kind !== "field" && leaf.kind !== "arithmetic") || !context.isClean(leaf)) continue;
    const [, first = "", last] = /^([a-z]+)(?: *- *([a-z]+))?$/i.exec(context.text(leaf)) ?? [];
    const subject = SUBJECTS.find(
      ({ names }) => indexOfName(names, first) >= 0 && indexOfName(names, last ?? first) >= 0,
    );
    if (!subject || context.kinds.sample(leaf) !== undefined) continue;
    const listed = listFix(context, leaves[index - 1], leaf, subject.isSubject);
    // `sun` and `may` could well be fields.
    if (listed.length === 0 && first === first.toLowerCase() && !last && !first.endsWith("day")) continue;
    const test = `${subject.text} ${last ? `IN {${first}..${last}}` : `= ${first}`}`;
    const message = `${context.text(leaf)} stands alone, so it is read as data, which is missing. Write ${test}.`;
    const fixes = listed.length > 0 ? listed : [guess(`Change to ${test}`, replace(leaf, test))];
    context.report(leaf, { code: "unknown-field", message, fixes }, [leaf]);
  }
};
