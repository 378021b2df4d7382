import { type CSSProperties, memo, type ReactElement, useDeferredValue } from "react";
import { Icon } from "../../ui/Icon.tsx";
import { inkOn } from "../../ui/ink.ts";
import { once } from "../../ui/once.ts";
import { Popover } from "../../ui/Popover.tsx";
import { preloaded, preloadedModule } from "../../ui/preloaded.tsx";
import { Tabs } from "../../ui/Tabs.tsx";
import { select } from "../rule-text/editor.ts";
import { useStore } from "../state/store.ts";
import { useWeek } from "../state/view.ts";
import { currentRule, useDocument, useRuleFaces, workspace } from "../state/workspace.ts";
import { useTask } from "../tasks/use-task.ts";

const RuleOptions = preloaded(async () => (await import("./RuleOptions.tsx")).RuleOptions);

const withRuleList = preloadedModule(() => import("../state/rule-list.ts"));

/** With its placeholder selected, so that typing replaces it. */
function addBlankRule(): void {
  const source = "FALSE";
  withRuleList(({ addRule }) => {
    addRule({ source });
    // On a phone the focus would raise the keyboard over the week.
    if (matchMedia("(pointer: fine)").matches) select({ from: 0, to: source.length });
  });
}

export function RuleTabs({ panelId }: { panelId: string }): ReactElement {
  const document = useDeferredValue(useDocument());
  const broken = useTask("brokenRules", document.rules.length > 1 ? document : undefined, useWeek()).value;
  return <Strip panelId={panelId} brokenJson={JSON.stringify(broken ?? [])} />;
}

const Strip = memo(function Strip({ panelId, brokenJson }: { panelId: string; brokenJson: string }): ReactElement {
  const rules = useRuleFaces();
  const selected = useStore(workspace, (state) => currentRule(state).id);
  const broken: string[] = JSON.parse(brokenJson);
  const tabs = rules.map(({ id, name, color, enabled, priority }, index) => ({
    id,
    label: (
      <>
        <span
          className={enabled ? "dot" : "dot hollow"}
          style={{ color, "--ink": inkOn(color) } as CSSProperties}
          data-number={rules.length > 1 ? index + 1 : undefined}
          aria-hidden="true"
        />
        <span className={enabled ? "clipped" : "clipped struck"}>{name || "Unnamed"}</span>
        {priority !== 0 && (
          <span className="priority" title={`Priority ${priority}`} data-priority={priority} aria-hidden="true" />
        )}
        {!enabled && <span className="unseen">, disabled</span>}
        {broken.includes(id) && <Icon name="error" label="has an error" />}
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
        onDoubleClick={() => document.querySelector<HTMLElement>(".rule-options")?.click()}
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
        onClick={once(addBlankRule)}
      >
        <Icon name="plus" />
      </button>
    </div>
  );
});
