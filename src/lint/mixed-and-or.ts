import { type Change, fix, insertAt } from "../base/changes.ts";
import { isChain, type Node, type NodeOf } from "../language/ast.ts";
import { balanced } from "../timetable/edges.ts";
import { conditionKey, holdsInEveryCase } from "../timetable/knowledge.ts";
import { ALWAYS, intersect, NEVER, sameTimes, smooth, type Timetable, unite } from "../timetable/timetable.ts";
import type { Lint } from "./context.ts";

/** A left-to-right reading nests twice for each AND after an OR. */
const MOST_NESTED_BRACKETS = 20;

/** What some steps do to the result so far: keep this much of it, then add this. Steps compose, so n cost n log n. */
interface Effect {
  keeps: Timetable;
  adds: Timetable;
}

function leftToRight(chain: NodeOf<"or">, tableOf: (node: Node) => Timetable): Timetable {
  const effects = chain.operands.flatMap((operand): Effect[] => {
    const [first, ...rest] = operand.kind === "and" ? operand.operands : [operand];
    return [
      { keeps: ALWAYS, adds: tableOf(first) },
      ...rest.map((factor) => ({ keeps: tableOf(factor), adds: NEVER })),
    ];
  });
  const compose = (a: Effect, b: Effect): Effect => ({
    keeps: intersect(a.keeps, b.keeps),
    adds: unite(intersect(a.adds, b.keeps), b.adds),
  });
  return balanced(effects, compose, { keeps: ALWAYS, adds: NEVER }).adds;
}

/** AND binds tighter here, but the vendor's grammar lists AND and OR flat, so a device might read left to right. */
export const mixedAndOr: Lint = (context) => {
  const chains = context.nodes.filter(
    (node): node is NodeOf<"or"> => node.kind === "or" && node.operands.slice(1).some(isChain),
  );
  const { knowledge } = context;
  for (const chain of chains.filter((candidate) => !context.isWithinReported(candidate))) {
    const keys = knowledge.unknownLeaves(chain).map((leaf) => conditionKey(leaf).key);
    const readsTheSame = holdsInEveryCase(keys, (isTrue) =>
      sameTimes(
        smooth(knowledge.assuming(chain, isTrue)),
        smooth(leftToRight(chain, (node) => knowledge.assuming(node, isTrue))),
      ),
    );
    if (readsTheSame !== false) continue;

    const ands = chain.operands.filter((operand) => operand.kind === "and");
    const late = ands.filter((operand) => operand !== chain.operands[0]);
    const andFirst = ands.flatMap((operand) => [insertAt(operand.from, "("), insertAt(operand.to, ")")]);
    // Brackets close wherever the word changes, so that no level mixes the two.
    const closings = [
      ...late.map((operand) => operand.operands[0].to),
      ...ands.filter((operand) => operand !== chain.operands.at(-1)).map((operand) => operand.to),
    ];
    const inOrder: Change[] = [
      insertAt(chain.from, "(".repeat(closings.length)),
      ...closings.map((offset) => insertAt(offset, ")")),
    ];
    const fixes = [
      fix("Bracket the AND first", ...andFirst),
      ...(late.length <= MOST_NESTED_BRACKETS ? [fix("Bracket left to right", ...inOrder)] : []),
    ];
    const message =
      "AND and OR are mixed without brackets. Here AND goes first, but a device or a colleague may read left to right and get other times.";
    context.report(late[0], { code: "mixed-and-or", message, fixes }, [chain]);
  }
};
