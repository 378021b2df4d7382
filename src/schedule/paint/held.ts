import type { Program } from "../../evaluate/settings.ts";
import { type Node, USES } from "../../language/ast.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { Drawing } from "../drawing.ts";
import { covers, leftOnly, mergeEdges, spansOf, uniteEdges } from "../edges.ts";
import { Knowledge } from "../knowledge.ts";
import { patternOn } from "../timetable.ts";
import { type Clause, scopeOf, weekOfNode } from "./clause.ts";
import type { Mark, Repeat, Stroke } from "./paint.ts";
import { isAnniversary, isOneOff, readPlan } from "./plan.ts";

const WEEKLY: Repeat = { kind: "weekly" };

/** What is left of each mark outside the others. It keeps its day, since a morning repeats with its evening. */
function without(marks: readonly Mark[], others: readonly Mark[]): Mark[] {
  return marks.flatMap(({ day, fromMs, toMs }) => {
    const cuts = others.map((other) => [other.fromMs, other.toMs].map((ms) => ms + (other.day - day) * MS_PER_DAY));
    return spansOf(mergeEdges([fromMs, toMs], uniteEdges(cuts), leftOnly)).map(([from, to]) => ({
      day,
      fromMs: from,
      toMs: to,
    }));
  });
}

/** How the clause that turns a time on repeats. */
function repeatAt(program: Program, data: unknown, day: number, msOfDay: number): Repeat {
  const knowledge = Knowledge.of(program);
  const { terms, guards, extras } = readPlan(knowledge);
  const holds = (node: Node): boolean => {
    const table =
      knowledge.table(node) ?? new Drawing(program, data, node).outcome({ fromDay: day, toDay: day + 1 }).on;
    return covers(patternOn(table, day), msOfDay);
  };
  const isOn = ({ factors }: Clause): boolean => factors.every(holds);
  const hosts = guards.every(({ guard }) => !guard || holds(guard)) ? terms.filter(isOn) : [];
  if (hosts.some(({ scope }) => scope.key === "")) return WEEKLY;
  const [host] = hosts;
  if (host ? isOneOff(host) : extras.some(isOn)) return { kind: "dates" };
  if (!host) return WEEKLY;
  if (isAnniversary(host)) return { kind: "yearly" };
  // A condition on the time of day would keep the block from growing.
  const conditions = host.factors.filter((factor) => !(factor.uses & USES.time) && !weekOfNode(knowledge, factor));
  return conditions.length > 0 ? { kind: "when", condition: scopeOf(knowledge, conditions).phrase.text } : WEEKLY;
}

/**
 * A stroke cut down to what it changes. `held` are the blocks that it resizes, moves or copies. Unless another repeat
 * was chosen they keep their own: a December campaign that is made shorter must not start to run all year.
 */
export function narrowStroke(
  program: Program,
  data: unknown,
  { repeat, on = [], off = [] }: Stroke,
  held: readonly Mark[] = [],
): Required<Stroke> {
  // Time that stays on is not erased first, since erasing reaches further than painting puts back.
  const erased = without(off, on);
  const [block] = held;
  if (!block || repeat.kind !== "weekly" || repeat.season) return { repeat, on, off: erased };
  const added = without(on, held);
  // A block can be two clauses end to end, and the one at the end that moves is meant.
  const changedMs = [...added, ...erased].find(({ day }) => day === block.day)?.fromMs ?? block.fromMs;
  const msOfDay = Math.max(block.fromMs, Math.min(changedMs, block.toMs - 1, MS_PER_DAY - 1));
  return { repeat: repeatAt(program, data, block.day, msOfDay), on: added, off: erased };
}
