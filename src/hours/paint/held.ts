import type { Program } from "../../evaluate/program.ts";
import { withData } from "../../evaluate/program.ts";
import { type Node, USES } from "../../language/ast.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { covers, leftOnly, mergeEdges, spansOf, uniteEdges } from "../../timetable/edges.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { Tabulator } from "../../timetable/tabulator.ts";
import { patternOn, WEEKDAYS } from "../../timetable/timetable.ts";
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
  const window = { fromDay: day - 6, toDay: day + 7 };
  const holds = (node: Node, onDay = day): boolean =>
    covers(
      patternOn(knowledge.table(node) ?? new Tabulator(withData(program, data), node).tabulate(window).on, onDay),
      msOfDay,
    );
  const isOn = ({ factors }: Clause): boolean => factors.every((factor) => holds(factor));
  const hosts = guards.every(({ guard }) => !guard || holds(guard)) ? terms.filter(isOn) : [];
  if (hosts.some(({ scope }) => scope.key === "")) return WEEKLY;
  const [host] = hosts;
  if (host ? isOneOff(host) : extras.some(isOn)) return { kind: "dates" };
  if (!host) return WEEKLY;
  if (isAnniversary(host)) return { kind: "yearly" };
  // A condition on the time of day would keep the block from growing.
  const conditions = host.factors.filter((factor) => !(factor.uses & USES.time) && !weekOfNode(knowledge, factor));
  if (conditions.length === 0) return WEEKLY;
  const recursWithinAWeek = WEEKDAYS.slice(1)
    .flatMap((step) => [day - step, day + step])
    .some((other) => conditions.every((condition) => holds(condition, other)));
  const onAnyWeekday = !recursWithinAWeek && host.factors.every(({ uses }) => !(uses & USES.weekday));
  return { kind: "when", condition: scopeOf(knowledge, conditions).phrase.text, onAnyWeekday };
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
  // A block can be two clauses end to end. Of those that the stroke touches, the one that repeats least is meant.
  const changed = [...added, ...erased].filter(({ day }) => day === block.day);
  const own =
    (changed.length > 0 ? changed : [block])
      .flatMap(({ fromMs, toMs }) => [fromMs, toMs - 1])
      .map((ms) => Math.max(block.fromMs, Math.min(ms, block.toMs - 1, MS_PER_DAY - 1)))
      .map((msOfDay) => repeatAt(program, data, block.day, msOfDay))
      .find(({ kind }) => kind !== "weekly") ?? WEEKLY;
  const morning = block.toMs > MS_PER_DAY ? repeatAt(program, data, block.day + 1, 0) : undefined;
  const keepsMorning = own.kind === "when" && morning?.kind === "when";
  return { repeat: keepsMorning ? { ...own, morning: morning.condition } : own, on: added, off: erased };
}
