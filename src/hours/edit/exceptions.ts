import { spend } from "../../base/budget.ts";
import { groupBy } from "../../base/maps.ts";
import type { DayRange } from "../../time/calendar.ts";
import { minus, uniteEdges } from "../../timetable/edges.ts";
import { isOffWeek } from "../../timetable/timetable.ts";
import type { Condition, DaySet } from "../conditions.ts";
import { conditionsKey, datesIn, daysAllowed, daysIn, withDays } from "../conditions.ts";
import type { Comment, Entry, Hours } from "../hours.ts";
import { commentFor, commentsOf, nameOf, textOfComment } from "../hours.ts";
import type { Layer, LayerKind } from "../layers.ts";
import { isDayByDay, layersOf } from "../layers.ts";

/** One departure from the usual week, as people would count it: a season, a repeat, or some special days. */
export interface Exception {
  /** Tells it from the others for as long as the text stays the same. */
  key: string;
  kind: Exclude<LayerKind, "week">;
  when: readonly Condition[];
  /** Its closures and its hours. Special days may share one with their neighbours. */
  entries: Entry[];
  name?: Comment;
}

function withOwnClosures(entries: readonly Entry[]): Entry[] {
  return [...new Set(entries.flatMap((entry) => [entry, ...(entry.except ?? [])]))];
}

function exceptionOf(kind: Exception["kind"], when: readonly Condition[], entries: Entry[]): Exception {
  // The hours of a special day may be named apart from a closure that it shares with its neighbours.
  const names = entries.toSorted((a, b) => Number(b.isOn) - Number(a.isOn)).flatMap((entry) => nameOf(entry) ?? []);
  return { key: conditionsKey(when), kind, when, entries, name: names[0] };
}

/** Special days go together where the very same entries hold them. So a closure is told with the hours that replace it. */
function specialDays(layers: readonly Layer[], kind: DaySet["kind"]): Exception[] {
  const othersOf = ({ when }: Layer): Condition[] => when.filter((condition) => condition.kind !== kind);
  const ofKind = layers.filter((layer) => layer.kind === kind);
  return [...groupBy(ofKind, (layer) => conditionsKey(othersOf(layer))).values()].flatMap((alike) => {
    const pairs = alike.flatMap((layer, index) => daysIn(daysAllowed(layer.when, kind)).map((day) => ({ day, index })));
    spend(50 * pairs.length);
    const byDay = [...groupBy(pairs, ({ day }) => day)].sort(([a], [b]) => a - b);
    const rows = groupBy(byDay, ([, holders]) => holders.map(({ index }) => index).join());
    return [...rows.values()].map((row) => {
      const days = uniteEdges(row.map(([day]) => [day, day + 1]));
      const holders = row[0][1].map(({ index }) => alike[index]);
      const entries = holders.flatMap((layer) => layer.entries);
      return exceptionOf(kind, withDays(holders[0].when, { kind, days }), entries);
    });
  });
}

/** Seasons and repeats in the order in which they are laid over the week, then days of every year, then dates. */
export function exceptionsOf({ entries }: Hours): Exception[] {
  const layers = layersOf(withOwnClosures(entries).filter(({ week }) => !isOffWeek(week)));
  const whole = (kind: "season" | "repeat"): Exception[] =>
    layers.filter((layer) => layer.kind === kind).map((layer) => exceptionOf(kind, layer.when, layer.entries));
  return [...whole("season"), ...whole("repeat"), ...specialDays(layers, "yearly"), ...specialDays(layers, "dates")];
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
  const { kind, when, name } = exception;
  const entries = mapEntries(hours, exception, (entry) => {
    if (!isDayByDay(kind)) return [];
    const days = minus(daysAllowed(entry.when, kind), daysAllowed(when, kind));
    return days.length > 0 ? [{ ...entry, when: withDays(entry.when, { kind, days }) }] : [];
  });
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
