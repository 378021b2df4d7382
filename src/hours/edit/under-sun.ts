import { USES } from "../../language/ast.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/units.ts";
import { common, covers, minus, NO_EDGES, overlap, plus, shifted, spansOf, uniteEdges } from "../../timetable/edges.ts";
import type { DayPattern } from "../../timetable/timetable.ts";
import { ALL_DAY, hasHours, smoothPattern } from "../../timetable/timetable.ts";
import { conditionsKey, isOfSun, sunTestsIn, usesOf, withoutSun } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { WHOLE_DAY } from "../hours.ts";
import { weekWith } from "../weeks.ts";
import type { DayChange } from "./change-day.ts";
import { onDay, shownOn } from "./day-hours.ts";
import { addEntry, takeHours } from "./reshape.ts";
import { holdsOn } from "./scope.ts";

// An entry that follows the sun has hours on the clock, of which the sun lets some through. A stroke sees one day's part
// of them, but is meant for all the year: an edge that the sun made stands for all that lies behind it.

const DAYS_BETWEEN_SAMPLES = 14;
const SAMPLES_IN_A_YEAR = 26;

export function followsTheSun({ when, isOn }: Entry): boolean {
  return isOn && when.some(isOfSun);
}

/** The part of a day and its night that an entry's conditions on the sun let through. */
export function letThrough({ when }: Entry, day: number): DayPattern {
  const judge = onDay(day, "at hand");
  const [today, tomorrow] = (["day", "morning"] as const).map((part, daysOn) =>
    sunTestsIn(when, part).reduce((hours, test) => common(hours, judge(test, daysOn as 0 | 1).must), ALL_DAY),
  );
  return plus(smoothPattern(today), shifted(smoothPattern(tomorrow), MS_PER_DAY));
}

const isMidnight = (ms: number): boolean => ms % MS_PER_DAY === 0;

const middleHour = (fromMs: number, toMs: number): number =>
  Math.min(Math.max(Math.round((fromMs + toMs) / 2 / MS_PER_HOUR) * MS_PER_HOUR, fromMs), toMs);

/** Some hours, with what the sun hides beside each of its edges that they reach. Two edges share what lies between them. */
function widened(hours: DayPattern, through: DayPattern): DayPattern {
  const gaps = [ALL_DAY, shifted(ALL_DAY, MS_PER_DAY)].flatMap((day) => spansOf(minus(day, through)));
  const hidden = gaps.flatMap(([fromMs, toMs]) => {
    const splitMs = [fromMs, toMs].find(isMidnight) ?? middleHour(fromMs, toMs);
    return [
      ...(fromMs < splitMs && covers(hours, fromMs - 1) ? [[fromMs, splitMs]] : []),
      ...(splitMs < toMs && covers(hours, toMs) ? [[splitMs, toMs]] : []),
    ];
  });
  return uniteEdges([hours, ...hidden]);
}

/** Hours past an edge of the sun's are on the clock, and reach into the block so that they meet it in every season. */
function bridged(fixed: DayPattern, block: DayPattern, through: DayPattern): DayPattern {
  const isSunEdge = (edge: number): boolean => !isMidnight(edge) && through.includes(edge);
  const bridges = spansOf(block).flatMap(([fromMs, toMs]) => {
    const [growsUp, growsDown] = [covers(fixed, fromMs - 1), covers(fixed, toMs)];
    const middleMs = middleHour(fromMs, toMs);
    return [
      ...(growsUp && isSunEdge(fromMs) ? [[fromMs, isSunEdge(toMs) ? middleMs : toMs]] : []),
      ...(growsDown && isSunEdge(toMs) ? [[isSunEdge(fromMs) ? middleMs : fromMs, toMs]] : []),
    ];
  });
  return uniteEdges([fixed, ...bridges.filter(([fromMs, toMs]) => fromMs < toMs)]);
}

/** A time that was typed over one of the sun's is that time in every season. */
function withinTypedTimes([fromMs, toMs]: DayPattern, through: DayPattern): DayPattern {
  if (fromMs === undefined) return NO_EDGES;
  return [through.includes(fromMs) ? 0 : fromMs, through.includes(toMs) ? 2 * MS_PER_DAY : toMs];
}

function isEverLetThrough(entry: Entry, day: number, hours: DayPattern): boolean {
  const samples = Array.from({ length: SAMPLES_IN_A_YEAR }, (_, index) => day + index * DAYS_BETWEEN_SAMPLES);
  return samples.some((sample) => overlap(letThrough(entry, sample), hours));
}

/** Makes the part of a change that falls to entries that follow the sun, and gives what is left for the others. */
export function changedUnderSun(
  given: readonly Entry[],
  change: DayChange,
): { entries: readonly Entry[]; rest: DayChange } {
  const { day, scope, off = NO_EDGES, on = NO_EDGES } = change;
  // On one date the sun's times are as fixed as any.
  if (scope.kind === "dates" || !given.some(followsTheSun)) return { entries: given, rest: change };
  const weekday = weekdayOf(day);
  const { entry: held, through = NO_EDGES } = scope;
  const reach = change.takesBlock ? withinTypedTimes(on, through) : WHOLE_DAY;
  const kept = held && followsTheSun(held) ? common(widened(common(on, through), through), reach) : NO_EDGES;
  const erased = minus(off, on);
  let entries = given;
  if (held && hasHours(kept)) {
    const before = new Set(given.slice(0, Math.max(0, given.indexOf(held))));
    const added = { when: held.when, week: weekWith([weekday], kept), isOn: true, except: held.except };
    entries = addEntry(entries, added, (entry) => before.has(entry));
  }

  // A closure takes all hours alike, so it must not reach over those that are not the sun's.
  const fixed = given.filter((entry) => entry.isOn && !followsTheSun(entry)).map(({ week }) => week[weekday]);
  const spared = plus(on, minus(uniteEdges([shownOn(given, day), ...fixed]), off));
  let closed = erased;
  for (const entry of given.filter((each) => followsTheSun(each) && hasHours(each.week[weekday]))) {
    const days = withoutSun(entry.when);
    if (!holdsOn(days, day) || !isEverLetThrough(entry, day, off)) continue;
    const [key, own] = [conditionsKey(entry.when), letThrough(entry, day)];
    const isHeld = held !== undefined && conditionsKey(held.when) === key;
    const taken = minus(widened(off, own), isHeld ? kept : NO_EDGES);
    const isOwn =
      scope.kind === "week" ? !(usesOf(days) & USES.date) : conditionsKey(days) === conditionsKey(scope.when);
    const isAlike = (each: Entry): boolean => each.isOn && conditionsKey(each.when) === key;
    if (isOwn) entries = takeHours(entries, isAlike, weekWith([weekday], taken));
    else closed = plus(closed, minus(common(taken, entry.week[weekday]), spared));
  }
  if (!held || !followsTheSun(held)) return { entries, rest: { ...change, off: plus(off, closed) } };
  const block = common(through, plus(on, minus(held.week[weekday], off)));
  return { entries, rest: { ...change, off: closed, on: bridged(minus(on, through), block, through) } };
}
