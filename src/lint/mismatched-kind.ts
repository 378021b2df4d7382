import { type Fix, fix, guess, replace } from "../base/changes.ts";
import { excerpt } from "../base/prose.ts";
import { fromData, isList, readTimeValue, type Value } from "../evaluate/values.ts";
import { nameLiteral } from "../hours/write/style.ts";
import { isNumeric, isTest, isVariable, type Node, type Test, USES, ungroup } from "../language/ast.ts";
import { comparedIn } from "../language/names.ts";
import { indexOfName, MONTH_NAMES, WEEKDAY_NAMES } from "../time/display.ts";
import type { Lint, LintContext } from "./context.ts";
import { isCount, isLength, isMoment, type Kind, kindOfValue, NOUNS } from "./kinds.ts";

const code = "mismatched-kind";
const MOST_ITEMS_READ = 1000;
/** What a value of each kind is meant to be compared with. */
const SUBJECT_FOR: Partial<Record<Kind, string>> = {
  date: "$DATE",
  monthDay: "$DATE",
  datetime: "$DATE + $TIME",
  clock: "$TIME",
  duration: "$TIME",
  weekday: "$WEEKDAY",
  month: "month($DATE)",
};

/** The kind that an operand has when it meets the clock: a name stands for its day or month, and text for its time. */
function kindMeant({ kinds }: LintContext, node: Node): Kind | undefined {
  if (isNumeric(node) || node.kind === "variable") return kinds.of(node);
  const value = kinds.sample(node);
  if (typeof value === "string") return readTimeValue(value)?.kind ?? "text";
  if (value !== undefined || node.kind !== "field") return kinds.of(node);
  if (indexOfName(WEEKDAY_NAMES, node.name) >= 0) return "weekday";
  return indexOfName(MONTH_NAMES, node.name) >= 0 ? "month" : undefined;
}

/** Plain numbers suit all that is numeric. Whether they are in the right unit is for other checks. */
function canMeet(left: Kind, right: Kind): boolean {
  const isOnCalendar = (kind: Kind): boolean => isMoment(kind) || kind === "monthDay";
  const isNumber = (kind: Kind): boolean => kind === "number" || isCount(kind);
  if (left === right || [isOnCalendar, isLength, isNumber].some((is) => is(left) && is(right))) return true;
  return [left, right].includes("number") && [left, right].some((kind) => isMoment(kind) || isLength(kind));
}

function isStranger(context: LintContext, subject: Node, other: Node): boolean {
  const { kinds } = context;
  // Empty text is how data says that it has no value.
  if ([subject, other].some((node) => node.uses & USES.data && kinds.sample(node) === "")) return false;
  const [kind, otherKind] = [kinds.of(subject), kinds.of(other)];
  if (!kind || (subject.kind === "variable" && otherKind === "list")) return false;
  // A name is read as a weekday or a month only beside one, and is a missing field anywhere else.
  if (!otherKind) return !(subject.uses & USES.data) && subject.uses !== 0 && kindMeant(context, other) !== undefined;
  const isTime = (each: Kind): boolean => isMoment(each) || isLength(each);
  const read = (node: Node, own: Kind, beside: Kind): Kind => (isTime(beside) && kindMeant(context, node)) || own;
  return !canMeet(read(subject, kind, otherKind), read(other, otherKind, kind));
}

/** `'Friday'`, `'June'` or `'5'` as the rule needs it. */
function unquoted(node: Node, subjectKind?: Kind): string | undefined {
  if (node.kind !== "literal" || node.type !== "string") return undefined;
  const names = subjectKind === "weekday" ? WEEKDAY_NAMES : subjectKind === "month" ? MONTH_NAMES : [];
  const name = names[indexOfName(names, node.value)];
  if (name) return nameLiteral(name);
  const plain = subjectKind === "boolean" ? /^(true|false)$/i : /^-?\d+(\.\d+)?$/;
  return plain.test(node.value) ? node.value : undefined;
}

