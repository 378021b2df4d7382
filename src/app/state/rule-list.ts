import { RULE_COLORS, type RuleInput, type ScheduleRule } from "../../schedule/document.ts";
import { type Binned, bin } from "./bin.ts";
import { perform, type Undo } from "./journal.ts";
import { save, saving } from "./saving.ts";
import { newId } from "./vault.ts";
import { changeDocument, workspace } from "./workspace.ts";

/** A removed rule, as the bin keeps it. */
export interface PlacedRule {
  index: number;
  rule: ScheduleRule;
}

/** Not counted up, since another tab would count to the same number. */
const newRuleId = (): string => `rule-${newId()}`;

/** Gives rules what they need to join the schedule. Only an id from elsewhere, such as a playlist's, is kept. */
export function newRules(inputs: readonly RuleInput[]): ScheduleRule[] {
  const { rules } = workspace.get().document;
  const colors = rules.map(({ color }) => color);
  return inputs.map((input, offset) => {
    const color = RULE_COLORS.find((free) => !colors.includes(free)) ?? RULE_COLORS[colors.length % RULE_COLORS.length];
    const id = input.id && !input.id.startsWith("rule-") ? input.id : newRuleId();
    colors.push(color);
    return { name: `Rule ${rules.length + offset + 1}`, priority: 0, enabled: true, extra: {}, ...input, id, color };
  });
}

/** Inserts rules, at the end unless said, and shows the first. Undo leaves those that have been edited since. */
export function insertRules(given: readonly ScheduleRule[], index?: number): Undo {
  const { document, ruleId } = workspace.get();
  const taken = new Set(document.rules.map(({ id }) => id));
  const added = given.map((rule) => (taken.has(rule.id) ? { ...rule, id: newRuleId() } : rule));
  workspace.set({
    document: { ...document, rules: document.rules.toSpliced(index ?? document.rules.length, 0, ...added) },
    ruleId: added[0].id,
  });
  return () => {
    const { document: now } = workspace.get();
    const isUnedited = ({ id, name, source }: ScheduleRule): boolean =>
      added.some((rule) => rule.id === id && rule.name === name && rule.source === source);
    const rules = now.rules.filter((rule) => !isUnedited(rule));
    if (rules.length === 0) return "Nothing was undone, because a schedule needs at least one rule.";
    const isPartial = rules.some(({ id }) => added.some((rule) => rule.id === id));
    if (rules.length < now.rules.length) workspace.set({ ruleId, document: { ...now, rules } });
    return isPartial ? "A rule that has been edited since it was added stays." : undefined;
  };
}

export function addRule(input: RuleInput, index?: number): void {
  const rules = newRules([input]);
  perform(`Added “${rules[0].name}”.`, () => insertRules(rules, index));
}

function shift(id: string, by: number): undefined {
  const { rules } = workspace.get().document;
  const index = rules.findIndex((rule) => rule.id === id);
  if (index >= 0)
    changeDocument({ rules: rules.toSpliced(index, 1).toSpliced(Math.max(0, index + by), 0, rules[index]) });
}

export function moveRule({ id, name }: ScheduleRule, by: number): void {
  perform(`Moved “${name}” to the ${by < 0 ? "left" : "right"}.`, () => {
    shift(id, by);
    return () => shift(id, -by);
  });
}

function putInBin(placed: PlacedRule): Binned | undefined {
  try {
    return bin.put("rule", workspace.get().id, JSON.stringify(placed));
  } catch {
    // Removing a rule is a way to make room, so it must work without any. Undo still has the rule.
    return undefined;
  }
}

function takeOut(id: string): Undo {
  const { document } = workspace.get();
  const index = document.rules.findIndex((rule) => rule.id === id);
  const [rule, rules] = [document.rules[index], document.rules.toSpliced(index, 1)];
  if (!rule || rules.length === 0) return () => undefined;
  const binned = putInBin({ index, rule });
  workspace.set({ document: { ...document, rules }, ruleId: rules[Math.max(0, index - 1)].id });
  return () => {
    if (binned && !bin.remove(binned) && workspace.get().document.rules.some((other) => other.id === id))
      return `“${rule.name}” is already back.`;
    insertRules([rule], index);
    return undefined;
  };
}

export function removeRule({ id, name }: ScheduleRule): void {
  perform(`Removed “${name}”.`, () => takeOut(id));
}

export function bringBackRule(item: Binned, { index, rule }: PlacedRule): void {
  perform(`Brought back “${rule.name}”.`, () => {
    insertRules([rule], index);
    const { ruleId } = workspace.get();
    // The bin lets go only of what the shelf has taken.
    save();
    if (saving.get().status === "saved") bin.remove(item);
    return () => void takeOut(ruleId);
  });
}
