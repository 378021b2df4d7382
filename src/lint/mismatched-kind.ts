import { type Fix, fix, replace } from "../base/changes.ts";
import { excerpt } from "../base/prose.ts";
import { readTimeValue } from "../evaluate/values.ts";
import { nameLiteral } from "../hours/write/style.ts";
import type { Literal, VariableName } from "../language/ast.ts";
import { comparedIn } from "../language/names.ts";
import { indexOfName, WEEKDAY_NAMES } from "../time/display.ts";
import type { Lint } from "./context.ts";

const HOLDS: Record<VariableName, string> = {
  DATE: "a calendar day",
  TIME: "a time of day",
  WEEKDAY: "a day of the week",
};

/** What a literal is, and the variable that it would suit. Plain numbers suit all three. */
function kindOf(literal: Literal): { noun: string; suits?: VariableName } | undefined {
  if (literal.type === "number" || literal.type === "nil") return undefined;
  if (literal.type === "time" || literal.type === "duration") return { noun: "a time", suits: "TIME" };
  if (literal.type === "weekday") return { noun: "a weekday", suits: "WEEKDAY" };
  if (literal.type === "boolean") return { noun: "true or false" };
  if (literal.type !== "string") return { noun: "a date", suits: "DATE" };
  const kind = readTimeValue(literal.value)?.kind;
  return { noun: "text", suits: kind && (kind === "duration" ? "TIME" : "DATE") };
}

/** `$TIME > 2026-01-01` runs, by comparing milliseconds, and never means what it seems to. */
export const mismatchedKind: Lint = (context) => {
  for (const { test, variable, variableNode } of context.variableTests) {
    const literals = comparedIn(test).filter((operand) => operand.kind === "literal");
    const strangers = literals.filter((literal) => kindOf(literal) && kindOf(literal)?.suits !== variable);
    const kind = strangers.length > 0 ? kindOf(strangers[0]) : undefined;
    if (!kind) continue;
    const weekdays = strangers.map(({ value }) => WEEKDAY_NAMES[indexOfName(WEEKDAY_NAMES, String(value))]);
    const fixes: Fix[] = [];
    if (variable === "WEEKDAY" && weekdays.every(Boolean)) {
      fixes.push(
        fix("Remove the quotes", ...strangers.map((literal, index) => replace(literal, nameLiteral(weekdays[index])))),
      );
    } else if (strangers.every(({ type, value }) => type === "string" && /^\d+$/.test(String(value)))) {
      fixes.push(fix("Remove the quotes", ...strangers.map((literal) => replace(literal, String(literal.value)))));
    } else if (kind.suits && literals.every((literal) => kindOf(literal)?.suits === kind.suits)) {
      const needsBoth = literals.some(({ type }) => type === "datetime");
      const meant = needsBoth ? "$DATE + $TIME" : `$${kind.suits}`;
      fixes.push(fix(`Compare ${meant} instead`, replace(variableNode, meant)));
    }
    const message = `$${variable} is ${HOLDS[variable]}, but ${excerpt(strangers[0].text)} is ${kind.noun}.`;
    context.reportHabit(variable + kind.noun, test, { code: "mismatched-kind", message, fixes }, [test]);
  }
};
