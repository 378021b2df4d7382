import { fix, guess } from "../base/changes.ts";
import { groupBy } from "../base/maps.ts";
import { isChain, type Node, operandsOf, ungroup } from "../language/ast.ts";
import { print } from "../language/print.ts";
import { balanced } from "../timetable/edges.ts";
import { type Bounds, invertBounds } from "../timetable/knowledge.ts";
import { intersect, isWithin, NEVER, type Timetable, unite, uniteAll } from "../timetable/timetable.ts";
import { isBoilerplate } from "./constant.ts";
import type { Lint } from "./context.ts";
import { removeOperand } from "./overnight.ts";

/** Working out what each clause's neighbours leave open is quadratic, so only short, simple chains pass it down. */
const MOST_NEIGHBOURS = 8;
const MOST_SEGMENTS = 64;
/** Open-ended dates with different hours make a timetable that grows with the square of the rule. */
const MOST_EDGES = 200_000;

function edgeCount({ weeks }: Timetable): number {
  return weeks.reduce((count, week) => count + Math.max(...week.map((pattern) => pattern.length)), 0);
}

/** Where at least one, and at least two, of some clauses hold. A clause within `twice` adds nothing. */
interface Cover {
  once: Timetable;
  twice: Timetable;
}

function joinCovers(a: Cover, b: Cover): Cover {
  return { once: unite(a.once, b.once), twice: unite(unite(a.twice, b.twice), intersect(a.once, b.once)) };
}

/** A clause that changes nothing is often one that was meant to. */
export const redundant: Lint = (context) => {
  const { knowledge } = context;

  /** `settled` is where the rule's answer does not depend on this node. */
  function visit(outer: Node, settled: Timetable): void {
    const node = ungroup(outer);
    // An exception is clearest stated in full, even where the hours around it make part of it moot.
    if (node.kind === "not") visit(node.operand, NEVER);
    if (!isChain(node) || knowledge.isIgnored(node)) return;
    const operands = operandsOf(node, node.kind);
    if (operands.length > MOST_NEIGHBOURS && edgeCount(knowledge.bounds(node).may) > MOST_EDGES) return;
    // By De Morgan an AND is an OR of what each part rules out.
    const decides: Bounds[] = operands.map((operand) =>
      node.kind === "or" ? knowledge.bounds(operand) : invertBounds(knowledge.bounds(operand)),
    );
    const cover = balanced(
      decides.map(({ must }) => ({ once: must, twice: NEVER })),
      joinCovers,
      { once: NEVER, twice: NEVER },
    );
    const spare = unite(cover.twice, settled);
    const seen = new Set<string>();
    const suspects = operands.map(
      (operand, index) =>
        context.isClean(operand) && isWithin(decides[index].may, spare) && !isBoilerplate(context, operand),
    );

    // Of two clauses that say the same, only the later one is spare.
    let kept = suspects.includes(true)
      ? unite(settled, uniteAll(decides.filter((_, index) => !suspects[index]).map(({ must }) => must)))
      : NEVER;
    const isSpare = operands.map((operand, index) => {
      if (decides[index].must !== decides[index].may && context.isClean(operand) && operand.to - operand.from < 500) {
        const text = print(operand);
        if (seen.has(text)) return true;
        seen.add(text);
      }
      if (!suspects[index]) return false;
      if (isWithin(decides[index].may, kept)) return true;
      kept = unite(kept, decides[index].must);
      return false;
    });

    let texts: Map<string, Node[]> | undefined;
    const isCopy = (operand: Node): boolean => {
      texts ??= groupBy(operands, (each) => context.text(each));
      return (texts.get(context.text(operand))?.length ?? 0) > 1;
    };
    operands.forEach((operand, index) => {
      if (isSpare[index]) {
        const message = `This changes nothing: the rest of the rule already ${node.kind === "or" ? "decides these times" : "sees to it"}.`;
        context.report(
          operand,
          {
            code: "redundant",
            severity: "info",
            message,
            // A clause that is spare without being a copy may hold a mistyped date.
            fixes: [(isCopy(operand) ? fix : guess)("Remove it", ...removeOperand(context, operand))],
          },
          [],
        );
      } else if (isChain(ungroup(operand)) || ungroup(operand).kind === "not") {
        const passesDown =
          operands.length <= MOST_NEIGHBOURS && cover.once.weeks.length <= MOST_SEGMENTS && !isSpare.includes(true);
        // An OR passes nothing of its own down: a clause that states its days in full is clearer, overlap or not.
        const others =
          node.kind === "and" && passesDown
            ? decides.filter((_, other) => other !== index).map(({ must }) => must)
            : [];
        visit(operand, uniteAll([settled, ...others]));
      }
    });
  }

  visit(context.program.root, NEVER);
};
