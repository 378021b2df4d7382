import { orError } from "../../base/errors.ts";
import { parse } from "../../language/parse.ts";
import { makeReadable } from "../../rule/rewrite.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";
import { documentEnvironment } from "../../schedule/document.ts";
import { replaceText } from "../rule/editor-state.ts";
import { open } from "../state/navigation.ts";
import { save } from "../state/saving.ts";
import { addRules, changeDocument, currentRule, editable, workspace } from "../state/workspace.ts";

export function openAsNew(document: ScheduleDocument): undefined {
  open(document);
  save(true);
}

/** Gives the way to take the rules out again, save those that have been edited since. */
export function addToSchedule(imported: ScheduleDocument): () => void {
  const { document: before, ruleId } = workspace.get();
  const { weekdayZero, data } = before;
  const rules = editable(imported).rules.map((rule) => {
    // Weekday numbers that were counted from the other day become names, which mean the same in both.
    const named =
      imported.weekdayZero === weekdayZero
        ? rule.source
        : orError(() => makeReadable(rule.source, documentEnvironment(imported)));
    return { ...rule, source: typeof named === "string" ? named : rule.source };
  });
  if (JSON.stringify(imported.data) !== "{}")
    changeDocument({ data: { ...(imported.data as object), ...(data as object) } });
  addRules(rules);
  const after = workspace.get().document;
  const added = new Set(after.rules.slice(before.rules.length));
  return () => {
    const { document } = workspace.get();
    const rules = document.rules.filter((rule) => !added.has(rule));
    if (rules.length > 0)
      workspace.set({
        ruleId,
        document: { ...document, rules, data: document.data === after.data ? data : document.data },
      });
  };
}

function inBrackets(source: string): string {
  return `(\n${source.replace(/^(?=.)/gm, "  ")}\n)`;
}

/** Turns the current rule off during a calendar's events, with a guard for each so that each is listed as an exception. */
export function addAsExceptions(events: string): undefined {
  const { source } = currentRule();
  const isBare = /^[\s(]*$/.test(source.replace(/\/\/.*/g, ""));
  const guards = events.split(/\nOR /).map((clause) => {
    const [, code, comment = ""] = /^(.*?)( \/\/ [^\n]*)?$/s.exec(clause) ?? [];
    const isDates = /^\$DATE (=|IN) [^A-Z]*$/.test(code);
    return `\nAND ${isDates ? code.replace(" = ", " != ").replace(" IN ", " NOT IN ") : `NOT (${code})`}${comment}`;
  });
  const top = parse(source).parsed?.root;
  replaceText(
    (isBare ? `${source}\nTRUE`.trimStart() : top && top.kind !== "or" ? source.trimEnd() : inBrackets(source)) +
      guards.join(""),
  );
}
