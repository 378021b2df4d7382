import { useMemo } from "react";
import type { Environment } from "../../evaluate/environment.ts";
import { environmentKey } from "../../evaluate/environment.ts";
import type { Subject } from "../../queries/subject.ts";
import { subjectOf } from "../../queries/subject.ts";
import { zoneOf } from "../../rule/inputs.ts";
import {
  documentEnvironment,
  RULE_COLORS,
  type RuleInput,
  readDocument,
  type ScheduleDocument,
  type ScheduleRule,
  unusedRuleId,
} from "../../schedule/document.ts";
import { findZone, type Zone } from "../../time/zone.ts";
import type { RuleFace } from "../../week/week-props.ts";
import { putInBin } from "./bin.ts";
import { Store, useStore } from "./store.ts";

export interface Workspace {
  /** The key under which the browser keeps it. */
  id: string;
  document: ScheduleDocument;
  /** As it was when opened, for Compare. */
  opened: ScheduleDocument;
  ruleId: string;
}

export function browserZone(): string {
  return findZone(Intl.DateTimeFormat().resolvedOptions().timeZone)?.name ?? "UTC";
}

/** The page always has a rule to show, and the editor has one kind of line ending. */
export function editable(document: ScheduleDocument): ScheduleDocument {
  const rules = document.rules.map((rule) => ({ ...rule, source: rule.source.replace(/\r\n?/g, "\n") }));
  return readDocument({ ...document, rules: rules.length > 0 ? rules : [{ source: "FALSE" }] });
}

export function blankDocument(): ScheduleDocument {
  return readDocument({ timeZone: browserZone(), rules: [{ source: "FALSE" }] });
}

const blank = blankDocument();
export const workspace = new Store<Workspace>({ id: "", document: blank, opened: blank, ruleId: blank.rules[0].id });

export function currentRule({ document, ruleId }: Workspace = workspace.get()): ScheduleRule {
  return document.rules.find(({ id }) => id === ruleId) ?? document.rules[0];
}

export function ruleKey(state: Workspace = workspace.get()): string {
  return `${state.id} ${currentRule(state).id}`;
}

export function currentSubject(): Subject {
  return subjectOf(workspace.get().document, currentRule().source);
}

export function useDocument(): ScheduleDocument {
  return useStore(workspace, ({ document }) => document);
}

let faces: { of?: ScheduleRule[]; list: RuleFace[] } = { list: [] };

/** The same array for as long as only the rules' text changes, so that typing renders none of 200 tabs. */
export function useRuleFaces(): RuleFace[] {
  return useStore(workspace, ({ document: { rules } }) => {
    if (faces.of === rules) return faces.list;
    const list = rules.map(({ id, name, color, enabled, priority }) => ({ id, name, color, enabled, priority }));
    faces = { of: rules, list: JSON.stringify(list) === JSON.stringify(faces.list) ? faces.list : list };
    return faces.list;
  });
}

export function useZone(): Zone {
  return useStore(workspace, ({ document }) => zoneOf(document.timeZone));
}

let lastEnvironment: { key: string; environment: Environment } | undefined;

/** The same object for as long as it means the same, so that renaming a rule asks nothing anew. */
function useEnvironment(): Environment {
  return useStore(workspace, ({ document }) => {
    const environment = documentEnvironment(document);
    const key = environmentKey(environment);
    if (lastEnvironment?.key !== key) lastEnvironment = { key, environment };
    return lastEnvironment.environment;
  });
}

export function useSubject(): Subject {
  const environment = useEnvironment();
  const source = useStore(workspace, (state) => currentRule(state).source);
  const key = useStore(workspace, ruleKey);
  return useMemo(() => ({ source, environment, key }), [source, environment, key]);
}

export function changeDocument(changes: Partial<ScheduleDocument>): void {
  workspace.set({ document: { ...workspace.get().document, ...changes } });
}

export function changeRule(id: string, changes: Partial<ScheduleRule>): void {
  changeDocument({
    rules: workspace.get().document.rules.map((rule) => (rule.id === id ? { ...rule, ...changes } : rule)),
  });
}

/** Ids of removed rules stay taken, since undo may bring one back and each has an editor history. */
const retiredIds = new Set<string>();

/** Adds rules, at the end unless said, and shows the first of them. */
export function addRules(added: readonly RuleInput[], index?: number): void {
  const { document } = workspace.get();
  const taken = new Set([...retiredIds, ...document.rules.map(({ id }) => id)]);
  const colors = document.rules.map(({ color }) => color);
  const rules = added.map((rule, offset) => {
    const id = rule.id !== undefined && !taken.has(rule.id) ? rule.id : unusedRuleId(taken);
    const color = RULE_COLORS.find((free) => !colors.includes(free)) ?? RULE_COLORS[colors.length % RULE_COLORS.length];
    taken.add(id);
    colors.push(color);
    return {
      name: `Rule ${document.rules.length + offset + 1}`,
      priority: 0,
      enabled: true,
      extra: {},
      ...rule,
      id,
      color,
    };
  });
  workspace.set({
    document: { ...document, rules: document.rules.toSpliced(index ?? document.rules.length, 0, ...rules) },
    ruleId: rules[0].id,
  });
}

export function moveRule(id: string, by: number): void {
  const { rules } = workspace.get().document;
  const index = rules.findIndex((rule) => rule.id === id);
  changeDocument({ rules: rules.toSpliced(index, 1).toSpliced(Math.max(0, index + by), 0, rules[index]) });
}

export function removeRule(id: string): void {
  const { document, id: documentId } = workspace.get();
  const index = document.rules.findIndex((rule) => rule.id === id);
  const rules = document.rules.toSpliced(index, 1);
  retiredIds.add(id);
  workspace.set({ document: { ...document, rules }, ruleId: rules[Math.max(0, index - 1)].id });
  const restore = (): void => {
    const now = workspace.get();
    if (now.id === documentId)
      workspace.set({
        document: { ...now.document, rules: now.document.rules.toSpliced(index, 0, document.rules[index]) },
        ruleId: id,
      });
  };
  const { name } = document.rules[index];
  putInBin(`Removed “${name}”.`, { home: documentId, name, restore });
}
