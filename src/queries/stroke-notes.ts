import { groupBy } from "../base/maps.ts";
import { capitalised, listText } from "../base/prose.ts";
import { weekdaysText } from "../english/day-words.ts";
import { daysText, spansText } from "../english/exception-words.ts";
import { repeatText } from "../english/repeat-words.ts";
import { clauses } from "../english/timetable-words.ts";
import { holidayOn } from "../evaluate/whereabouts.ts";
import { conditionsKey, isOnHolidaysOnly, testsIn, usesOf } from "../hours/conditions.ts";
import { blockAt } from "../hours/edit/blocks.ts";
import type { DayChange } from "../hours/edit/change-day.ts";
import { shownOn } from "../hours/edit/day-hours.ts";
import type { Repeat, Scope } from "../hours/edit/scope.ts";
import { holdsOn } from "../hours/edit/scope.ts";
import type { Stroke, StrokePlan } from "../hours/edit/strokes.ts";
import { followsTheSun } from "../hours/edit/under-sun.ts";
import type { Entry } from "../hours/hours.ts";
import { isWholeDay } from "../hours/hours.ts";
import { layersOf } from "../hours/layers.ts";
import { afterMidnight, beforeMidnight } from "../hours/weeks.ts";
import { USES } from "../language/ast.ts";
import { weekdayOf } from "../time/calendar.ts";
import { dateText, timeSpanText, timeText, WEEKDAY_NAMES } from "../time/display.ts";
import { MS_PER_DAY, toTheMinute } from "../time/units.ts";
import { contains, covers, minus, NO_EDGES, overlap, plus, uniteEdges } from "../timetable/edges.ts";
import { isOneNight } from "../timetable/nights.ts";
import type { DayPattern } from "../timetable/timetable.ts";
import { hasHours, WEEKDAYS } from "../timetable/timetable.ts";

/** A way on from a note: a day to go to, or a further stroke to make. */
export type Offer = { label: string } & ({ day: number } | { stroke: Stroke });

/** What someone should be told about a stroke, because the week in front of them does not show it. */
export interface Note {
  message: string;
  offer?: Offer;
}

export interface StrokeOptions {
  repeat: Repeat;
  hour12: boolean;
}

/** A stroke with the rule on either side of it. */
interface Aftermath extends StrokeOptions, StrokePlan {
  stroke: Stroke;
  before: readonly Entry[];
  after: readonly Entry[];
  hasChanged: boolean;
  holidaysFollow: boolean;
}

/** The days of some changes that share one scope. */
function scopeText(scope: Scope, days: readonly number[], hour12: boolean): string {
  return daysText(scope.when, scope.isOnAnyWeekday ? WEEKDAYS : [...new Set(days.map(weekdayOf))], hour12);
}

/** The days that a block's own entries limit some changes to. Undefined where those are for every week. */
export function narrowedTo(changes: readonly Pick<DayChange, "day" | "scope">[], hour12: boolean): string | undefined {
  const narrow = changes.filter(({ scope }) => scope.kind !== "week");
  const texts = [...groupBy(narrow, ({ scope }) => conditionsKey(scope.when)).values()].map((alike) => {
    const days = alike.map(({ day }) => day);
    return scopeText(alike[0].scope, days, hour12);
  });
  return texts.length > 0 ? clauses(texts) : undefined;
}

const isReplaced = (off: DayPattern, on: DayPattern): boolean => isWholeDay(off) && hasHours(on);

export function summaryOf({ changes, repeat, hour12 }: Aftermath): string {
  const told = (state: string, hoursOfChange: (change: DayChange) => DayPattern): string[] => {
    const some = changes.filter((change) => hasHours(hoursOfChange(change)));
    const hasSun = changes.some(({ scope }) => scope.through);
    const timesText = (pattern: DayPattern): string =>
      isWholeDay(pattern) ? "all day" : spansText(hasSun ? pattern.map(toTheMinute) : pattern, hour12);
    const times = new Set(some.map(hoursOfChange).map(timesText));
    const weekdays = new Set(some.map(({ day }) => weekdayOf(day)));
    return some.length > 0 ? [`${weekdaysText([...weekdays])} ${listText([...times])} ${state}.`] : [];
  };
  const narrowed = repeat.kind === "weekly" ? narrowedTo(changes, hour12) : undefined;
  return [
    ...told("off", ({ off = NO_EDGES, on = NO_EDGES }) => (isReplaced(off, on) ? NO_EDGES : minus(off, on))),
    ...told("on", ({ off = NO_EDGES, on = NO_EDGES }) => (isReplaced(off, on) ? NO_EDGES : on)),
    ...told("instead", ({ off = NO_EDGES, on = NO_EDGES }) => (isReplaced(off, on) ? on : NO_EDGES)),
    `${narrowed ? capitalised(narrowed) : repeatText(repeat)}.`,
  ].join(" ");
}

