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
import type { DayPattern, Week } from "../../timetable/timetable.ts";
import { ALL_DAY, hasHours, isOvernight, smoothPattern, WEEKDAYS } from "../../timetable/timetable.ts";
import type { DaySet } from "../conditions.ts";
import { conditionsKey, daysAllowed, setOfDay, usesOf, withDays } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { isWholeDay, WHOLE_DAY } from "../hours.ts";
import type { Layer } from "../layers.ts";
import { inLayerOrder, isDayByDay, layerOfEach, layersOf, mayMeet, rankOf, weekOfLayer } from "../layers.ts";
import { weekWith } from "../weeks.ts";
import type { Possible } from "./day-hours.ts";
import { hoursFrom, onDay, onDaysOf } from "./day-hours.ts";
import { addEntry, takeHours } from "./reshape.ts";
import type { Scope } from "./scope.ts";

/** What to do to one day, and so to every day of a scope. Times count from that day's midnight. */
export interface DayChange {
  day: number;
  scope: Scope;
  off?: DayPattern;
  on?: DayPattern;
  /** Painted hours are noted whole, so that they outlast the usual hours that they overlap. A block only notes what it gains. */
  isPainted?: boolean;
}

/** The entries as one change sees them. */
interface Setting {
  entries: readonly Entry[];
  scope: Scope;
  /** The hours on each weekday that the change is for. */
  spread(pattern: DayPattern): Week;
  isInReach(entry: Entry): boolean;
  isOwn(entry: Entry): boolean;
  /** Whether the scope's layer lies over an entry. */
  isBelow(entry: Entry): boolean;
}

/** Splits one day out of the entries that list it with others, so that it can have hours of its own. */
function withDayApart(entries: readonly Entry[], kind: DaySet["kind"], day: number): Entry[] {
  const one = setOfDay(kind, day);
  const layers = layerOfEach(entries);
  return entries.flatMap((entry) => {
    const days = daysAllowed(entry.when, kind);
    if (layers.get(entry)?.kind !== kind || !overlap(days, one.days) || entry.byCalendarDay) return entry;
    const week = kind === "dates" ? WEEKDAYS.map(() => entry.week[weekdayOf(day)]) : entry.week;
    const own = { ...entry, when: withDays(entry.when, one), week };
    const rest = minus(days, one.days);
    return rest.length > 0 ? [{ ...entry, when: withDays(entry.when, { kind, days: rest }) }, own] : own;
  });
}

/** The layers that belong under a scope's own: the wider ones, and those of its kind that came first. */
function layersUnder(entries: readonly Entry[], { when, kind, entry }: Scope): Layer[] {
  const layers = layersOf(entries);
  const ownKey = conditionsKey(when);
  // A block's entry may have a condition on the time of day, which its scope has not.
  const blockKey = conditionsKey(entry?.when ?? when);
  const ownTurn = layers.findLastIndex(({ key }) => key === ownKey || key === blockKey);
  const comesFirst = (turn: number): boolean => isDayByDay(kind) || ownTurn < 0 || turn <= ownTurn;
  return layers.filter((layer, turn) => {
    if (layer.key === ownKey) return false;
    return layer.kind === kind ? comesFirst(turn) : rankOf(layer.kind) < rankOf(kind);
  });
}

function settingOf(given: readonly Entry[], { day, scope }: DayChange): Setting {
  const entries = isDayByDay(scope.kind) ? withDayApart(given, scope.kind, day) : given;
  const weekdays = scope.isOnAnyWeekday ? WEEKDAYS : [weekdayOf(day)];
  const reach = { when: scope.when, week: weekWith(weekdays, WHOLE_DAY), isOn: true };
  const isInReach = (entry: Entry): boolean => entry.byCalendarDay || mayMeet(entry, reach);
  const under = new Set(layersUnder(entries, scope).flatMap((layer) => layer.entries));
  // Text that was typed by hand may put a narrower layer before a wider one, and then that too lies under the scope.
  const lastUnder = entries.findLastIndex((entry) => under.has(entry) && entry.isOn && isInReach(entry));
  const key = conditionsKey(scope.when);
  const hasKey = ({ when }: Entry): boolean => conditionsKey(when) === key;
  const below = new Set(
    entries.filter((entry, index) => {
      if (!hasKey(entry)) return under.has(entry) || index < lastUnder;
      // A closure by the calendar also cuts the night before, so changing it would change another day.
      return !entry.isOn && (entry.byCalendarDay || index < lastUnder);
    }),
  );
  return {
    entries,
    scope,
    spread: (pattern) => weekWith(weekdays, pattern),
    isInReach,
    isOwn: (entry) => hasKey(entry) && !below.has(entry),
    isBelow: (entry) => below.has(entry),
  };
}

function takeOwn(setting: Setting, isOn: boolean, hours: DayPattern): Setting {
  const isPicked = (entry: Entry): boolean => entry.isOn === isOn && setting.isOwn(entry);
  return { ...setting, entries: takeHours(setting.entries, isPicked, setting.spread(hours)) };
}

/** `like` is an entry whose own closures the new hours share. */
function addOwn(setting: Setting, isOn: boolean, hours: DayPattern, like?: Entry): Setting {
  const { entries, scope, isOwn, isBelow } = setting;
  const added = {
    when: scope.when,
    week: setting.spread(hours),
    isOn,
    except: like?.except,
    byCalendarDay: like?.byCalendarDay,
  };
  const isUnder = (entry: Entry): boolean => isBelow(entry) || (isOn && isOwn(entry));
  return { ...setting, entries: inLayerOrder(addEntry(entries, added, isUnder)) };
}

