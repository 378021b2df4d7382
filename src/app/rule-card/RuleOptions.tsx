import type { ReactElement } from "react";
import { RULE_COLORS } from "../../schedule/document.ts";
import { Select } from "../../ui/fields.tsx";
import { Icon } from "../../ui/Icon.tsx";
import { Item } from "../../ui/Popover.tsx";
import { BinItems } from "../overlays/BinItems.tsx";
import { useStore } from "../state/store.ts";
import { addRules, changeRule, currentRule, moveRule, removeRule, useDocument, workspace } from "../state/workspace.ts";

/** With more rules than this, the tabs no longer show them all. */
const MOST_WITHOUT_LIST = 5;
const COLOR_NAMES = ["Teal", "Orange", "Indigo", "Magenta", "Blue", "Green", "Red", "Ochre"];

export function RuleOptions({ close }: { close(): void }): ReactElement {
  const { rules } = useDocument();
  const rule = useStore(workspace, currentRule);
  const { id, name, color, priority, enabled, extra } = rule;
  const index = rules.indexOf(rule);
  // A copy is a new playlist, so it must not be exported under the original's id.
  const { id: _id, playlist_id: _playlistId, ...copiedExtra } = extra;
  return (
    <>
      <div className="form">
        <label className="field stacked">
          <span>Name</span>
          <input
            value={name}
            onChange={({ target }) => changeRule(id, { name: target.value })}
            onKeyDown={({ key }) => key === "Enter" && setTimeout(close)}
          />
        </label>
        <fieldset className="swatches" aria-label="Colour">
          {RULE_COLORS.map((swatch, at) => (
            <button
              key={swatch}
              type="button"
              aria-label={COLOR_NAMES[at]}
              aria-pressed={swatch === color}
              style={{ background: swatch }}
              onClick={() => changeRule(id, { color: swatch })}
            >
              {swatch === color && <Icon name="check" />}
            </button>
          ))}
        </fieldset>
        <label className="field">
          <span>Priority</span>
          <input
            key={id}
            type="number"
            defaultValue={priority}
            onChange={({ target }) =>
              Number.isFinite(target.valueAsNumber) && changeRule(id, { priority: target.valueAsNumber })
            }
          />
        </label>
        <p className="note">Where rules meet, the higher number shows. Equal numbers show together.</p>
        <label className="check">
          <input
            type="checkbox"
            checked={enabled}
            onChange={({ target }) => changeRule(id, { enabled: target.checked })}
          />{" "}
          Enabled
        </label>
        {rules.length > MOST_WITHOUT_LIST && (
          <Select
            name="Go to"
            isStacked
            value={id}
            options={rules.map((each, at) => [each.id, `${at + 1} ${each.name}`])}
            onChange={(ruleId) => workspace.set({ ruleId })}
          />
        )}
      </div>
      <hr />
      <Item close={close} run={() => addRules([{ ...rule, name: `${name} (copy)`, extra: copiedExtra }], index + 1)}>
        Duplicate
      </Item>
      <Item close={close} run={() => moveRule(id, -1)} disabled={index === 0}>
        Move left
      </Item>
      <Item close={close} run={() => moveRule(id, 1)} disabled={index === rules.length - 1}>
        Move right
      </Item>
      <Item close={close} run={() => removeRule(id)} disabled={rules.length === 1}>
        Remove
      </Item>
      <BinItems home={workspace.get().id} close={close} />
    </>
  );
}
