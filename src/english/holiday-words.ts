import { listText } from "../base/prose.ts";
import type { Environment } from "../evaluate/environment.ts";
import { type HolidayPick, holidayPickOf, isAskedOfToday } from "../evaluate/holiday-picks.ts";
import { isHolidayCall } from "../evaluate/place-needs.ts";
import { isVariable, type Node, USES } from "../language/ast.ts";
import { inRegionText } from "../place/regions.ts";
import { ORDINALS } from "../time/display.ts";
import { asMembership, asShifted, dayApart } from "./condition-words.ts";

/** `public holidays in Bavaria other than Good Friday`, or just the names. */
export function holidaysText({ onHolidays, but }: Pick<HolidayPick, "onHolidays" | "but">, region = ""): string {
  if (!onHolidays) return listText(but);
  return `public holidays ${inRegionText(region)}${but.length > 0 ? ` other than ${listText(but)}` : ""}`;
}

function pickWords({ onOrdinaryDays, onHolidays, but }: HolidayPick, region?: string): string {
  const odd = { onHolidays: onHolidays !== onOrdinaryDays, but };
  if (!odd.onHolidays && but.length === 0) return onOrdinaryDays ? "always" : "never";
  return `${onOrdinaryDays ? "except " : ""}on ${holidaysText(odd, region)}`;
}

function ordinal(turn: number): string {
  const suffix = turn > 20 ? ["th", "st", "nd", "rd"][turn % 10] : undefined;
  return ORDINALS[turn - 1] ?? `${turn}${suffix ?? "th"}`;
}

/** `on the last working day of each month`, or `on the first 3 working days of each month`. */
function turnWords(leaf: Node): string | undefined {
  const test = asMembership(leaf);
  const isFromEnd = test !== undefined && isAskedOfToday(test.subject, "nth_last_workday");
  if (!test || !(isFromEnd || isAskedOfToday(test.subject, "nth_workday"))) return undefined;
  if (test.ranges.some(([first, last]) => first < 1 || last > 27)) return undefined;
  const name = (turn: number): string => (isFromEnd ? `${turn > 1 ? `${ordinal(turn)}-` : ""}last` : ordinal(turn));
  const [[first, last], second] = test.ranges;
  const turns =
    first === 1 && last > 1 && !second
      ? `${name(1)} ${last}`
      : listText(test.ranges.map((range) => [...new Set(range)].map(name).join(" to ")));
  const days = first < last || second ? "days" : "day";
  return `${test.negated ? "except " : ""}on the ${turns} working ${days} of each month`;
}

/** A condition on holidays or working days, as words that can follow a statement of hours. */
export function holidayWords(node: Node, environment: Environment): string | undefined {
  const { region } = environment.place;
  if (node.uses !== USES.date || region === undefined) return undefined;
  const pick = holidayPickOf(node, environment);
  if (pick) return pickWords(pick, region);
  if (!isHolidayCall(node, environment)) return turnWords(node);
  const noun = { holiday: "public holiday", workday: "working day" }[node.name];
  const { base, days } = asShifted(node.args[0]);
  if (!noun || !isVariable(base, "DATE")) return undefined;
  return `on ${days === 0 ? `${noun}s` : `${dayApart(-days)} a ${noun}`} ${inRegionText(region)}`;
}
