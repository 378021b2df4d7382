import type { DayRange } from "../../time/calendar.ts";
import { isOffWeek } from "../../timetable/timetable.ts";
import type { Condition, DaySet } from "../conditions.ts";
import { datesIn, daysAllowed } from "../conditions.ts";
import type { Comment, Entry, Hours } from "../hours.ts";
import { commentFor, commentsOf, nameOf, textOfComment } from "../hours.ts";
import type { Layer, LayerKind } from "../layers.ts";
import { kindOf, layersOf, orderMatters, rankOf } from "../layers.ts";

/** One departure from the usual week, as people would count it: a season, a repeat, or some special days. */
export interface Exception {
  /** Tells it from the others for as long as the text stays the same. */
  key: string;
  kind: Exclude<LayerKind, "week">;
  when: readonly Condition[];
  /** Its closures and its hours. */
  entries: Entry[];
  name?: Comment;
}

function withOwnClosures(entries: readonly Entry[]): Entry[] {
  return [...new Set(entries.flatMap((entry) => [entry, ...(entry.except ?? [])]))];
}

/** A closure that is laid over its layer's own hours, as a calendar's event can be, is a thought of its own. */
function thoughtsIn({ entries }: Layer): Entry[][] {
  const thoughts: Entry[][] = [[]];
  for (const entry of entries) {
    const thought = thoughts[thoughts.length - 1];
    if (!entry.isOn && thought.some((earlier) => orderMatters(earlier, entry))) thoughts.push([entry]);
    else thought.push(entry);
  }
  return thoughts;
}

function exceptionsIn(layer: Layer, kind: Exception["kind"]): Exception[] {
  return thoughtsIn(layer).map((entries, index) => {
    // The hours of a special day may be named apart from a closure that stands in a list with others.
    const names = entries.toSorted((a, b) => Number(b.isOn) - Number(a.isOn)).flatMap((entry) => nameOf(entry) ?? []);
    return { key: `${index} ${layer.key}`, kind, when: layer.when, entries, name: names[0] };
  });
}

/** Seasons, repeats and holidays in the order in which they are laid over the week, then days of every year, then dates. */
export function exceptionsOf({ entries }: Hours): Exception[] {
  const layers = layersOf(withOwnClosures(entries).filter(({ week }) => !isOffWeek(week)));
  const ofKind = (kind: Exception["kind"]): Exception[] =>
    layers.filter((layer) => layer.kind === kind).flatMap((layer) => exceptionsIn(layer, kind));
  const byFirstDay = (kind: DaySet["kind"]): Exception[] =>
    ofKind(kind).sort((a, b) => daysAllowed(a.when, kind)[0] - daysAllowed(b.when, kind)[0]);
  return [
    ...ofKind("season"),
    ...ofKind("repeat"),
    ...ofKind("holiday"),
    ...byFirstDay("yearly"),
    ...byFirstDay("dates"),
  ];
}

/** Whether hours of a wider layer pass an exception's closure by. Text that was typed by hand can have them do so. */
export function isPassedBy({ entries }: Hours, exception: Exception): boolean {
  const isWider = ({ when, week }: Entry): boolean => rankOf(kindOf(when, [week])) < rankOf(exception.kind);
  const closures = exception.entries.filter(({ isOn }) => !isOn);
  const lastClosed = entries.findLastIndex((entry) => closures.includes(entry));
  return entries.slice(lastClosed + 1).some((entry) => {
    if (!entry.isOn || entry.except?.some((closure) => closures.includes(closure))) return false;
    return closures.some((closure) => orderMatters(entry, closure)) && isWider(entry);
  });
}

/** Changes an exception's entries, wherever they stand. */
function mapEntries(hours: Hours, exception: Exception, change: (entry: Entry) => Entry[]): Entry[] {
  const own = new Set(exception.entries);
  const visit = (entry: Entry): Entry[] => {
    const changed = own.has(entry) ? change(entry) : [entry];
    return changed.map((each) => (each.except?.length ? { ...each, except: each.except.flatMap(visit) } : each));
  };
  return hours.entries.flatMap(visit);
}

/** Its name goes with it, unless other days still bear that name. Any other comment is kept. */
export function withoutException(hours: Hours, exception: Exception): Hours {
  const { name } = exception;
  const entries = mapEntries(hours, exception, () => []);
  const isStillUsed = name !== undefined && commentsOf(entries).includes(name);
  return { entries, comments: hours.comments.filter((comment) => isStillUsed || comment !== name) };
}

/** A season's dates, where it is just one stretch of them. Only such a season can be picked under Repeat. */
export function datesOfSeason({ kind, when }: Exception): DayRange | undefined {
  const [only, second] = when;
  if (kind !== "season" || second || only.kind !== "dates" || only.days.length !== 2) return undefined;
  return { fromDay: only.days[0], toDay: only.days[1] };
}

/** Gives a season other dates and another name, or none. Its hours stay. */
export function withSeasonChanged(hours: Hours, season: Exception, days: DayRange, name: string): Hours {
  const old = season.name;
  const isRenamed = name.trim() !== (old ? textOfComment(old) : "");
  const added = isRenamed && name.trim() ? [commentFor(name)] : [];
  const named = season.entries.find((entry) => old && entry.comments?.includes(old)) ?? season.entries.at(-1);
  const isKept = (comment: Comment): boolean => !isRenamed || comment !== old;
  const entries = mapEntries(hours, season, (entry) => {
    const comments = [...(entry.comments ?? []).filter(isKept), ...(entry === named ? added : [])];
    return [{ ...entry, when: [datesIn(days)], comments }];
  });
  return { entries, comments: [...hours.comments.filter(isKept), ...added] };
}
