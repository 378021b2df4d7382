import type { ReactElement } from "react";
import { useDeferredValue } from "react";
import { RuleKey } from "../../week/RuleKey.tsx";
import type { ShownDay } from "../../week/week-props.ts";
import { useStore } from "../state/store.ts";
import { useWeek } from "../state/view.ts";
import { currentRule, useDocument, useRuleFaces, workspace } from "../state/workspace.ts";
import { useTask } from "../tasks/use-task.ts";
import { WEEK_ACTIONS } from "./actions.ts";

export function AllRulesKey({ days }: { days: readonly ShownDay[] }): ReactElement {
  const current = useStore(workspace, currentRule);
  const broken = useTask("brokenRules", useDeferredValue(useDocument()), useWeek()).value ?? [];
  return (
    <RuleKey days={days} rules={useRuleFaces()} current={current} broken={broken} onSelect={WEEK_ACTIONS.selectRule} />
  );
}
