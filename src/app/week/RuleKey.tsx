import { type ReactElement, useDeferredValue } from "react";
import type { Slot } from "../../schedule/lineup.ts";
import { useTask } from "../engine/use-task.ts";
import { useStore } from "../state/store.ts";
import { useWeek } from "../state/view.ts";
import { currentRule, useDocument, useRuleFaces, workspace } from "../state/workspace.ts";
import { Icon } from "../ui/Icon.tsx";
import { inkOn } from "../ui/ink.ts";

/** Names the numbers in the All rules view, and says which rule is painted and which are left out for an error. */
export function RuleKey({ days }: { days: { slots?: Slot[] }[] }): ReactElement {
  const current = useStore(workspace, currentRule);
  const broken = useTask("brokenRules", useDeferredValue(useDocument()), useWeek()).value ?? [];
  const listed = new Set([
    current.id,
    ...broken,
    ...days.flatMap(({ slots = [] }) => slots.flatMap(({ ruleIds }) => ruleIds)),
  ]);
  return (
    <div className="rule-key">
      <ul aria-label="Key">
        {useRuleFaces().map(
          ({ id, name, color, enabled }, index) =>
            listed.has(id) && (
              <li key={id}>
                <button type="button" aria-pressed={id === current.id} onClick={() => workspace.set({ ruleId: id })}>
                  <b style={{ background: color, color: inkOn(color) }}>{index + 1}</b>{" "}
                  <span className={enabled ? "clipped" : "clipped struck"}>{name}</span>
                  {broken.includes(id) && <Icon name="error" label="left out for an error" />}
                </button>
              </li>
            ),
        )}
      </ul>
      <p className="note">
        Painting changes “{current.name}”{current.enabled ? "" : ", which is disabled"}. Click another rule to select
        it.
      </p>
    </div>
  );
}
