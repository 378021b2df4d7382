import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, hoverTooltip, keymap, tooltips } from "@codemirror/view";
import { setHints } from "../../editor/annotations.ts";
import { ruleCompletion } from "../../editor/completion.ts";
import { toEditorDiagnostics } from "../../editor/problems.ts";
import { dayOf } from "../../time/units.ts";
import type { Review } from "../engine/review.ts";
import { run } from "../engine/run.ts";
import { preferences } from "../state/preferences.ts";
import { shownWeek, view, wallNow } from "../state/view.ts";
import { currentRule, currentSubject, workspace } from "../state/workspace.ts";

const explainOnHover = hoverTooltip(
  async (_, offset) => {
    const subject = currentSubject();
    const { value } = await run("hover", subject, { offset, week: shownWeek(), hour12: preferences.get().hour12 });
    if (!value || subject.source !== currentRule().source) return null;
    return {
      pos: value.from,
      end: value.to,
      above: true,
      create() {
        const dom = Object.assign(document.createElement("div"), {
          className: "cm-explanation",
          textContent: value.text,
        });
        // Deferred, because both run within an update of the editor.
        const light = (lit: typeof value.days): void => queueMicrotask(() => view.set({ lit }));
        return { dom, mount: () => light(value.days), destroy: () => light(undefined) };
      },
    };
  },
  { hoverTime: 200, hideOnChange: true },
);

export const assistance: Extension = [
  closeBrackets(),
  Prec.high(keymap.of([...closeBracketsKeymap, { key: "Tab", run: acceptCompletion }])),
  autocompletion({
    icons: false,
    override: [ruleCompletion(() => ({ today: dayOf(wallNow()), data: workspace.get().document.data }))],
  }),
  explainOnHover,
  tooltips({ position: "fixed" }),
];

/** Underlines and hints, unless the text has moved on since the review. */
export function showReview(editor: EditorView, { source, problems, hints }: Review): void {
  if (source !== currentRule().source) return;
  const underlined = toEditorDiagnostics(
    source,
    problems.filter(({ from, to }) => to > from),
  );
  editor.dispatch(setDiagnostics(editor.state, underlined), { effects: setHints.of(hints) });
}
