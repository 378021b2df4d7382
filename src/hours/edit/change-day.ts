import { USES } from "../../language/ast.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import {
  common,
  contains,
  minus,
  NO_EDGES,
  overlap,
  plus,
  sameEdges,
  spansOf,
  touch,
  uniteEdges,
} from "../../timetable/edges.ts";
import type { DayPattern } from "../../timetable/timetable.ts";
import { ALL_DAY, hasHours, isOvernight, smoothPattern, WEEKDAYS } from "../../timetable/timetable.ts";
import { conditionsKey, usesOf } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { isWholeDay, WHOLE_DAY } from "../hours.ts";
import { inLayerOrder } from "../layers.ts";
import { weekWith } from "../weeks.ts";
import type { Possible } from "./day-hours.ts";
import { hoursFrom, onDay, onDaysOf, shownOn } from "./day-hours.ts";
import { addEntry, takeHours } from "./reshape.ts";
import type { Scope } from "./scope.ts";
import { holdsOn } from "./scope.ts";
import type { ScopedEntries } from "./scoped-entries.ts";
import {
  addOwn,
  liesInHoliday,
  ownHours,
  replaceHours,
  scopedEntries,
  setOwnHours,
  takeOwn,
} from "./scoped-entries.ts";
import { changedUnderSun, followsTheSun } from "./under-sun.ts";

/** What to do to one day, and so to every day of a scope. Times count from that day's midnight. */
export interface DayChange {
  day: number;
  scope: Scope;
  off?: DayPattern;
  on?: DayPattern;
  /** Painted hours are noted whole, so that they outlast the usual hours that they overlap. A block only notes what it gains. */
  isPainted?: boolean;
  /** `off` is a whole block, which goes on every day of the scope however long it is there. */
  takesBlock?: boolean;
}

/** The usual week has nothing under it, so hours are simply added and taken. */
function changeWeek(
  entries: readonly Entry[],
  { day, scope, off = NO_EDGES, on = NO_EDGES }: DayChange,
): readonly Entry[] {
  const weekday = weekdayOf(day);
  const isWeekly = ({ when, isOn }: Entry): boolean => isOn && !(usesOf(when) & USES.date);
  const hasOwnClosures = (entry: Entry): boolean =>
    isWeekly(entry) && hasHours(entry.week[weekday]) && (entry.except ?? []).length > 0;
  // New hours beside an entry that has holidays of its own keep those holidays.
  const { except } = scope.entry ?? entries.find(hasOwnClosures) ?? {};
  const key = conditionsKey(scope.when);
  const isBlock = (entry: Entry): boolean =>
    scope.entry !== undefined && conditionsKey(entry.when) === key && entry.isOn && touch(entry.week[weekday], on);
  // A block that some closures pass by must not grow a part that they cut.
  const passedBy = new Set(entries.slice(0, Math.max(0, entries.findLastIndex(isBlock))));
  const added = { when: scope.when, week: weekWith([weekday], on), isOn: true, except };
  const grown = addEntry(entries, added, (entry) => passedBy.has(entry));
  // Hours that the data keeps off the grid are no part of what was taken hold of.
  const isShown = (entry: Entry): boolean => conditionsKey(entry.when) === key || holdsOn(entry.when, day);
  return takeHours(
    grown,
    (entry) => isWeekly(entry) && !followsTheSun(entry) && isShown(entry),
    weekWith([weekday], minus(off, on)),
  );
}

/** Where all days of the scope have the same hours, it is given the hours that they should have. */
function giveHours(scoped: ScopedEntries, change: DayChange, base: DayPattern, wanted: DayPattern): ScopedEntries {
  const { day, off = NO_EDGES, on = NO_EDGES, isPainted } = change;
  const [ownOn, ownOff] = [true, false].map((isOn) => ownHours(scoped, isOn, weekdayOf(day)));
  const wasClosed = contains(ownOff, ALL_DAY);
  const isAsUsual = sameEdges(wanted, base) && hasHours(base);
  const closesAnew = isWholeDay(off) && (hasHours(base) || !liesInHoliday(scoped));
  if (!isAsUsual && (wasClosed || closesAnew || !contains(wanted, base))) return replaceHours(scoped, wanted);

  const gained = [minus(wanted, base), common(wanted, ownOn), isPainted ? on : NO_EDGES].reduce(plus);
  // Hours that carry an evening past midnight are noted with it, so that the night stays one entry.
  const nights = spansOf(wanted).filter(([, toMs]) => toMs > MS_PER_DAY && isOvernight(gained));
  return setOwnHours(takeOwn(scoped, false, WHOLE_DAY), isAsUsual ? NO_EDGES : plus(gained, nights.flat()));
}

/** Erasing up to an included end takes its last millisecond too, which would otherwise be left behind alone. */
function withSlivers(off: DayPattern, hours: DayPattern): DayPattern {
  return off.map((edge, index) => (index % 2 === 1 && hours.indexOf(edge + 1) % 2 === 1 ? edge + 1 : edge));
}

