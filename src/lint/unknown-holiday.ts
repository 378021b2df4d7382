import { guess, replace } from "../base/changes.ts";
import { excerpt, listText } from "../base/prose.ts";
import { isHolidayCall } from "../evaluate/place-needs.ts";
import { isTest, type Node } from "../language/ast.ts";
import { quoteName } from "../language/literals.ts";
import { comparedIn } from "../language/names.ts";
import { didYouMean, nearest } from "../language/suggest.ts";
import { loadedCalendars, SUBSTITUTE } from "../place/holidays.ts";
import { inRegionText } from "../place/regions.ts";
import type { Lint } from "./context.ts";

const MOST_REPORTS = 20;

function isEquality(test: Node): boolean {
  if (test.kind === "compare") return "!=".includes(test.operator);
  return test.kind === "set" || (test.kind === "match" && test.operator === "IN" && test.right.kind === "list");
}

function namesLike(typed: string, names: readonly string[]): string[] {
  const close = nearest(typed, names);
  const lower = typed.trim().toLowerCase();
  return close.length > 0 || lower.length < 3 ? close : names.filter((name) => name.toLowerCase().includes(lower));
}

/** A name that the region does not have matches no day, so the holiday that was meant gets the wrong hours. */
export const unknownHoliday: Lint = (context) => {
  const { environment } = context.program;
  const { region = "" } = environment.place;
  const { names } = loadedCalendars.get(region) ?? {};
  if (!names) return;
  const givesName = (node: Node): boolean => isHolidayCall(node, environment) && node.name === "holiday_name";
  const strangers = context.nodes
    .flatMap((test) => (isTest(test) && isEquality(test) && comparedIn(test).some(givesName) ? comparedIn(test) : []))
    .flatMap((node) => (node.kind === "literal" && node.type === "string" ? node : []))
    .filter(({ value }) => !names.includes(value) && !names.includes(value.replace(SUBSTITUTE, "")));
  for (const literal of strangers.slice(0, MOST_REPORTS)) {
    const meant = namesLike(literal.value, names).slice(0, 3);
    const hint = didYouMean(meant) || ` It has ${excerpt(listText(names), 400)}.`;
    const message = `There is no public holiday named “${excerpt(literal.value)}” ${inRegionText(region)}.${hint}`;
    const fixes = meant.map((name) => guess(`Change to ${name}`, replace(literal, quoteName(name))));
    context.report(literal, { code: "unknown-holiday", message, fixes }, [literal]);
  }
};
