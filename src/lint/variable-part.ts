import { fix, replace } from "../base/changes.ts";
import { isTest, isVariable } from "../language/ast.ts";
import { didYouMean } from "../language/suggest.ts";
import type { Lint } from "./context.ts";

const DATE_PARTS = ["year", "month", "day", "week", "weekday"];

/** `$DATE.month` reads a field of something that has none, and so is always missing. */
export const variablePart: Lint = (context) => {
  for (const node of context.nodes) {
    if (node.kind !== "property" || node.target.kind !== "variable") continue;
    const part = node.name.toLowerCase();
    const call = isVariable(node.target, "DATE") && DATE_PARTS.includes(part) ? `${part}($DATE)` : undefined;
    const message = `${context.text(node.target)} has no fields, so this is always missing.${didYouMean(call ? [call] : [])}`;
    const fixes = call ? [fix(`Change to ${call}`, replace(node, call))] : [];
    context.report(node, { code: "unknown-field", message, fixes }, [context.ancestorsOf(node).find(isTest) ?? node]);
  }
};