/** Where the days of the scope differ, or depend on the data, just the marked time is closed or added. */
function markHours(given: ScopedEntries, change: DayChange, base: Possible[], current: Possible[]): ScopedEntries {
  const { day, scope, on = NO_EDGES, isPainted } = change;
  const off = minus(change.off ?? NO_EDGES, on);
  const weekday = weekdayOf(day);
  const everBelow = uniteEdges(base.map(({ may }) => may));
  const alwaysOn = current.map(({ must }) => smoothPattern(must)).reduce(common);
  const gained = isPainted && !contains(alwaysOn, on) ? on : minus(on, alwaysOn);
  const like = scope.entry?.isOn ? scope.entry : undefined;
  const wasClosed = contains(ownHours(given, false, weekday), ALL_DAY);

  let scoped = takeOwn(addOwn(wasClosed ? given : takeOwn(given, false, on), true, gained, like), true, off);
  if (wasClosed && !isWholeDay(off)) return scoped;
  // With all its hours gone a day is closed, and stays so when the week gets longer.
  const below = given.entries.filter(given.isBelow);
  const usual = scope.isOnAnyWeekday ? hoursFrom(below, weekday, onDay(day, "unknown")).may : everBelow;
  const isAllGone = contains(plus(off, ownHours(given, false, weekday)), smoothPattern(usual));
  const hasOwn = hasHours(on) || hasHours(ownHours(scoped, true, weekday));
  const cutsBelow = overlap(off, smoothPattern(everBelow));
  if (!hasOwn && (isWholeDay(change.off ?? NO_EDGES) || (isAllGone && overlap(off, usual))))
    scoped = addOwn(scoped, false, WHOLE_DAY);
  else if (cutsBelow) scoped = addOwn(scoped, false, withSlivers(off, everBelow));
  return scoped;
}

/** The one pattern that some possibilities come down to, if they do. */
function certain(possibilities: readonly Possible[]): DayPattern | undefined {
  const [pattern, ...others] = possibilities.flatMap(({ must, may }) => [must, may]).map(smoothPattern);
  return others.every((other) => sameEdges(other, pattern)) ? pattern : undefined;
}

/** A block with all that it reaches on any day of a scope, short of the other blocks that are shown beside it. */
function atItsLongest(block: DayPattern, days: readonly Possible[], shown: DayPattern): DayPattern {
  const everOn = smoothPattern(uniteEdges(days.map(({ may }) => may)));
  const reach = spansOf(minus(everOn, minus(shown, block))).filter((span) => overlap(span, block));
  return plus(block, reach.flat());
}

/** For a scope whose days differ, as where two seasons overlap. A change may well leave them all alike. */
function changeUnlikeDays(
  scoped: ScopedEntries,
  given: DayChange,
  base: Possible[],
  current: Possible[],
): ScopedEntries {
  const { day, off: marked = NO_EDGES, on = NO_EDGES, takesBlock } = given;
  const off = takesBlock ? atItsLongest(marked, current, shownOn(scoped.entries, day)) : marked;
  const changed = (hours: DayPattern): DayPattern => plus(minus(smoothPattern(hours), off), on);
  const wanted = certain(current.map(({ must, may }) => ({ must: changed(must), may: changed(may) })));
  const cutsBelow = base.some(({ may }) => overlap(smoothPattern(may), minus(off, on)));
  if (wanted && hasHours(wanted) && cutsBelow) return replaceHours(scoped, wanted);
  return markHours(scoped, { ...given, off }, base, current);
}

/** Changes the days of one scope, and no others. Narrower layers stay in force over it. */
export function changeDay(given: readonly Entry[], whole: DayChange): readonly Entry[] {
  const { entries, rest: change } = changedUnderSun(given, whole);
  const { day, scope, off = NO_EDGES, on = NO_EDGES } = change;
  if (scope.kind === "week") return inLayerOrder(changeWeek(entries, change));
  const scoped = scopedEntries(entries, scope, day);
  const isOneDate = scope.kind === "dates";
  const judge = onDaysOf(scope.when, isOneDate ? day : undefined);
  const weekdays = scope.isOnAnyWeekday && !isOneDate ? WEEKDAYS : [weekdayOf(day)];
  const relevant = scoped.entries.filter(
    (entry) => (scoped.isOwn(entry) || scoped.isBelow(entry)) && scoped.isInReach(entry),
  );
  const below = relevant.filter(scoped.isBelow);
  const base = weekdays.map((weekday) => hoursFrom(below, weekday, judge));
  const current = weekdays.map((weekday) => hoursFrom(relevant, weekday, judge));

  const [usual, now] = [certain(base), certain(current)];
  if (!usual || !now) return changeUnlikeDays(scoped, change, base, current).entries;
  const wanted = plus(minus(now, off), on);
  // Clearing a day that is off anyway closes it, against the week that may be painted later.
  const closesAhead = isWholeDay(off) && !hasHours(wanted);
  if (sameEdges(wanted, now) && !closesAhead) return entries;
  return giveHours(scoped, change, usual, wanted).entries;
}
