import { orError, RuleError } from "../base/errors.ts";
import { checkedFile, checkedJson, checkRuleCount } from "../base/file-size.ts";
import { isLargerThan, LIMITS } from "../base/limits.ts";
import { excerpt, listText } from "../base/prose.ts";
import { misspeltField } from "../formats/files/misspelt.ts";
import { parse } from "../language/parse.ts";
import { compile } from "../rule/compile.ts";
import { deviceTextOf } from "../rule/rule.ts";
import type { ExportRange } from "../schedule/active-times.ts";
import { type DocumentInput, documentEnvironment, readDocument, type ScheduleRule } from "../schedule/document.ts";
import { withCause } from "../schedule/document-place.ts";
import { mistakesIn } from "../schedule/mistakes.ts";
import { PLAYLIST_FIELDS } from "./import-playlists.ts";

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

/** Fields that would have a bare playlist read as another playlist, a page of them or a document. */
const MISLEADING_FIELDS = ["id", "title", "priority", "is_enabled", "results", "playlists", "rules"];

function canStandAlone(extra: ScheduleRule["extra"]): boolean {
  const misleads = MISLEADING_FIELDS.some((field) => field in extra);
  return "playlist_id" in extra && !misleads && !misspeltField({ ...extra, predicate: "" }, PLAYLIST_FIELDS);
}

/** A device's text has brackets where the rule needed none, which can take it past the limit on nesting. */
function checkedPredicate(text: string): string {
  const [error] = parse(text).errors ?? [];
  if (error)
    throw new RuleError(
      error.code,
      `Its text for a device could not be read back. ${error.message} Take out some brackets or NOTs.`,
    );
  return text;
}

/** At most, the line breaks and spaces that indenting adds. */
function indentationOf(value: unknown, depth = 1): number {
  if (typeof value !== "object" || value === null) return 0;
  return Object.values(value).reduce(
    (sum: number, item) => sum + 2 * depth + 2 + indentationOf(item, depth + 1),
    2 * depth,
  );
}

function fileOf(json: unknown): string {
  const compact = checkedFile(checkedJson(JSON.stringify(json)), "Export fewer rules at once.");
  // Indentation can make deep fields hundreds of times larger, and the file must open again.
  return isLargerThan(compact, LIMITS.fileBytes - indentationOf(json)) ? compact : `${JSON.stringify(json, null, 2)}\n`;
}

/** Screenly's playlist JSON, with portable predicates. A range is needed where a rule repeats by the calendar. */
export function exportPlaylists(input: DocumentInput, range?: ExportRange): { text: string; warnings: string[] } {
  const document = readDocument(input);
  const { rules } = document;
  checkRuleCount(rules.length);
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
      const forAllTime = orError(() => deviceTextOf(rule, environment));
      if (!(forAllTime instanceof RuleError)) {
        if (forAllTime.sunNote) warnings.push(`“${excerpt(name)}”: ${forAllTime.sunNote}`);
        return checkedPredicate(forAllTime.text);
      }
      if (!range || forAllTime.code !== "range-needed") throw forAllTime;
      const { text, sunNote } = deviceTextOf(rule, { ...range, ...environment });
      const reason = sunNote ? "follows the sun" : "repeats by the calendar";
      warnings.push(
        `“${excerpt(name)}” ${reason}, so it is written out as dates. It runs out after ${range.to}.${sunNote ? ` ${sunNote}` : ""}`,
      );
      return text;
    });
    if (predicate instanceof RuleError)
      throw new RuleError(predicate.code, `${excerpt(name)}: ${withCause(predicate, document)}`, predicate.diagnostics);
    const isUrgent = levels.length > 1 ? priority >= levels[0] : priority > 0;
    const isLonePlaylist = rules.length === 1 && canStandAlone(extra) && enabled && !isUrgent;
    if (isLonePlaylist)
      return { isLone: true, fields: { ...extra, ...(name !== "Playlist 1" && { title: name }), predicate } };
    return { isLone: false, fields: { id, ...extra, title: name, predicate, priority: isUrgent, is_enabled: enabled } };
  });
  // One playlist that came in as a bare object goes out as one.
  const json = playlists[0]?.isLone ? playlists[0].fields : playlists.map(({ fields }) => fields);
  return {
    text: fileOf(json),
    warnings: [...warnings, ...mistakesIn(document)],
  };
}
