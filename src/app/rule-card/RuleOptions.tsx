import { type ReactElement, useState } from "react";
import { RULE_COLORS } from "../../schedule/document.ts";
import { Select } from "../../ui/fields.tsx";
import { Icon } from "../../ui/Icon.tsx";
import { NameField } from "../../ui/NameField.tsx";
import { Item } from "../../ui/Popover.tsx";
import { BinItems } from "../overlays/BinItems.tsx";
import { setInRule } from "../state/journal.ts";
import { addRule, moveRule, removeRule } from "../state/rule-list.ts";
import { useStore } from "../state/store.ts";
import { changeRule, currentRule, useDocument, workspace } from "../state/workspace.ts";

/** With more rules than this, the tabs no longer show them all. */
const MOST_WITHOUT_LIST = 5;
const COLOR_NAMES = ["Teal", "Orange", "Indigo", "Magenta", "Blue", "Green", "Red", "Ochre"];

export function RuleOptions({ close }: { close(): void }): ReactElement {
  const { rules } = useDocument();
  const rule = useStore(workspace, currentRule);
  const { id, name, color, priority, enabled, extra } = rule;
  const index = rules.indexOf(rule);
  const [priorityBefore, setPriorityBefore] = useState(priority);
  // A copy is a new playlist, so it must not be exported under the original's id.
  const { id: _id, playlist_id: _playlistId, ...copiedExtra } = extra;
  return (
    <>
      <div className="form">
        <NameField
          label="Name"
          name={name}
          onType={(typed) => changeRule(id, { name: typed })}
          onLeave={(before) => setInRule(`Renamed the rule to “${name}”.`, rule, "name", name, before)}
          onEnter={close}
        />
        <fieldset className="swatches" aria-label="Colour">
          {RULE_COLORS.map((swatch, at) => (
            <button
              key={swatch}
              type="button"
              aria-label={COLOR_NAMES[at]}
              aria-pressed={swatch === color}
              style={{ background: swatch }}
              onClick={() => setInRule(`Coloured “${name}” ${COLOR_NAMES[at].toLowerCase()}.`, rule, "color", swatch)}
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
            onFocus={() => setPriorityBefore(priority)}
            onBlur={() => setInRule(`Gave “${name}” priority ${priority}.`, rule, "priority", priority, priorityBefore)}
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
            onChange={({ target }) =>
              setInRule(`${target.checked ? "Enabled" : "Disabled"} “${name}”.`, rule, "enabled", target.checked)
            }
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
      <Item
        close={close}
        run={() => addRule({ ...rule, id: undefined, name: `${name} (copy)`, extra: copiedExtra }, index + 1)}
      >
        Duplicate
      </Item>
      <Item close={close} run={() => moveRule(rule, -1)} disabled={index === 0}>
        Move left
      </Item>
      <Item close={close} run={() => moveRule(rule, 1)} disabled={index === rules.length - 1}>
        Move right
      </Item>
      <Item close={close} run={() => removeRule(rule)} disabled={rules.length === 1}>
        Remove
      </Item>
      <BinItems kind="rule" close={close} />
    </>
  );
}
