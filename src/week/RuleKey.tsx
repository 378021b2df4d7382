import type { ReactElement } from "react";
import { Icon } from "../ui/Icon.tsx";
import { inkOn } from "../ui/ink.ts";
import type { RuleFace, ShownDay } from "./week-props.ts";

interface Props {
  days: readonly ShownDay[];
  rules: readonly RuleFace[];
  current: RuleFace;
  /** The ids of the rules that are left out for an error. */
  broken: readonly string[];
  onSelect(id: string): void;
}

/** Names the numbers in the All rules view, and says which rule is painted and which are left out for an error. */
export function RuleKey({ days, rules, current, broken, onSelect }: Props): ReactElement {
  const listed = new Set([
    current.id,
    ...broken,
    ...days.flatMap(({ slots = [] }) => slots.flatMap(({ ruleIds }) => ruleIds)),
  ]);
  return (
    <div className="rule-key">
      <ul aria-label="Key">
        {rules.map(
          ({ id, name, color, enabled }, index) =>
            listed.has(id) && (
              <li key={id}>
                <button type="button" aria-pressed={id === current.id} onClick={() => onSelect(id)}>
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
