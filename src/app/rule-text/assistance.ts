import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { setDiagnostics } from "@codemirror/lint";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, hoverTooltip, keymap, tooltips, ViewPlugin } from "@codemirror/view";
import { setHints } from "../../editor/annotations.ts";
import { ruleCompletion } from "../../editor/completion.ts";
import { toEditorDiagnostics } from "../../editor/problems.ts";
import type { Review } from "../../queries/review.ts";
import { placeOf } from "../../schedule/document-place.ts";
import { dayOf } from "../../time/units.ts";
import { preferences } from "../state/preferences.ts";
import { shownWeek, view, wallNow } from "../state/view.ts";
import { currentRule, currentSubject, workspace } from "../state/workspace.ts";
import { run } from "../tasks/run.ts";

/** Later than this after a key, the view is left where its reader scrolled it. */
const FOLLOW_MS = 1000;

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

/** Hints and the list of problems arrive after the key, and must not push the caret out of sight. */
const keepCaretInSight = ViewPlugin.define((editor) => {
  const observer = new ResizeObserver(() => {
    if (editor.hasFocus && performance.now() - editedMs < FOLLOW_MS) editor.dispatch({ scrollIntoView: true });
  });
  let editedMs = -Infinity;
  observer.observe(editor.scrollDOM);
  observer.observe(editor.contentDOM);
  return {
    update({ transactions }) {
      if (transactions.some((made) => made.isUserEvent("input") || made.isUserEvent("delete")))
        editedMs = performance.now();
    },
    destroy: () => observer.disconnect(),
  };
});

export const assistance: Extension = [
  closeBrackets(),
  Prec.high(keymap.of([...closeBracketsKeymap, { key: "Tab", run: acceptCompletion }])),
  autocompletion({
    icons: false,
    override: [
      ruleCompletion(() => ({
        today: dayOf(wallNow()),
        data: workspace.get().document.data,
        region: placeOf(workspace.get().document).region,
      })),
    ],
  }),
  explainOnHover,
  keepCaretInSight,
  tooltips({ position: "fixed" }),
];

/** Underlines and hints, unless the text has moved on since the review. */
export function showReview(editor: EditorView, { source, problems, hints, sentence }: Review): void {
  if (source !== currentRule().source) return;
  const underlined = toEditorDiagnostics(
    source,
    problems.filter(({ from, to }) => to > from),
  );
  // Through an error the old hints stay, or every line would wrap anew with each half-typed word.
  editor.dispatch(setDiagnostics(editor.state, underlined), { effects: sentence ? setHints.of(hints) : [] });
}
