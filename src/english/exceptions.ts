import { remember } from "../base/remember.ts";
import type { Program } from "../evaluate/program.ts";
import { type Clause, substitute } from "../hours/paint/clause.ts";
import { asSpans, type DayException, setExceptions } from "../hours/paint/dated.ts";
import { reread } from "../hours/paint/paint.ts";
import { readPlan, writePlan } from "../hours/paint/plan.ts";
import { styleOf } from "../hours/write/style.ts";
import { USES } from "../language/ast.ts";
import { dateSpanText } from "../time/display.ts";
import { either, mergeEdges, NO_EDGES, spansOf } from "../timetable/edges.ts";
import { Knowledge } from "../timetable/knowledge.ts";
import { hasHours, isAllDay, smoothPattern } from "../timetable/timetable.ts";
import { hoursText } from "./day-words.ts";
import { describe } from "./describe.ts";

export interface Exception {
  when: string;
  what: string;
  /** The comment beside its clause, such as a holiday's name. */
  note?: string;
  /** Its first day, or for one that repeats, a rule that is true whenever it applies. */
  place: number | Program;
  /** The rule's text without it. */
  remove(): string;
}

/** Each is put into words, which a rule with thousands of seasons should not wait for. */
const MOST_REPEATS = 50;
const NO_EXCEPTION: DayException = { cut: NO_EDGES, extra: NO_EDGES };

function effectText({ cut, extra }: DayException, hour12: boolean): string {
  const [lost, gained] = [cut, extra].map((pattern) => hoursText(smoothPattern(pattern), hour12));
  if (isAllDay(cut)) return hasHours(extra) ? `only ${gained}` : "off";
  return [hasHours(cut) && `off ${lost}`, hasHours(extra) && `on ${gained}`].filter(Boolean).join(", ");
}

/** Where a rule departs from its week: dates first, then seasons and repeats. */
export function exceptionsOf(knowledge: Knowledge, hour12: boolean): Exception[] {
  const { program } = knowledge.tabulator;
  const plan = readPlan(knowledge);
  const byDay = new Map<number, DayException>();
  for (const [clauses, part] of [
    [plan.guards, "cut"],
    [plan.extras, "extra"],
  ] as const) {
    for (const [day, pattern] of clauses.flatMap(({ dated }) => [...(dated ?? [])])) {
      const exception = remember(byDay, day, () => ({ ...NO_EXCEPTION }));
      exception[part] = mergeEdges(exception[part], pattern, either);
    }
  }
  const notes = new Map<number, string>();
  for (const { dated, after } of [...plan.guards, ...plan.extras]) {
    for (const day of after && dated ? dated.keys() : []) notes.set(day, after?.slice(2).trim() ?? "");
  }
  const daysByEffect = new Map<string, number[]>();
  for (const [day, exception] of byDay) remember(daysByEffect, effectText(exception, hour12), () => []).push(day);
  const dated = [...daysByEffect].flatMap(([what, days]) =>
    spansOf(asSpans(days)).map(([fromDay, toDay]) => ({
      when: dateSpanText(fromDay, toDay - 1),
      what,
      note: notes.get(fromDay),
      place: fromDay,
      remove: () => {
        const cleared = Array.from({ length: toDay - fromDay }, (_, index) => [fromDay + index, NO_EXCEPTION] as const);
        const without = setExceptions(readPlan(knowledge), new Map(cleared), styleOf(program));
        // A holiday's name goes with it. Other comments that lose their clause are kept at the end.
        const isItsName = (comment: string, index: number): boolean =>
          index >= plan.footer.length && comment.slice(2).trim() === notes.get(fromDay);
        return writePlan({ ...without, footer: without.footer.filter((comment, index) => !isItsName(comment, index)) });
      },
    })),
  );

  const whole =
    (layer: "terms" | "guards") =>
    (clause: Clause): Exception => {
      const isNegatedTest = clause.factors.length === 0;
      const text = isNegatedTest
        ? clause.scope.phrase.text
        : clause.factors.map((factor) => `(${program.source.slice(factor.from, factor.to)})`).join(" AND ");
      const place = reread(program, text);
      const remove = (): string => {
        const footer = [...plan.footer];
        return writePlan({ ...plan, [layer]: substitute(plan[layer], [clause], [], footer), footer });
      };
      return {
        when: describe(Knowledge.of(place), place.root, hour12).slice(0, -1),
        what: layer === "guards" ? "off" : "on",
        place,
        remove,
      };
    };
  const hasUsualWeek = plan.terms.some(({ scope }) => scope.key === "");
  const repeats = hasUsualWeek ? plan.terms.filter(({ factors }) => factors.some(({ uses }) => uses & USES.date)) : [];
  return [
    ...dated.sort((a, b) => a.place - b.place),
    ...plan.guards.filter((guard) => !guard.dated).map(whole("guards")),
    ...repeats.slice(0, MOST_REPEATS).map(whole("terms")),
  ];
}