function fixesFor(context: LintContext, subject: Node, others: Node[], strangers: Node[]): Fix[] {
  const subjectKind = context.kinds.of(subject);
  const bare = strangers.map((node) => unquoted(node, subjectKind));
  // Where the data is one side, it may be the data that is wrong.
  const make = subject.uses & USES.data ? guess : fix;
  if (bare.every(Boolean))
    return [make("Remove the quotes", ...strangers.map((node, index) => replace(node, bare[index] ?? "")))];
  const isOfToday = subject.kind === "variable" || (subject.kind === "call" && isVariable(subject.args[0], "DATE"));
  const suited = new Set(others.map((node) => SUBJECT_FOR[kindMeant(context, node) ?? "text"]));
  if (suited.has("$DATE + $TIME")) suited.delete("$DATE");
  const [meant] = suited;
  if (!isOfToday || !meant || suited.size > 1 || (subject.kind === "call" && meant === "$TIME")) return [];
  return [(subject.kind === "call" ? guess : fix)(`Compare ${meant} instead`, replace(subject, meant))];
}

function told(context: LintContext, node: Node, kind = context.kinds.of(node) ?? kindMeant(context, node)): string {
  const isFromData = node.uses === USES.data && context.kinds.sample(node) !== undefined;
  return `${excerpt(context.text(node))} is ${NOUNS[kind ?? "text"]}${isFromData ? " in the data" : ""}`;
}

function checkCompared(context: LintContext, test: Test): void {
  const operands = test.kind === "compare" ? [test.left, test.right].map(ungroup) : comparedIn(test);
  const subject = operands[0].uses === 0 && test.kind === "compare" ? operands[1] : operands[0];
  const others = operands.filter((operand) => operand !== subject);
  const strangers = others.filter((other) => isStranger(context, subject, other));
  // Data may be of either kind, as in `size IN {1, 'one'}`.
  if (
    strangers.length === 0 ||
    (subject.uses & USES.data && test.kind !== "between" && strangers.length < others.length)
  )
    return;
  const message = `${told(context, subject)}, but ${told(context, strangers[0])}.`;
  const habit = `${context.text(subject)} ${context.kinds.of(strangers[0])}`;
  context.reportHabit(habit, test, { code, message, fixes: fixesFor(context, subject, others, strangers) }, [test]);
}

/** `$WEEKDAY IN days`, where the data lists the days by name. */
function checkListInData(context: LintContext, test: Test, list: Node, item: Node): void {
  const [values, kind] = [context.kinds.sample(list), context.kinds.of(item)];
  if (!isList(values) || values.length === 0 || !kind || item.uses & USES.data) return;
  const kindIn = (value: Value): Kind | undefined =>
    (typeof value === "string" && (isMoment(kind) || isLength(kind)) && readTimeValue(value)?.kind) ||
    kindOfValue(value);
  const found = values.slice(0, MOST_ITEMS_READ).map((value) => kindIn(fromData(value)));
  if (found.some((each) => !each || canMeet(kind, each))) return;
  const message = `${told(context, item)}, but ${excerpt(context.text(list))} holds ${NOUNS[found[0] ?? "text"]} in the data.`;
  context.report(test, { code, message }, [test]);
}

/** `$DATE LIKE '2026%'` and `$WEEKDAY IN 'MON'` look into something that holds nothing of the sort. */
function checkMatch(context: LintContext, test: Test & { kind: "match" }): void {
  const [holder, item] = test.operator === "IN" ? [test.right, test.left] : [test.left, test.right];
  const [holderKind, itemKind] = [holder, item].map((node) => context.kinds.of(node));
  if (holderKind === "list" && test.operator !== "LIKE") checkListInData(context, test, holder, item);
  if (!holderKind || (holderKind === "list" && test.operator !== "LIKE")) return;
  if (holderKind === "text" && (itemKind ?? "text") === "text") return;
  const needs = test.operator === "LIKE" ? "text on both sides" : "a list, or text within text";
  const message = `${told(context, holderKind === "text" ? item : holder)}, but ${test.operator} needs ${needs}.`;
  context.report(test, { code, message }, [test]);
}

/** `$TIME > 2026-01-01` and `month($DATE) = 'June'` run, and never mean what they seem to. */
export const mismatchedKind: Lint = (context) => {
  for (const test of context.nodes) {
    if (!isTest(test) || test.kind === "blank" || test.uses === 0 || !context.isClean(test)) continue;
    if (test.uses & USES.data && context.isSkippedWithData(test)) continue;
    const isListed = test.kind === "match" && test.operator === "IN" && ungroup(test.right).kind === "list";
    if (test.kind === "match" && !isListed) checkMatch(context, test);
    else if (!isListed || ungroup(test.left).kind !== "list") checkCompared(context, test);
  }
};
