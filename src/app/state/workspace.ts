import { useMemo } from "react";
import type { Environment } from "../../evaluate/environment.ts";
import { environmentKey } from "../../evaluate/environment.ts";
import type { Subject } from "../../queries/subject.ts";
import { subjectOf } from "../../queries/subject.ts";
import { zoneOf } from "../../rule/inputs.ts";
import {
  documentEnvironment,
  readDocument,
  type ScheduleDocument,
  type ScheduleRule,
} from "../../schedule/document.ts";
import { findZone, type Zone } from "../../time/zone.ts";
import type { RuleFace } from "../../week/week-props.ts";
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