function ownHours({ entries, isOwn }: Setting, isOn: boolean, weekday: number): DayPattern {
  return weekOfLayer(entries.filter(isOwn), isOn)[weekday];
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
  return takeHours(grown, isWeekly, weekWith([weekday], minus(off, on)));
}

/** Where all days of the scope have the same hours, it is given the hours that they should have. */
function giveHours(setting: Setting, change: DayChange, base: DayPattern, wanted: DayPattern): Setting {
  const { day, off = NO_EDGES, on = NO_EDGES, isPainted } = change;
  const [ownOn, ownOff] = [true, false].map((isOn) => ownHours(setting, isOn, weekdayOf(day)));
  const wasClosed = contains(ownOff, ALL_DAY);
  const isAsUsual = sameEdges(wanted, base) && hasHours(base);
  // A day with less than its usual hours is closed and given its own, so that later changes of the week pass it by.
  const replaces = !isAsUsual && (wasClosed || isWholeDay(off) || !contains(wanted, base));
  const gained = [minus(wanted, base), common(wanted, ownOn), isPainted ? on : NO_EDGES].reduce(plus);
  // Hours that carry an evening past midnight are noted with it, so that the night stays one entry.
  const nights = spansOf(wanted).filter(([, toMs]) => toMs > MS_PER_DAY && isOvernight(gained));
  const hours = isAsUsual ? NO_EDGES : replaces ? wanted : plus(gained, nights.flat());

  const closed = replaces ? addOwn(setting, false, WHOLE_DAY) : takeOwn(setting, false, WHOLE_DAY);
  return takeOwn(addOwn(closed, true, hours), true, minus(WHOLE_DAY, hours));
}

/** Erasing up to an included end takes its last millisecond too, which would otherwise be left behind alone. */
function withSlivers(off: DayPattern, hours: DayPattern): DayPattern {
  return off.map((edge, index) => (index % 2 === 1 && hours.indexOf(edge + 1) % 2 === 1 ? edge + 1 : edge));
}

/** Where the days of the scope differ, or depend on the data, just the marked time is closed or added. */
function markHours(given: Setting, change: DayChange, base: Possible[], current: Possible[]): Setting {
  const { day, scope, on = NO_EDGES, isPainted } = change;
  const off = minus(change.off ?? NO_EDGES, on);
  const weekday = weekdayOf(day);
  const everBelow = uniteEdges(base.map(({ may }) => may));
  const alwaysOn = current.map(({ must }) => smoothPattern(must)).reduce(common);
  const gained = isPainted && !contains(alwaysOn, on) ? on : minus(on, alwaysOn);
  const like = scope.entry?.isOn ? scope.entry : undefined;
  const wasClosed = contains(ownHours(given, false, weekday), ALL_DAY);

  let setting = takeOwn(addOwn(wasClosed ? given : takeOwn(given, false, on), true, gained, like), true, off);
  if (wasClosed && !isWholeDay(off)) return setting;
  // With all its hours gone a day is closed, and stays so when the week gets longer.
  const below = given.entries.filter(given.isBelow);
  const usual = scope.isOnAnyWeekday ? hoursFrom(below, weekday, onDay(day, "unknown")).may : everBelow;
  const isAllGone = contains(plus(off, ownHours(given, false, weekday)), smoothPattern(usual));
  const hasOwn = hasHours(on) || hasHours(ownHours(setting, true, weekday));
  const cutsBelow = overlap(off, smoothPattern(everBelow));
  if (!hasOwn && (isWholeDay(change.off ?? NO_EDGES) || (isAllGone && overlap(off, usual))))
    setting = addOwn(setting, false, WHOLE_DAY);
  else if (cutsBelow) setting = addOwn(setting, false, withSlivers(off, everBelow));
  return setting;
}

/** The one pattern that some possibilities come down to, if they do. */
function certain(possibilities: readonly Possible[]): DayPattern | undefined {
  const [pattern, ...others] = possibilities.flatMap(({ must, may }) => [must, may]).map(smoothPattern);
  return others.every((other) => sameEdges(other, pattern)) ? pattern : undefined;
}

/** Changes the days of one scope, and no others. Narrower layers stay in force over it. */
export function changeDay(entries: readonly Entry[], change: DayChange): readonly Entry[] {
  const { day, scope, off = NO_EDGES, on = NO_EDGES } = change;
  if (scope.kind === "week") return inLayerOrder(changeWeek(entries, change));
  const setting = settingOf(entries, change);
  const isOneDate = scope.kind === "dates";
  const judge = onDaysOf(scope.when, isOneDate ? day : undefined);
  const weekdays = scope.isOnAnyWeekday && !isOneDate ? WEEKDAYS : [weekdayOf(day)];
  const relevant = setting.entries.filter(
    (entry) => (setting.isOwn(entry) || setting.isBelow(entry)) && setting.isInReach(entry),
  );
  const below = relevant.filter(setting.isBelow);
  const base = weekdays.map((weekday) => hoursFrom(below, weekday, judge));
  const current = weekdays.map((weekday) => hoursFrom(relevant, weekday, judge));

  const [usual, now] = [certain(base), certain(current)];
  if (!usual || !now) return markHours(setting, change, base, current).entries;
  const wanted = plus(minus(now, off), on);
  // Clearing a day that is off anyway closes it, against the week that may be painted later.
  const closesAhead = isWholeDay(off) && !hasHours(wanted);
  if (sameEdges(wanted, now) && !closesAhead) return entries;
  return giveHours(setting, change, usual, wanted).entries;
}
