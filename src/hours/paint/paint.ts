import { remember } from "../../base/remember.ts";
import { type Program, parseProgram } from "../../evaluate/program.ts";
import { operandsOf } from "../../language/ast.ts";
import { civilDateOf, type DayRange, daysLeftInMonth, nthInMonth, weekdayOf } from "../../time/calendar.ts";
import { MONTH_NAMES } from "../../time/display.ts";
import { isoDate } from "../../time/iso.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { either, mergeEdges, NO_EDGES } from "../../timetable/edges.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { ALL_DAYS, ALWAYS, type DayPattern, everyDay, patternOn, WEEKDAYS } from "../../timetable/timetable.ts";
import { ofDayBefore } from "../write/day-before.ts";
import { nameLiteral, type Style, styleOf } from "../write/style.ts";
import { writeDates } from "../write/writing.ts";
import { EVERY_WEEK, type Line, scopeOf } from "./clause.ts";
import { paintDates } from "./dated.ts";
import { type Plan, readPlan, writePlan } from "./plan.ts";
import { paintRecurring } from "./recurring.ts";

/** When else a painted day's hours apply. */
export type Repeat =
  | { kind: "dates" }
  | { kind: "weekly"; season?: DayRange }
  | { kind: "fortnightly"; weekStartDay: number }
  | { kind: "monthly"; fromEnd?: boolean }
  | { kind: "yearly" }
  | {
      kind: "when";
      condition: string;
      /** The condition on the hours after midnight, where the rule already has one. */
      morning?: string;
      /** For a condition that picks single days, such as the 27th, whatever their weekday. */
      onAnyWeekday?: boolean;
    };

/** Wall-clock time on one day. What lies past 24:00 is its night. */
export interface Mark {
  day: number;
  fromMs: number;
  toMs: number;
}

/** One gesture. Moving or resizing a block turns some time off and then some on. */
export interface Stroke {
  repeat: Repeat;
  off?: readonly Mark[];
  on?: readonly Mark[];
}

interface Piece {
  day: number;
  hours: DayPattern;
  /** 1 for the hours after midnight, which repeat with the evening before them. */
  daysLate: number;
}

function piecesOf(marks: readonly Mark[]): Piece[] {
  return marks
    .flatMap(({ day, fromMs, toMs }) => [
      { day, hours: [fromMs, Math.min(toMs, MS_PER_DAY)], daysLate: 0 },
      { day: day + 1, hours: [Math.max(0, fromMs - MS_PER_DAY), toMs - MS_PER_DAY], daysLate: 1 },
    ])
    .filter(({ hours }) => hours[0] < hours[1]);
}

/** The test that picks the days on which a piece repeats; empty for every week. */
function scopeText(program: Program, repeat: Repeat, { day, daysLate }: Piece, style: Style): string {
  switch (repeat.kind) {
    case "dates":
      return "";
    case "weekly": {
      if (!repeat.season) return "";
      const days = [repeat.season.fromDay, repeat.season.toDay].map((edge) =>
        edge === ALL_DAYS.fromDay || edge === ALL_DAYS.toDay ? edge : edge + daysLate,
      );
      return writeDates(days, style).text;
    }
    case "fortnightly":
      return `weeks_since($DATE, ${isoDate(repeat.weekStartDay + 7 * Math.floor((day - repeat.weekStartDay) / 7))}) % 2 = 0`;
    case "monthly": {
      const date = daysLate ? "$DATE - 1d" : "$DATE";
      return repeat.fromEnd
        ? `nth_last(${date}) = ${Math.floor(daysLeftInMonth(day - daysLate) / 7) + 1}`
        : `nth(${date}) = ${nthInMonth(day - daysLate)}`;
    }
    case "when": {
      if (!daysLate) return repeat.condition;
      if (repeat.morning) return repeat.morning;
      const condition = reread(program, repeat.condition);
      return ofDayBefore(Knowledge.of(condition), condition.root).text;
    }
    case "yearly": {
      const date = civilDateOf(day - daysLate);
      const isUnsteady = daysLate > 0 && date.month === 2 && date.day >= 28;
      const named = isUnsteady ? date : civilDateOf(day);
      return `$DATE${isUnsteady ? " - 1d" : ""} = ${nameLiteral(MONTH_NAMES[named.month - 1])} ${named.day}`;
    }
  }
}

export function reread({ environment }: Program, source: string): Program {
  return parseProgram(source, environment);
}

/** Erasing up to an included end takes its last millisecond too, which would otherwise be left behind alone. */
function withSliver(knowledge: Knowledge, { day, hours: [fromMs, toMs] }: Piece): DayPattern {
  const { may } = knowledge.bounds(knowledge.tabulator.program.root);
  const edge = patternOn(may, day).indexOf(toMs + 1);
  return edge % 2 === 1 ? [fromMs, toMs + 1] : [fromMs, toMs];
}

function paintScope(
  program: Program,
  repeat: Repeat,
  text: string,
  pieces: Piece[],
  on: boolean,
  style: Style,
): string {
  const knowledge = Knowledge.of(program);
  const plan = readPlan(knowledge);
  const hoursByDay = new Map<number, DayPattern>();
  for (const piece of pieces) {
    const day = repeat.kind === "dates" ? piece.day : weekdayOf(piece.day);
    hoursByDay.set(
      day,
      mergeEdges(hoursByDay.get(day) ?? NO_EDGES, on ? piece.hours : withSliver(knowledge, piece), either),
    );
  }
  let painted: Plan<Line>;
  if (repeat.kind === "dates") painted = paintDates({ knowledge, style }, plan, hoursByDay, on);
  else {
    const week =
      repeat.kind === "yearly" || (repeat.kind === "when" && repeat.onAnyWeekday)
        ? everyDay([...hoursByDay.values()][0])
        : WEEKDAYS.map((weekday) => hoursByDay.get(weekday) ?? NO_EDGES);
    const days = text ? Knowledge.of(reread(program, text)) : undefined;
    const root = days?.tabulator.program.root;
    const scope =
      days && root
        ? { ...scopeOf(days, operandsOf(root, "and")), may: days.bounds(root).may }
        : { ...EVERY_WEEK, may: ALWAYS };
    painted = paintRecurring({ knowledge, style }, plan, scope, week, on);
  }
  const layers = ["terms", "guards", "extras"] as const;
  const isUnchanged = layers.every(
    (layer) =>
      painted[layer].length === plan[layer].length &&
      painted[layer].every((line, index) => line === plan[layer][index]),
  );
  return isUnchanged ? program.source : writePlan(painted);
}

/** The rule's text after a stroke. An empty rule counts as off here, so that the first stroke replaces it. */
export function paint(original: Program, { repeat, off = [], on = [] }: Stroke): string {
  const style = styleOf(original);
  let program = original;
  for (const [marks, turnsOn] of [
    [off, false],
    [on, true],
  ] as const) {
    const byScope = new Map<string, Piece[]>();
    for (const piece of piecesOf(marks))
      remember(byScope, scopeText(program, repeat, piece, style), () => []).push(piece);
    for (const [text, pieces] of byScope)
      program = reread(program, paintScope(program, repeat, text, pieces, turnsOn, style));
  }
  return program.source;
}
