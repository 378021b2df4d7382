import { remember } from "../base/maps.ts";
import { isCallTo, isTest, isVariable, leavesOf, type Node, USES, ungroup } from "../language/ast.ts";
import { comparedIn } from "../language/names.ts";
import { print } from "../language/print.ts";
import { dayOf } from "../time/units.ts";
import { compileCondition } from "./closures.ts";
import type { Environment } from "./environment.ts";
import { isWeekend } from "./whereabouts.ts";

/** The days on which a condition holds that asks only which holiday it is, if any. */
export interface HolidayPick {
  onOrdinaryDays: boolean;
  onHolidays: boolean;
  /** The holidays for which it gives the other answer. */
  but: readonly string[];
}

/** No holiday has this name, so it stands for all that a rule does not name. */
export const ANY_OTHER_HOLIDAY = "\0";

/** An environment in which every day is the given holiday, or in which none is a holiday. */
export function supposing(name: string | null, environment: Environment): Environment {
  const isWorkday = ([date]: unknown[]): boolean =>
    name === null && !isWeekend(dayOf(Date.parse(String(date))), environment);
  const supposed = {
    holiday: { arity: 1, call: () => name !== null },
    holiday_name: { arity: 1, call: () => name },
    workday: { arity: 1, call: isWorkday },
  };
  return { ...environment, functions: { ...supposed, ...environment.functions } };
}

/** Whether a node is the built-in function of that name, asked about the day itself. */
export function isAskedOfToday(node: Node, name: string): boolean {
  return node.kind === "call" && node.name === name && node.uses === USES.date && isVariable(node.args[0], "DATE");
}

/** The names that a leaf sets the holiday against. Undefined for a leaf that asks anything more. */
function namesIn(leaf: Node): string[] | undefined {
  if (isAskedOfToday(leaf, "holiday")) return [];
  const isEquality =
    (leaf.kind === "compare" && "!=".includes(leaf.operator)) ||
    (leaf.kind === "set" && leaf.members.every(({ last }) => !last)) ||
    (leaf.kind === "match" && leaf.operator === "IN" && ungroup(leaf.right).kind === "list") ||
    leaf.kind === "blank";
  const operands = isTest(leaf) && isEquality ? comparedIn(leaf) : [];
  const [subject, second] = operands.filter(({ kind }) => kind !== "literal");
  if (!subject || second || !["holiday", "holiday_name"].some((name) => isAskedOfToday(subject, name)))
    return undefined;
  return operands.flatMap((operand) => (operand.kind === "literal" && operand.type === "string" ? operand.value : []));
}

/** For `holiday_name(d) = 'X'` and its kin, the text of the test that holds just when this one does not. */
export function oppositeOfNameTest(node: Node): string | undefined {
  const subject = node.kind === "compare" ? node.left : node.kind === "set" ? node.subject : undefined;
  if (!subject || !isCallTo(subject, "holiday_name") || node.uses & USES.data) return undefined;
  if (node.kind === "set") return print({ ...node, negated: !node.negated });
  if (node.kind !== "compare" || !"!=".includes(node.operator)) return undefined;
  return print({ ...node, operator: node.operator === "=" ? "!=" : "=" });
}

const picks = new WeakMap<Node, HolidayPick | undefined>();
/** Each name is tried against all the others. */
const MOST_NAMES = 100;

export function holidayPickOf(node: Node, environment: Environment): HolidayPick | undefined {
  if (node.uses !== USES.date || environment.place.region === undefined) return undefined;
  return remember(picks, node, () => {
    const lists = leavesOf(node).map(namesIn);
    if (!lists.every((names) => names !== undefined) || lists.flat().length > MOST_NAMES) return undefined;
    const holdsOn = (name: string | null): boolean =>
      compileCondition(node, supposing(name, environment))({ epochDay: 0, msOfDay: 0, data: undefined });
    const onHolidays = holdsOn(ANY_OTHER_HOLIDAY);
    const but = [...new Set(lists.flat())].filter((name) => holdsOn(name) !== onHolidays);
    return { onOrdinaryDays: holdsOn(null), onHolidays, but };
  });
}

/** `name` is null for an ordinary day. */
export function isPicked({ onOrdinaryDays, onHolidays, but }: HolidayPick, name: string | null): boolean {
  return name === null ? onOrdinaryDays : onHolidays !== but.includes(name);
}

/** The days that all of some picks have. */
export function commonPick(all: readonly HolidayPick[]): HolidayPick {
  const holdsOn = (name: string | null): boolean => all.every((pick) => isPicked(pick, name));
  const onHolidays = holdsOn(ANY_OTHER_HOLIDAY);
  const but = [...new Set(all.flatMap((pick) => pick.but))].filter((name) => holdsOn(name) !== onHolidays);
  return { onOrdinaryDays: holdsOn(null), onHolidays, but };
}
