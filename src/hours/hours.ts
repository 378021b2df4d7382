import type { Phrase } from "../language/phrase.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { sameEdges } from "../timetable/edges.ts";
import type { DayPattern, Week } from "../timetable/timetable.ts";
import { isOvernight } from "../timetable/timetable.ts";
import type { Condition } from "./conditions.ts";
import { conditionsKey } from "./conditions.ts";
import { weekKey } from "./weeks.ts";

/**
 * What a person means by a rule. Later entries are laid over earlier ones: first comes the usual week, then seasons and
 * repeats, then special dates. Hours that replace others are two entries, a closure and the hours that follow it.
 */
export interface Hours {
  entries: readonly Entry[];
  /** Every comment of the rule, in order. One that loses its entry is written at the end, so none is ever dropped. */
  comments: readonly Comment[];
}

/** Some hours on some days, turned on or closed. */
export interface Entry {
  /** All of these must hold on a day. The usual week has none. */
  when: readonly Condition[];
  /** The hours for each weekday. A night runs past 24:00 on the day on which it starts. */
  week: Week;
  isOn: boolean;
  /**
   * The conditions are asked anew at midnight, so they can cut a night in two. Text that was typed by hand often says
   * this. Such a closure has no times past 24:00: it takes whatever falls within its day, the night before included.
   */
  byCalendarDay?: boolean;
  /** Closures that hold for this entry alone. */
  except?: readonly Entry[];
  comments?: readonly Comment[];
  /** The text that it was read from. */
  clause?: Clause;
  /** The same for the hours after midnight, which a rule states apart. */
  morning?: Pick<Entry, "clause" | "comments">;
  /** While it is written: all that its layer does, where that is to replace hours. Only like days share a range. */
  replacement?: string;
}

export interface Comment {
  /** With its two slashes. */
  text: string;
  place: "header" | "above" | "beside";
}

/** A piece of a rule as its author wrote it. It is written back letter for letter for as long as it means the same. */
export interface Clause {
  phrase: Phrase;
  /** Its offset in the rule, which keeps clauses in their author's order. */
  position?: number;
  /** For text of several lines, the indentation that they go by. They move along when brackets come or go round it. */
  indent?: string;
  /** What it was read as, before any night was joined. */
  meaning: readonly Entry[];
  /** The comments within its text. */
  inner: readonly Comment[];
  /** The author's own words for some weekly hours, where the clause has them. */
  wordsFor?(week: Week): Phrase | undefined;
}

/** A day and all of its night. */
export const WHOLE_DAY: DayPattern = [0, 2 * MS_PER_DAY];

export function isWholeDay(pattern: DayPattern): boolean {
  return sameEdges(pattern, WHOLE_DAY);
}

export function hasNight({ week }: Entry): boolean {
  return week.some(isOvernight);
}

export function commentsOf(entries: readonly Entry[]): Comment[] {
  const comments = entries.flatMap((entry) => [...(entry.comments ?? []), ...commentsOf(entry.except ?? [])]);
  return [...new Set(comments)];
}

/** The comment that names an entry: the one beside it, or else the one just above it. */
export function nameOf({ comments = [] }: Entry): Comment | undefined {
  return comments.findLast(({ place }) => place === "beside") ?? comments.at(-1);
}

/** A name as a comment. It is kept to one line, so that it stays text. */
export function commentFor(name: string): Comment {
  return { text: `// ${name.replace(/\s+/g, " ").trim()}`, place: "beside" };
}

export function textOfComment({ text }: Comment): string {
  return text.slice("//".length).trim();
}

/** Hours that come from anywhere but a rule's text. */
export function hoursOf(entries: readonly Entry[]): Hours {
  return { entries, comments: commentsOf(entries) };
}

/** Equal for entries with the same conditions, and the same closures of their own. */
export function daysKey({ when, except = [] }: Entry): string {
  const closures = except.map((closure) => `${daysKey(closure)} ${weekKey(closure.week)}`);
  return [conditionsKey(when), ...closures.sort()].join(" except ");
}
