import { excerpt, RuleError } from "../../language/diagnostic.ts";
import { compile } from "../../rule/compile.ts";
import { orError } from "../../rule/reporting.ts";
import { listText } from "../../time/wording.ts";
import { type DocumentInput, readDocument, type ScheduleRule } from "../document.ts";
import { mistakesIn } from "./mistakes.ts";

export interface ExportRange {
  /** ISO dates in the document's zone, both included. */
  from: string;
  to: string;
}

const MOST_NAMED = 5;

function namesOf(rules: readonly ScheduleRule[]): string {
  const names = rules.slice(0, MOST_NAMED).map(({ name }) => `“${excerpt(name)}”`);
  return listText(rules.length > MOST_NAMED ? [...names, `${rules.length - MOST_NAMED} more`] : names);
}

/** A file that is imported twice brings its ids twice, and a device would keep one playlist of each. */
function sharedIds(rules: readonly ScheduleRule[]): string[] {
  const seen = new Set<string>();
  const repeats = rules.filter(({ id, extra }) => seen.size === seen.add(JSON.stringify(extra.id ?? id)).size);
  return repeats.length > 0
    ? [`An earlier playlist has the same id as ${namesOf(repeats)}. Remove one of each pair.`]
    : [];
}

/** Screenly's playlist JSON, with portable predicates. A range is needed where a rule repeats by the calendar. */
export function exportPlaylists(input: DocumentInput, range?: ExportRange): { text: string; warnings: string[] } {
  const document = readDocument(input);
  const { rules, weekdayZero, data } = document;
  const levelsOf = (some: typeof rules): number[] =>
    [...new Set(some.map(({ priority }) => priority))].sort((a, b) => b - a);
  // A rule that is switched off must not take the one level of priority from those that play.
  const levels = levelsOf(levelsOf(rules).length > 2 ? rules.filter(({ enabled }) => enabled) : rules);
  const demoted = rules.filter(({ enabled, priority }) => enabled && levels.slice(1, -1).includes(priority));
  const warnings =
    levels.length > 2
      ? [
          `These rules have ${levels.length} levels of priority, and a device has two. Only level ${levels[0]} keeps its priority; ${namesOf(demoted)} will play together with the rest.`,
        ]
      : [];
  warnings.push(...sharedIds(rules));

  const playlists = rules.map(({ id, name, source, priority, enabled, extra }) => {
    const predicate = orError(() => {
      const rule = compile(source, { weekdayZero });
      const forAllTime = orError(() => rule.toPortable({ data }));
      if (typeof forAllTime === "string") return forAllTime;
      if (!range || forAllTime.code !== "range-needed") throw forAllTime;
      warnings.push(
        `“${excerpt(name)}” repeats by the calendar, so it is written out as dates. It runs out after ${range.to}.`,
      );
      return rule.toPortable({ ...range, data });
    });
    if (predicate instanceof RuleError)
      throw new RuleError(predicate.code, `${excerpt(name)}: ${predicate.message}`, predicate.diagnostics);
    const isUrgent = levels.length > 1 ? priority >= levels[0] : priority > 0;
    const isLonePlaylist = rules.length === 1 && "playlist_id" in extra && !("id" in extra) && enabled && !isUrgent;
    return isLonePlaylist
      ? { ...extra, ...(name !== "Playlist 1" && { title: name }), predicate }
      : [{ id, ...extra, title: name, predicate, priority: isUrgent, is_enabled: enabled }];
  });
  const [first] = playlists;
  return {
    text: `${JSON.stringify(first && !Array.isArray(first) ? first : playlists.flat(), null, 2)}\n`,
    warnings: [...warnings, ...mistakesIn(document)],
  };
}
