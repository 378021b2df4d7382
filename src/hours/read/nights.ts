import { spend } from "../../base/budget.ts";
import { groupBy } from "../../base/maps.ts";
import { USES } from "../../language/ast.ts";
import { isAllDay, isOffWeek } from "../../timetable/timetable.ts";
import { sunTestsIn, usesOf } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { commentsOf, WHOLE_DAY } from "../hours.ts";
import { mayMeet } from "../layers.ts";
import { eveningBefore, morningPart } from "../midnight.ts";
import { morningsOf, nightsBefore } from "../weeks.ts";
import { ClosedMornings } from "./closed-mornings.ts";
import type { Pair } from "./pairs.ts";
import { findPairs, splitForPairing } from "./pairs.ts";

// Joins each evening to its morning. The closures must then say what they do to the hours after midnight: one that the
// text repeats for the morning closes the whole night, and one that the text applies at midnight goes by the calendar.

interface Night extends Pair {
  /** The hours after midnight, as the wall clock has them. */
  early: Entry;
  eveningClosures: Set<Entry>;
  morningClosures: Entry[];
  closed: ClosedMornings;
}

/** Each closure of the text, as it is to be once nights are whole. */
type Versions = Map<Entry, Entry>;

function nightsOf(entries: readonly Entry[], pairs: readonly Pair[]): Night[] {
  const closures: Entry[] = [];
  const closuresBefore = new Map<Entry, number>();
  for (const entry of entries) {
    if (entry.isOn) closuresBefore.set(entry, closures.length);
    else closures.push(entry);
  }
  const closuresOf = (entry: Entry): Entry[] => {
    const later = closures.slice(closuresBefore.get(entry));
    spend(2 * later.length);
    return [...(entry.except ?? []), ...later];
  };
  return pairs.map((pair) => {
    const early = { when: pair.morning.when, week: morningsOf(pair.week), isOn: true };
    const morningClosures = closuresOf(pair.morning).filter((closure) => mayMeet(early, closure));
    const closed = new ClosedMornings(early, morningClosures);
    return { ...pair, early, eveningClosures: new Set(closuresOf(pair.evening)), morningClosures, closed };
  });
}

function withWholeDays(closure: Entry): Entry {
  if (usesOf(closure.when) & (USES.time | USES.sun)) return closure;
  return { ...closure, week: closure.week.map((pattern) => (isAllDay(pattern) ? WHOLE_DAY : pattern)) };
}

/** The nights whose mornings a version of a closure would cut. */
function nightsCut(nights: readonly Night[], closure: Entry, version: Entry): Night[] {
  return nights.filter((night) => night.eveningClosures.has(closure) && mayMeet(night.early, morningPart(version)));
}

function closedBy(night: Night, versions: Versions): ClosedMornings {
  const cuts = [...night.eveningClosures].flatMap((closure) => versions.get(closure) ?? []).map(morningPart);
  return new ClosedMornings(
    night.early,
    cuts.filter((cut) => mayMeet(night.early, cut)),
  );
}

function chooseVersions(closures: readonly Entry[], nights: readonly Night[]): Versions {
  const versions: Versions = new Map();
  const textAgrees = (cut: readonly Night[], version: Entry): boolean =>
    cut.every(({ closed }) => closed.include(morningPart(version)));
  const idle: Entry[] = [];
  for (const closure of closures) {
    const whole = withWholeDays(closure);
    const cut = nightsCut(nights, closure, whole);
    if (cut.length === 0) idle.push(closure);
    else if (textAgrees(cut, whole)) versions.set(closure, whole);
  }
  const explained = new Map(nights.map((night) => [night, closedBy(night, versions)]));
  for (const closure of closures.filter((each) => !versions.has(each))) {
    const byCalendar = { ...closure, byCalendarDay: true };
    const cut = nightsCut(nights, closure, byCalendar);
    const explainsMore = cut.some((night) => !explained.get(night)?.include(byCalendar));
    if (explainsMore && textAgrees(cut, byCalendar)) versions.set(closure, byCalendar);
  }
  // A closure that meets no night takes along any that is added later.
  for (const closure of idle) if (!versions.has(closure)) versions.set(closure, withWholeDays(closure));
  return versions;
}

/** What cuts a night's morning but not its evening, as closures of that night. Undefined where one cannot be said so. */
function closuresOfMorning(night: Night, versions: Versions): Entry[] | undefined {
  const explained = closedBy(night, versions);
  const closures: Entry[] = [];
  for (const closure of night.morningClosures.filter((each) => !explained.include(each))) {
    const when = closure.when.map(eveningBefore);
    if (!when.every((condition) => condition !== undefined)) return undefined;
    closures.push({ when, week: nightsBefore(closure.week), isOn: false });
  }
  return closures;
}

export function withNightsJoined(given: readonly Entry[], unwanted: ReadonlySet<Entry> = new Set()): Entry[] {
  const entries = unwanted.size === 0 ? splitForPairing(given) : given;
  const { pairs, rests } = findPairs(entries, unwanted);
  const nights = nightsOf(entries, pairs);
  const closures = new Set(entries.flatMap((entry) => (entry.isOn ? (entry.except ?? []) : entry)));
  const versions = chooseVersions([...closures], nights);
  const ownClosures = new Map(nights.map((night) => [night, closuresOfMorning(night, versions)]));
  const unsaid = nights.filter((night) => !ownClosures.get(night)).map(({ morning }) => morning);
  if (unsaid.length > 0) return withNightsJoined(entries, new Set([...unwanted, ...unsaid]));

  const nightsByEvening = groupBy(nights, ({ evening }) => evening);
  const versionOf = (closure: Entry): Entry => versions.get(closure) ?? closure;
  return entries.flatMap((entry) => {
    if (!entry.isOn) return versionOf(entry);
    const except = entry.except?.map(versionOf) ?? [];
    const rest = rests.get(entry);
    const days = rest && isOffWeek(rest) ? [] : [{ ...entry, week: rest ?? entry.week, except }];
    const joined = (nightsByEvening.get(entry) ?? []).map((night) => ({
      ...entry,
      when: [...entry.when, ...sunTestsIn(night.morning.when, "day").map((test) => ({ ...test, endsNight: true }))],
      week: night.week,
      byCalendarDay: night.byCalendarDay,
      except: [...except, ...(ownClosures.get(night) ?? [])],
      morning: { clause: night.morning.clause, comments: commentsOf([night.morning]) },
    }));
    return [...days, ...joined];
  });
}
