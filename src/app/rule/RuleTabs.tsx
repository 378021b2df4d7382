import { type CSSProperties, type ReactElement, useDeferredValue } from "react";
import { RULE_COLORS } from "../../formats/document.ts";
import { useTask } from "../engine/use-task.ts";
import { useStore } from "../state/store.ts";
import { useWeek } from "../state/view.ts";
import { addRules, changeRule, currentRule, moveRule, removeRule, useDocument, workspace } from "../state/workspace.ts";
import { Icon } from "../ui/Icon.tsx";
import { Item, Popover } from "../ui/Popover.tsx";
import { Tabs } from "../ui/Tabs.tsx";
import { inkOn } from "../ui/words.ts";

const COLOR_NAMES = ["Teal", "Orange", "Indigo", "Magenta", "Blue", "Green", "Red", "Ochre"];

function RuleOptions({ close }: { close(): void }): ReactElement {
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
    </>
  );
}

export function RuleTabs({ panelId }: { panelId: string }): ReactElement {
  const document = useDocument();
  const selected = useStore(workspace, (state) => currentRule(state).id);
  const settled = useDeferredValue(document);
  const broken = useTask("brokenRules", settled.rules.length > 1 ? settled : undefined, useWeek()).value;
  const tabs = document.rules.map(({ id, name, color, enabled, priority }, index) => ({
    id,
    label: (
      <>
        <span
          className={enabled ? "dot" : "dot hollow"}
          style={{ color, "--ink": inkOn(color) } as CSSProperties}
          data-number={document.rules.length > 1 ? index + 1 : undefined}
          aria-hidden="true"
        />
        <span className={enabled ? "clipped" : "clipped struck"}>{name || "Unnamed"}</span>
        {priority !== 0 && (
          <span className="priority" title={`Priority ${priority}`} data-priority={priority} aria-hidden="true" />
        )}
        {!enabled && <span className="unseen">, disabled</span>}
        {broken?.includes(id) && <Icon name="error" label="has an error" />}
      </>
    ),
  }));
  return (
    <div className="rule-tabs">
      <Tabs
        name="Rules"
        tabs={tabs}
        selected={selected}
        panelId={panelId}
        onSelect={(ruleId) => workspace.set({ ruleId })}
        onDoubleClick={() => window.document.querySelector<HTMLElement>(".rule-options")?.click()}
      />
      <Popover
        label={<Icon name="pencil" />}
        name="Name, colour and priority"
        className="button quiet square rule-options"
      >
        {(close) => <RuleOptions close={close} />}
      </Popover>
      <button
        type="button"
        className="button quiet square"
        aria-label="Add a rule"
        title="Add a rule"
        onClick={() => addRules([{ source: "FALSE" }])}
      >
        <Icon name="plus" />
      </button>
    </div>
  );
}
