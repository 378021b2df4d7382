import { spend } from "../../base/budget.ts";
import type { Span } from "../../base/changes.ts";
import { groupBy } from "../../base/maps.ts";
import type { Program } from "../../evaluate/program.ts";
import type { Node } from "../../language/ast.ts";
import { textOf } from "../../language/ast.ts";
import { phraseOf } from "../../language/phrase.ts";
import type { Knowledge } from "../../timetable/knowledge.ts";
import { ON_WEEK } from "../../timetable/timetable.ts";
import type { Comment, Entry, Hours } from "../hours.ts";
import { commentsOf, daysKey } from "../hours.ts";
import { inLayerOrder, orderMatters } from "../layers.ts";
import { weekKey } from "../weeks.ts";
import { readEntries } from "./entries.ts";
import { withNightsJoined } from "./nights.ts";

function closureKey(closure: Entry): string {
  return `${daysKey(closure)} ${weekKey(closure.week)} ${closure.byCalendarDay ?? false}`;
}

/** Lifts an entry's own closure into the list wherever it would close nothing else, or nothing that it does not already. */
function withClosuresShared(entries: readonly Entry[]): Entry[] {
  const result: Entry[] = [];
  const lastListed = new Map<string, number>();
  const list = (closure: Entry): void => {
    lastListed.set(closureKey(closure), result.length);
    result.push(closure);
  };
  const closesNoOther = (closure: Entry): boolean => {
    const notYetClosed = result.slice(lastListed.get(closureKey(closure)) ?? 0);
    spend(notYetClosed.length);
    return !notYetClosed.some((earlier) => orderMatters(earlier, closure));
  };
  for (const entry of entries) {
    if (entry.isOn) {
      const shared = new Set(entry.except?.filter(closesNoOther));
      result.push({ ...entry, except: entry.except?.filter((closure) => !shared.has(closure)) });
      shared.forEach(list);
    } else list(entry);
  }
  return result;
}

/** A closure that comes twice does all its work the second time. */
function withoutRepeatedClosures(entries: readonly Entry[]): Entry[] {
  const indexes = [...entries.keys()].filter((index) => !entries[index].isOn);
  const copies = groupBy(indexes, (index) => closureKey(entries[index]));
  return entries.flatMap((entry, index) => {
    const alike = entry.isOn ? [index] : (copies.get(closureKey(entry)) ?? []);
    if (alike.length === 1) return entry;
    return index === alike.at(-1) ? { ...entry, comments: commentsOf(alike.map((at) => entries[at])) } : [];
  });
}

/** A rule, or one part of it, as hours that mean exactly the same. What it does not understand becomes a condition. */
export function readHours(knowledge: Knowledge, root: Node = knowledge.tabulator.program.root): Hours {
  const { entries, comments } = readEntries(knowledge, root);
  const shared = withClosuresShared(withNightsJoined(entries));
  return { entries: inLayerOrder(withoutRepeatedClosures(shared)), comments };
}

/** A whole rule as one entry that is not looked into, so that it can stand beside others just as it was written. */
export function asOneEntry(program: Program): Entry {
  const { source, root } = program;
  const commentAt = (span: Span): Comment => ({
    text: textOf(source, span).trimEnd(),
    place: span.from < root.from ? "above" : "beside",
  });
  const comments = program.comments.filter(({ from }) => from < root.from || from >= root.to).map(commentAt);
  const entry: Entry = { when: [{ kind: "test", program, node: root }], week: ON_WEEK, isOn: true, comments };
  return { ...entry, clause: { phrase: phraseOf(source, root), meaning: [entry], inner: [] } };
}