function leftOutNote({ leftOut: [day], isHeldBySun, stroke }: Aftermath): Note | undefined {
  if (isHeldBySun)
    return {
      message:
        "This block follows the sun, so it stays. Drag one of its edges, or shift it in the rule, as in $SUNSET - 1h.",
    };
  if (day === undefined) return undefined;
  if (stroke.kind === "move")
    return { message: `The block stays: its own conditions leave out ${dateText(day)}. “These dates” moves it once.` };
  return { message: `The block keeps its own conditions, and ${dateText(day)} does not meet them.` };
}

function outsideSeasonNote({ repeat, changes }: Aftermath): Note | undefined {
  if (repeat.kind !== "season") return undefined;
  const { fromDay, toDay } = repeat.days;
  const day = changes.map((change) => change.day).find((each) => each < fromDay || each >= toDay);
  if (day === undefined) return undefined;
  return {
    message: `Painted within the season. ${dateText(day)} is outside the season, so it stays as it is.`,
    offer: { label: "Show the season", day: day < fromDay ? fromDay : toDay - 1 },
  };
}

/** A day's holiday, where the rule has something to say about it. */
function holidayShaping(entries: readonly Entry[], day: number): string | undefined {
  const shaping = entries
    .flatMap((entry) => [entry, ...(entry.except ?? [])])
    .find(({ when }) => isOnHolidaysOnly(when) && holdsOn(when, day));
  const [test] = testsIn(shaping?.when ?? []);
  return test && holidayOn(day, test.program.environment);
}

function holidaysNote({ holidaysFollow }: Aftermath): Note | undefined {
  return holidaysFollow ? { message: "Public holidays have Sunday's hours, and changed too." } : undefined;
}

/** The times that were drawn are those of one day, and other weeks will differ from them. */
function sunNote({ changes, after, hasChanged }: Aftermath): Note | undefined {
  const stillFollows = ({ day, scope }: DayChange): boolean =>
    scope.through !== undefined &&
    scope.kind !== "dates" &&
    after.some((entry) => followsTheSun(entry) && hasHours(entry.week[weekdayOf(day)]));
  return hasChanged && changes.some(stillFollows)
    ? { message: "The sun stays in force, so other weeks may differ." }
    : undefined;
}

/** A narrower layer on a day can keep a change from showing there, while other days of its scope do change. */
function heldBackNote({ changes, before, after, repeat, hasChanged }: Aftermath): Note | undefined {
  const usualWeek = before.filter(({ when }) => !(usesOf(when) & USES.date));
  const isHeldBack = ({ day, scope, off = NO_EDGES, on = NO_EDGES }: DayChange): boolean => {
    // The sun's times on this day are not those of the day from which the block came.
    if (scope.through) return false;
    const shown = shownOn(after, day);
    const addedElsewhere = changes.filter((other) => other.day === day).map((other) => other.on ?? NO_EDGES);
    if (!contains(shown, on) || overlap(shown, minus(off, uniteEdges(addedElsewhere)))) return true;
    return scope.kind === "week" && !overlap(shownOn(before, day), off) && overlap(shownOn(usualWeek, day), off);
  };
  const held = changes.find(isHeldBack);
  if (!held) return undefined;
  const holiday = holidayShaping(after, held.day);
  const fact = `${dateText(held.day)} ${holiday ? `is ${holiday}, and what holidays do stays` : "has an exception, which stays"} in force.`;
  if (repeat.kind === "dates") return { message: fact };
  const others = hasChanged ? "Other days have changed, but " : "";
  return { message: `${others}${fact} Change it with “These dates”, or under Exceptions.` };
}

