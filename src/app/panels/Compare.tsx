import { type ReactElement, useDeferredValue, useEffect, useMemo, useState } from "react";
import { RuleError } from "../../base/errors.ts";
import { capitalised } from "../../base/prose.ts";
import type { Subject } from "../../queries/subject.ts";
import { pastedSubject, subjectOf } from "../../queries/subject.ts";
import { momentText } from "../../time/moments.ts";
import { Segmented } from "../../ui/fields.tsx";
import { useNow } from "../state/clock.ts";
import { usePreference } from "../state/preferences.ts";
import { useStore } from "../state/store.ts";
import { useView, useWeek, view, visit } from "../state/view.ts";
import { currentRule, useSubject, workspace } from "../state/workspace.ts";
import { useTask } from "../tasks/use-task.ts";
import { Unavailable } from "./Unavailable.tsx";

export function Compare(): ReactElement {
  const subject = useDeferredValue(useSubject());
  const { environment } = subject;
  const hour12 = usePreference("hour12");
  const pasted = useView("pasted");
  const [isPasted, setPasted] = useState(pasted !== "");
  const opened = useStore(workspace, (state) => state.opened);
  const ruleId = useStore(workspace, (state) => currentRule(state).id);

  const read = useMemo(() => {
    if (isPasted) return pasted.trim() ? pastedSubject(pasted, environment) : undefined;
    // A rule that was added since was not there, and so was off.
    return subjectOf(opened, opened.rules.find(({ id }) => id === ruleId)?.source ?? "FALSE");
  }, [isPasted, pasted, opened, ruleId, environment]);
  const candidate = read instanceof RuleError ? undefined : read;
  const otherFailure =
    useTask("ruleDays", candidate, useWeek()).failure ?? (read instanceof RuleError ? read : undefined);
  const other = otherFailure ? undefined : candidate;
  useEffect(() => {
    view.set({ comparedWith: other });
    return () => view.set({ comparedWith: undefined });
  }, [other]);
  const { value, failure, isPending } = useTask("compare", other && subject, {
    other: other as Subject,
    nowMs: useNow(),
    hour12,
  });
  const first = value?.first;

  return (
    <div className="panel-line form" aria-busy={isPending}>
      <Segmented
        name="Compare against"
        value={isPasted}
        options={[
          [false, "As it was opened"],
          [true, "Something pasted"],
        ]}
        onChange={setPasted}
      />
      {isPasted && (
        <textarea
          className="code"
          rows={3}
          aria-label="Compare with"
          placeholder="Paste a rule or a link"
          spellCheck={false}
          value={pasted}
          onChange={({ target }) => view.set({ pasted: target.value })}
        />
      )}
      {otherFailure && <p className="note warning">The other rule cannot be used. {otherFailure.message}</p>}
      {other && !value && <Unavailable failure={failure} />}
      {value && (
        <div className="form" role="status">
          {value.verdict && (
            <p>
              <b>{value.verdict}</b>
            </p>
          )}
          {value.gains && (
            <p>
              <span className="swatch gained" /> <b>Gains:</b> {capitalised(value.gains)}.
            </p>
          )}
          {value.loses && (
            <p>
              <span className="swatch lost" /> <b>Loses:</b> {capitalised(value.loses)}.
            </p>
          )}
          {value.caveats.map((caveat) => (
            <p key={caveat} className="note">
              {caveat}
            </p>
          ))}
        </div>
      )}
      {first && (
        <p>
          <button type="button" className="button wrapping" onClick={() => visit(first.wallMs)}>
            {
              { past: "First difference, in the past", now: "They differ right now", ahead: "First difference" }[
                first.when
              ]
            }
            : {momentText(first.wallMs, hour12)}
          </button>
        </p>
      )}
    </div>
  );
}
