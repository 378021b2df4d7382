import type { Phrase } from "../../language/phrase.ts";
import { allOf, anyOf, bracketed, FALSE, multiline, TRUE } from "../../language/phrase.ts";
import type { Timetable } from "../../timetable/timetable.ts";
import { entriesOfTimetable } from "../from-times.ts";
import type { Comment, Entry, Hours } from "../hours.ts";
import type { Line } from "./lines.ts";
import { linesOf } from "./lines.ts";
import { bundlesOf, writeBundle } from "./phrases.ts";
import { stepsOf } from "./steps.ts";
import type { Style } from "./style.ts";

const INDENT = "  ";

/** Entries as one line of text, bracketed so that it reads the same from left to right. */
export function writePhrase(entries: readonly Entry[], style: Style): Phrase {
  return stepsOf(entries).reduce((phrase: Phrase, step, index) => {
    const phrases = bundlesOf(step).map((bundle) => writeBundle(bundle, style));
    return (index % 2 === 0 ? anyOf : allOf)([phrase, ...phrases]);
  }, FALSE);
}

/** Rule text that is true exactly when a timetable is on. */
export function writeTimetable(table: Timetable, style: Style): Phrase {
  return writePhrase(entriesOfTimetable(table), style);
}

/** The lines of each step. The first always has one, since what follows needs something to be joined to. */
function linesOfSteps(entries: readonly Entry[], style: Style): Line[][] {
  const [first, ...others] = stepsOf(entries).map((step) => linesOf(step, style));
  return [first.length > 0 ? first : [{ phrase: FALSE, comments: [], inner: [] }], ...others];
}

/** Prints lines, and each comment the first time that it comes. */
class Printer {
  private readonly printed: Set<Comment>;

  constructor(lines: readonly Line[]) {
    this.printed = new Set(lines.flatMap(({ inner }) => inner));
  }

  take(comments: readonly Comment[]): Comment[] {
    const fresh = comments.filter((comment) => !this.printed.has(comment));
    for (const comment of fresh) this.printed.add(comment);
    return fresh;
  }

  /** `joiner` is the word before the line, and `bare` the kind of phrase that needs no brackets there. */
  line({ phrase, comments, indent: oldIndent }: Line, joiner: string, bare: Phrase["kind"], indent: string): string[] {
    const own = this.take(comments);
    const beside = own.findLast(({ place }) => place === "beside");
    const laidOut = {
      ...phrase,
      text:
        oldIndent === undefined
          ? multiline(phrase, phrase.kind === bare ? indent : indent + INDENT)
          : phrase.text.replaceAll(`\n${oldIndent}`, `\n${indent}`),
    };
    const text = phrase.kind === bare ? laidOut.text : bracketed(laidOut);
    const above = own.filter((comment) => comment !== beside).map((comment) => indent + comment.text);
    return [...above, indent + joiner + text + (beside ? ` ${beside.text}` : "")];
  }

  /** The steps up to and including the given one. Each AND comes before the ORs beside it, which a device reads alike. */
  steps(steps: readonly Line[][], last: number, indent: string): string[] {
    const lines = steps[last];
    if (last === 0) return lines.flatMap((line, index) => this.line(line, index > 0 ? "OR " : "", "test", indent));
    if (last % 2 === 0) {
      const before = this.steps(steps, last - 1, indent);
      return [...before, ...lines.flatMap((line) => this.line(line, "OR ", "test", indent))];
    }
    const before = this.closed(steps, last - 1, indent);
    const joiner = (index: number): string => (before.length + index > 0 ? "AND " : "");
    return [...before, ...lines.flatMap((line, index) => this.line(line, joiner(index), "and", indent))];
  }

  /** The same as something that closures can be joined to. */
  private closed(steps: readonly Line[][], last: number, indent: string): string[] {
    const [only, second] = steps[0];
    if (last > 0 || second) return [`${indent}(`, ...this.steps(steps, last, indent + INDENT), `${indent})`];
    const goesWithoutSaying = only.phrase === TRUE && only.comments.length === 0 && steps[1].length > 0;
    return goesWithoutSaying ? [] : this.line(only, "", "and", indent);
  }
}

/** Hours as a rule, a clause to a line. What has not changed since it was read is as its author wrote it. */
export function writeHours({ entries, comments }: Hours, style: Style): string {
  const steps = linesOfSteps(entries, style);
  const lines = steps.flat();
  const printer = new Printer(lines);
  const header = printer.take(comments.filter(({ place }) => place === "header"));
  const body =
    lines.length === 1
      ? printer.line(lines[0], "", lines[0].phrase.kind, "")
      : printer.steps(steps, steps.length - 1, "");
  const footer = printer.take(comments);
  return [...header.map(({ text }) => text), ...body, ...footer.map(({ text }) => text)].join("\n");
}
