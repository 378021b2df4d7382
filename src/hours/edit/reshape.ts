import { groupBy } from "../../base/maps.ts";
import { common, lengthOf, minus, NO_EDGES, overlap, sameEdges, touch } from "../../timetable/edges.ts";
import { groupByHours } from "../../timetable/outline.ts";
import type { DayPattern, Week } from "../../timetable/timetable.ts";
import { hasHours, isOffWeek, isOvernight, smoothPattern } from "../../timetable/timetable.ts";
import type { Entry } from "../hours.ts";
import { daysKey } from "../hours.ts";
import { mayMeet, orderMatters } from "../layers.ts";
import { combineWeeks, partsOf, uniteWeeks, weekdaysIn } from "../weeks.ts";

// Adds hours to entries and takes them away. Only the entries that are touched are made anew, so the others keep their text.

/** Entries of one family differ in their hours alone, and can share them out in any way. */
function familyOf(entry: Entry): string {
  return `${entry.isOn} ${entry.byCalendarDay ?? false} ${daysKey(entry)}`;
}

function sharedMs(left: Week, right: Week): number {
  return left.reduce((sum, pattern, weekday) => sum + lengthOf(common(pattern, right[weekday])), 0);
}

/** Entries for a week, in place of some old ones. Each old one's comments and wording go to the part that is most like it. */
function succeeding(old: readonly Entry[], week: Week, { when, isOn, byCalendarDay, except }: Entry): Entry[] {
  const parts = partsOf(week);
  const heirOf = (entry: Entry): Week =>
    parts.reduce((best, part) => (sharedMs(part, entry.week) > sharedMs(best, entry.week) ? part : best));
  const bequests = groupBy(parts.length > 0 ? old : [], heirOf);
  return parts.map((part) => {
    const forebears = bequests.get(part) ?? [];
    const comments = [...new Set(forebears.flatMap((entry) => entry.comments ?? []))];
    const { clause } = forebears[0] ?? old[0] ?? {};
    const morning = forebears.find((entry) => entry.morning)?.morning;
    return { when, week: part, isOn, byCalendarDay, except, comments, clause, morning };
  });
}

const looksTheSame = (left: DayPattern, right: DayPattern): boolean =>
  sameEdges(smoothPattern(left), smoothPattern(right));

/** Whether an entry and some hours would be told as one: they meet, or they have the same times or the same weekdays. */
function belongTogether(entry: Entry, week: Week): boolean {
  if (entry.week.some((pattern, weekday) => touch(smoothPattern(pattern), week[weekday]))) return true;
  const [own, second] = groupByHours(entry.week);
  if (!own || second) return false;
  return partsOf(week)
    .flatMap(groupByHours)
    .some(({ weekdays, pattern }) => {
      if (isOvernight(pattern) !== isOvernight(own.pattern)) return false;
      // A comment names its own days, so no others are added under it.
      return sameEdges(weekdays, own.weekdays) || (looksTheSame(pattern, own.pattern) && !entry.comments?.length);
    });
}

/** The entries of one family that stand together with one of them, with nothing of the opposite effect in between. */
function peersOf(entries: readonly Entry[], index: number): Entry[] {
  const member = entries[index];
  const start = entries.findLastIndex(({ isOn }, at) => at < index && isOn !== member.isOn) + 1;
  const end = entries.findIndex(({ isOn }, at) => at > index && isOn !== member.isOn);
  const family = familyOf(member);
  return entries.slice(start, end < 0 ? undefined : end).filter((entry) => familyOf(entry) === family);
}

/** Gives one entry other hours on some weekdays, and joins it with the peers that it then belongs with. */
function reshaped(entries: readonly Entry[], entry: Entry, changed: Week, weekdays: readonly number[]): Entry[] {
  const peers = peersOf(entries, entries.indexOf(entry));
  const onChangedDays = (week: Week): Week => week.map((pattern, day) => (weekdays.includes(day) ? pattern : NO_EDGES));
  // A changed day loses the stray millisecond of an included end, unless other days have these very hours with it.
  const known = peers.flatMap(({ week }) => week.filter((_, weekday) => !weekdays.includes(weekday)));
  const tidied = (pattern: DayPattern): DayPattern =>
    entry.isOn ? (known.find((other) => looksTheSame(other, pattern)) ?? smoothPattern(pattern)) : pattern;
  const tidiedWeek = (week: Week): Week =>
    week.map((pattern, day) => (weekdays.includes(day) ? tidied(pattern) : pattern));

  const old = new Set([entry]);
  let week = tidiedWeek(changed);
  for (let size = 0; size < old.size; ) {
    size = old.size;
    const joining = peers.filter((peer) => !old.has(peer) && belongTogether(peer, onChangedDays(week)));
    for (const peer of joining) old.add(peer);
    week = tidiedWeek(uniteWeeks([week, ...joining.map((peer) => peer.week)]));
  }
  const inOrder = entries.filter((each) => old.has(each));
  const successors = succeeding(
    inOrder.filter((each) => each.clause || each.comments?.length),
    week,
    entry,
  );
  return entries.flatMap((each) => (each === inOrder[0] ? successors : old.has(each) ? [] : each));
}

/** Takes some hours out of each entry that is picked. */
export function takeHours(
  entries: readonly Entry[],
  isPicked: (entry: Entry) => boolean,
  hours: Week,
): readonly Entry[] {
  const hasSome = (entry: Entry): boolean =>
    isPicked(entry) && entry.week.some((pattern, weekday) => overlap(smoothPattern(pattern), hours[weekday]));
  let result = entries;
  for (let entry = result.find(hasSome); entry; entry = result.find(hasSome)) {
    // What is left of a closure must not be the lone millisecond by which it outlasted an included end.
    const rest = combineWeeks(entry.week, hours, (own, taken) =>
      hasHours(taken) ? minus(smoothPattern(own), taken) : own,
    );
    result = reshaped(result, entry, rest, weekdaysIn(hours));
  }
  return result;
}

/**
 * Adds an entry after all that it must be laid over, and before all else that it would disturb. Where its family stands
 * there already, it joins them.
 */
export function addEntry(
  entries: readonly Entry[],
  added: Entry,
  isBelow: (entry: Entry) => boolean,
): readonly Entry[] {
  if (isOffWeek(added.week)) return entries;
  const earliest = entries.findLastIndex((entry) => isBelow(entry) && orderMatters(entry, added)) + 1;
  const family = familyOf(added);
  // Hours that follow a closure would also be laid over any narrower closure that it has passed.
  const isNarrowerClosure = (entry: Entry): boolean =>
    !added.isOn && !entry.isOn && !isBelow(entry) && familyOf(entry) !== family && mayMeet(entry, added);
  const blocker = entries.findIndex(
    (entry, index) => index >= earliest && (orderMatters(entry, added) || isNarrowerClosure(entry)),
  );
  const latest = blocker < 0 ? entries.length : blocker;
  const relative = entries.findIndex(
    (entry, index) => index >= earliest && index < latest && familyOf(entry) === family,
  );
  const placed = entries.toSpliced(relative < 0 ? latest : relative + 1, 0, added);
  const had = uniteWeeks(peersOf(placed, placed.indexOf(added)).flatMap((peer) => (peer === added ? [] : [peer.week])));
  if (isOffWeek(combineWeeks(added.week, had, minus))) return entries;
  return reshaped(placed, added, added.week, weekdaysIn(added.week));
}
