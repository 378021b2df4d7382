import { excerpt, RuleError } from "../../language/diagnostic.ts";
import { compile } from "../../rule/compile.ts";
import { orError } from "../../rule/reporting.ts";
import { type DocumentInput, readDocument } from "../document.ts";
import { mistakesIn } from "./mistakes.ts";

export interface ExportRange {
  /** ISO dates in the document's zone, both included. */
  from: string;
  to: string;
}

/** Screenly's playlist JSON, with portable predicates. A range is needed where a rule repeats by the calendar. */
export function exportPlaylists(input: DocumentInput, range?: ExportRange): { text: string; warnings: string[] } {
  const document = readDocument(input);
  const { rules, weekdayZero, data } = document;
  const levelsOf = (some: typeof rules): number[] =>
    [...new Set(some.map(({ priority }) => priority))].sort((a, b) => b - a);
  // A rule that is switched off must not take the one level of priority from those that play.
  const levels = levelsOf(levelsOf(rules).length > 2 ? rules.filter(({ enabled }) => enabled) : rules);
  const warnings =
    levels.length > 2
      ? [
          `These rules have ${levels.length} levels of priority, and a device has two. Only level ${levels[0]} keeps its priority; the others will play together.`,
        ]
      : [];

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
