import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Span } from "../base/changes.ts";

export interface Hint extends Span {
  hint: string;
}

class HintWidget extends WidgetType {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }

  override eq(other: HintWidget): boolean {
    return other.text === this.text;
  }

  override toDOM(): HTMLElement {
    const element = document.createElement("span");
    element.className = "cm-hint";
    // Drawn by CSS, so that it is no part of the text that is read aloud or copied.
    element.dataset.hint = this.text;
    element.ariaHidden = "true";
    return element;
  }
}

/** Decorations that are set from outside, and follow edits until they are set again. */
function replaceable<Content>(
  decorate: (content: Content, source: (from: number, to: number) => string) => DecorationSet,
) {
  const effect = StateEffect.define<Content>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(decorations, transaction) {
      const found = transaction.effects.findLast((candidate) => candidate.is(effect));
      if (found) return decorate(found.value, (from, to) => transaction.state.sliceDoc(from, to));
      const { changes } = transaction;
      if (changes.empty) return decorations;
      // What is being edited no longer means what its decoration says.
      const isIntact = (from: number, to: number, { spec }: Decoration): boolean =>
        !changes.touchesRange(from - (spec.reach ?? 0), to);
      return decorations.update({ filter: isIntact }).map(changes);
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return { effect, field };
}

const hints = replaceable<readonly Hint[]>((list, textIn) =>
  Decoration.set(
    // A hint for a whole set goes after its brace.
    list.map(({ from, to, hint }) =>
      Decoration.widget({ widget: new HintWidget(hint), side: 1, reach: to - from }).range(
        textIn(from - 1, from) === "{" && textIn(to, to + 1) === "}" ? to + 1 : to,
      ),
    ),
    true,
  ),
);
const marked = replaceable<Span | undefined>((span) =>
  Decoration.set(
    span && span.to > span.from ? Decoration.mark({ class: "cm-deciding" }).range(span.from, span.to) : [],
  ),
);

export const setHints = hints.effect;
export const markClause = marked.effect;

/** Hints after raw numbers, and one marked clause. */
export const annotations: Extension = [
  hints.field,
  marked.field,
  EditorView.baseTheme({
    ".cm-hint::after": {
      content: "attr(data-hint)",
      marginLeft: "4px",
      padding: "1px 5px",
      borderRadius: "4px",
      font: "11px var(--font-text, sans-serif)",
      whiteSpace: "nowrap",
      color: "var(--muted, #5b6678)",
      background: "var(--cell, #eef0f4)",
    },
  }),
];
