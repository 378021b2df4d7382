import { syntaxTree } from "@codemirror/language";
import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { indexOfName, MONTH_NAMES, WEEKDAY_NAMES } from "../time/display.ts";

const asValue = Decoration.mark({ attributes: { style: "--code-field: var(--code-value, #a14a08)" } });

function findNames(view: EditorView): DecorationSet {
  const marks = new RangeSetBuilder<Decoration>();
  syntaxTree(view.state).iterate({
    ...view.viewport,
    enter({ name, from, to }) {
      if (name !== "Field") return;
      const word = view.state.sliceDoc(from, to);
      if (indexOfName(WEEKDAY_NAMES, word) >= 0 || indexOfName(MONTH_NAMES, word) >= 0) marks.add(from, to, asValue);
    },
  });
  return marks.finish();
}

/** To the grammar `MON` is a field like any other. To a reader it is a value, and is coloured as one. */
export const nameHighlighting = ViewPlugin.define(
  (view) => ({
    marks: findNames(view),
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged || syntaxTree(update.state) !== syntaxTree(update.startState))
        this.marks = findNames(update.view);
    },
  }),
  { provide: (plugin) => EditorView.outerDecorations.of((view) => view.plugin(plugin)?.marks ?? Decoration.none) },
);
