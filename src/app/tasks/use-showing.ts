import { useDeferredValue } from "react";
import { listText } from "../../base/prose.ts";
import { dayOf, MS_PER_DAY } from "../../time/units.ts";
import type { RuleFace } from "../../week/week-props.ts";
import { useStore } from "../state/store.ts";
import { currentRule, useDocument, workspace } from "../state/workspace.ts";
import { useTask } from "./use-task.ts";

const MOST_NAMED = 3;

export function namesText(rules: readonly RuleFace[]): string {
  const names = rules.slice(0, MOST_NAMED).map(({ name }) => name);
  return listText(rules.length > MOST_NAMED ? [...names, `${rules.length - MOST_NAMED} more`] : names);
}

/** The rules that show at a wall time. Undefined until that is known, and where there is only one rule. */
export function useShowingAt(wallMs: number): RuleFace[] | undefined {
  const document = useDeferredValue(useDocument());
  const fromDay = dayOf(wallMs);
  const msOfDay = wallMs - fromDay * MS_PER_DAY;
  const { value } = useTask("allDays", document.rules.length > 1 ? document : undefined, {
    fromDay,
    toDay: fromDay + 1,
  });
  if (value?.[0].epochDay !== fromDay) return undefined;
  const ids = new Set(value[0].slots.find(({ start, end }) => start <= msOfDay && msOfDay < end)?.ruleIds);
  return document.rules.filter(({ id }) => ids.has(id));
}

/** Why the current rule would not be on the screen at a wall time, even if it is true then. */
export function useObstacle(wallMs: number): string | undefined {
  const { enabled, priority } = useStore(workspace, currentRule);
  const showing = useShowingAt(wallMs) ?? [];
  if (!enabled) return "It is disabled, so it does not show.";
  if (showing.length === 0 || showing[0].priority <= priority) return undefined;
  return `${namesText(showing)} ${showing.length > 1 ? "show" : "shows"} instead, by priority.`;
}
