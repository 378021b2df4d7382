import type { Span } from "../../base/changes.ts";
import type { Program } from "../../evaluate/program.ts";
import { isEmptyRule, textOf } from "../../language/ast.ts";
import { commentsIn, hasComments } from "../../language/comments.ts";
import { countUpTo } from "../../timetable/edges.ts";
import type { Comment } from "../hours.ts";

/** The comments of one entry, filled in once the whole rule has been read. */
export type Pad = Comment[];

/** A stretch of text that some entries were read from. */
interface Place extends Span {
  pads: readonly Pad[];
}

/** Decides which entry each of a rule's comments is about. */
export class CommentSorter {
  private readonly program: Program;
  private readonly byOffset: Map<number, Comment>;
  private readonly places: Place[] = [];

  constructor(program: Program) {
    const { source, root, comments } = program;
    const placeOf = ({ from }: Span): Comment["place"] => {
      if (from < root.from || isEmptyRule(program)) return "header";
      const lineStart = source.lastIndexOf("\n", from) + 1;
      return source.slice(lineStart, from).trim() === "" ? "above" : "beside";
    };
    this.program = program;
    this.byOffset = new Map(
      comments.map((span) => [span.from, { text: textOf(source, span).trimEnd(), place: placeOf(span) }]),
    );
  }

  get all(): Comment[] {
    return [...this.byOffset.values()];
  }

  within(span: Span): Comment[] {
    return commentsIn(this.program, span).flatMap(({ from }) => this.byOffset.get(from) ?? []);
  }

  notePlace({ from, to }: Span, pads: readonly Pad[]): void {
    this.places.push({ from, to, pads });
  }

  /** A comment after a list names all of it, unless its items have names of their own. Then it is the last one's. */
  noteList(list: Span, items: readonly Place[]): void {
    if (hasComments(this.program, list)) for (const item of items) this.places.push(item);
    else
      this.notePlace(
        list,
        items.flatMap(({ pads }) => pads),
      );
  }

  /** A comment beside some text is about that text, and one on a line of its own is about what follows. */
  sort(): void {
    const places = this.places.toSorted((a, b) => a.from - b.from);
    const starts = places.map(({ from }) => from);
    for (const [offset, comment] of this.byOffset) {
      if (comment.place === "header") continue;
      const next = countUpTo(starts, offset);
      const previous = places[next - 1];
      const isAboutPrevious = comment.place === "beside" || offset < previous?.to;
      const place = isAboutPrevious ? previous : places[next];
      for (const pad of new Set(place?.pads)) pad.push(comment);
    }
  }
}
