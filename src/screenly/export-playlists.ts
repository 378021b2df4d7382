import { orError, RuleError } from "../base/errors.ts";
import { excerpt, listText } from "../base/prose.ts";
import { compile } from "../rule/compile.ts";
import type { ExportRange } from "../schedule/active-times.ts";
import { type DocumentInput, documentEnvironment, readDocument, type ScheduleRule } from "../schedule/document.ts";
import { mistakesIn } from "../schedule/mistakes.ts";

const MOST_NAMED = 5;

function namesOf(rules: readonly ScheduleRule[]): string {
  const names = rules.slice(0, MOST_NAMED).map(({ name }) => `“${excerpt(name)}”`);
  return listText(rules.length > MOST_NAMED ? [...names, `${rules.length - MOST_NAMED} more`] : names);
}

/** A file that is imported twice brings its ids twice, and a device would keep one playlist of each. */
function sharedIds(rules: readonly ScheduleRule[]): string[] {
  const seen = new Set<string>();
  const repeats: ScheduleRule[] = [];
  for (const rule of rules) {
    const playlistId = JSON.stringify(rule.extra.id ?? rule.id);
    if (seen.has(playlistId)) repeats.push(rule);
    seen.add(playlistId);
  }
  return repeats.length > 0
    ? [`An earlier playlist has the same id as ${namesOf(repeats)}. Remove one of each pair.`]
    : [];
}

/** Screenly's playlist JSON, with portable predicates. A range is needed where a rule repeats by the calendar. */
export function exportPlaylists(input: DocumentInput, range?: ExportRange): { text: string; warnings: string[] } {
  const document = readDocument(input);
  const { rules } = document;
  const environment = documentEnvironment(document);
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
      const rule = compile(source, environment);
      const forAllTime = orError(() => rule.toPortable(environment));
      if (typeof forAllTime === "string") return forAllTime;
      if (!range || forAllTime.code !== "range-needed") throw forAllTime;
      warnings.push(
        `“${excerpt(name)}” repeats by the calendar, so it is written out as dates. It runs out after ${range.to}.`,
      );
      return rule.toPortable({ ...range, ...environment });
    });
    if (predicate instanceof RuleError)
      throw new RuleError(predicate.code, `${excerpt(name)}: ${predicate.message}`, predicate.diagnostics);
    const isUrgent = levels.length > 1 ? priority >= levels[0] : priority > 0;
    const isLonePlaylist = rules.length === 1 && "playlist_id" in extra && !("id" in extra) && enabled && !isUrgent;
    if (isLonePlaylist)
      return { isLone: true, fields: { ...extra, ...(name !== "Playlist 1" && { title: name }), predicate } };
    return { isLone: false, fields: { id, ...extra, title: name, predicate, priority: isUrgent, is_enabled: enabled } };
  });
  // One playlist that came in as a bare object goes out as one.
  const json = playlists[0]?.isLone ? playlists[0].fields : playlists.map(({ fields }) => fields);
  return {
    text: `${JSON.stringify(json, null, 2)}\n`,
    warnings: [...warnings, ...mistakesIn(document)],
  };
}