/** A rule that is on only within a season is easily taken for a usual week while that season is shown. */
function beyondSeasonNote({ changes, before, hour12 }: Aftermath): Note | undefined {
  const painted = changes.find(({ scope, on = NO_EDGES }) => scope.kind === "week" && hasHours(on));
  const layers = layersOf(before.filter(({ isOn }) => isOn));
  if (!painted || layers.some(({ kind }) => kind === "week")) return undefined;
  const season = layers.find(({ kind, when }) => kind === "season" && holdsOn(when, painted.day));
  if (!season) return undefined;
  const days = daysText(season.when, WEEKDAYS, hour12);
  return { message: `Painted for every week, not just for ${days}. To stay within those dates, undo and use Repeat.` };
}

/** The end of the night that starts on a day, as the wall clock has it. */
function nightEndMs(entries: readonly Entry[], day: number): number | undefined {
  const wallHours = (each: number): DayPattern =>
    plus(beforeMidnight(shownOn(entries, each)), afterMidnight(shownOn(entries, each - 1)));
  const morning = afterMidnight(shownOn(entries, day));
  if (morning[0] === 0) return morning[1];
  return isOneNight(wallHours(day), wallHours(day + 1)) ? wallHours(day + 1)[1] : undefined;
}

function turningOff(day: number, toMs: number): Offer {
  return { label: "Turn it off", stroke: { kind: "erase", marks: [{ day, fromMs: 0, toMs }] } };
}

/** A night belongs to the day on which it starts, so clearing the next day is not meant to touch it. */
function nightBeforeNote({ stroke, before, after, hour12 }: Aftermath): Note | undefined {
  if (stroke.kind !== "clear") return undefined;
  const endMs = nightEndMs(before, stroke.day - 1);
  if (endMs === undefined) return undefined;
  const night = `${WEEKDAY_NAMES[weekdayOf(stroke.day - 1)]}'s night`;
  if (nightEndMs(after, stroke.day - 1) !== endMs) return { message: `${night} now ends at midnight.` };
  return { message: `${night} stays on until ${timeText(endMs, hour12)}.`, offer: turningOff(stroke.day, endMs) };
}

/** Erasing takes only what it covers, so an evening can go and leave its small hours behind. */
function morningLeftNote({ stroke, changes, before, after, repeat, hour12 }: Aftermath): Note | undefined {
  const reachesMidnight = changes.findLast(({ off = NO_EDGES }) => covers(off, MS_PER_DAY - 1));
  if (!reachesMidnight || (stroke.kind !== "erase" && stroke.kind !== "clear")) return undefined;
  const day = reachesMidnight.day + 1;
  const endMs = nightEndMs(before, day - 1);
  if (endMs === undefined || !blockAt(after, { day, ms: 0 })) return undefined;
  const when = repeat.kind === "dates" ? dateText(day) : WEEKDAY_NAMES[weekdayOf(day)];
  return {
    message: `The night runs on into ${when}, where ${timeSpanText(0, endMs, hour12)} is still on.`,
    offer: turningOff(day, endMs),
  };
}

/** "Every week" is on the toolbar, so it needs saying when a block's own days were changed in its place. */
function ownDaysNote({ changes, repeat, hour12, hasChanged }: Aftermath): Note | undefined {
  const narrowed = repeat.kind === "weekly" ? narrowedTo(changes, hour12) : undefined;
  if (!narrowed || !hasChanged) return undefined;
  const weekly = changes.filter(({ scope }) => scope.kind === "week").map(({ day }) => weekdayOf(day));
  if (weekly.length === 0) return { message: `Changed only for ${narrowed}.` };
  return { message: `Changed for ${weekdaysText([...new Set(weekly)])} of every week, and for ${narrowed}.` };
}

/** The first note that has something to say. */
export function noteOn(aftermath: Aftermath): Note | undefined {
  const notes = [
    leftOutNote,
    holidaysNote,
    outsideSeasonNote,
    heldBackNote,
    beyondSeasonNote,
    nightBeforeNote,
    morningLeftNote,
    ownDaysNote,
    sunNote,
  ];
  return notes.reduce((found: Note | undefined, note) => found ?? note(aftermath), undefined);
}
