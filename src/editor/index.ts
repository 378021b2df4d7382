import { LanguageSupport } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import { type CheckOptions, check } from "../rule/compile.ts";
import { dayOf, MS_PER_MINUTE } from "../time/units.ts";
import { ruleCompletion } from "./completion.ts";
import { ruleLanguage } from "./language.ts";
import { toEditorDiagnostics } from "./problems.ts";

export { ruleLanguage };

/** CodeMirror's own delay of 750 ms is too slow for errors as you type. */
const CHECK_DELAY_MS = 100;

/** The rule language for a CodeMirror editor: highlighting tags, completion, and problems with their fixes. */
export function daypart(options: CheckOptions = {}): LanguageSupport {
  const facts = () => ({
    today: dayOf(Date.now() - new Date().getTimezoneOffset() * MS_PER_MINUTE),
    data: options.data,
    region: options.place?.region?.toUpperCase(),
  });
  return new LanguageSupport(ruleLanguage, [
    ruleLanguage.data.of({ autocomplete: ruleCompletion(facts) }),
    linter(
      ({ state }) => {
        const source = state.doc.toString();
        return toEditorDiagnostics(source, check(source, options));
      },
      { delay: CHECK_DELAY_MS },
    ),
  ]);
}
