import { groupBy } from "../../base/maps.ts";
import type { Environment } from "../../evaluate/environment.ts";
import type { HolidayPick } from "../../evaluate/holiday-picks.ts";
import { ANY_OTHER_HOLIDAY, commonPick, isAskedOfToday, isPicked } from "../../evaluate/holiday-picks.ts";
import { regionOf } from "../../evaluate/whereabouts.ts";
import type { Node } from "../../language/ast.ts";
import { childrenOf, isCallTo, USES } from "../../language/ast.ts";
import { quoteName } from "../../language/literals.ts";
import { weekendOf } from "../../place/weekends.ts";
import { minus, NO_EDGES, plus, sameEdges } from "../../timetable/edges.ts";
import type { DayPattern } from "../../timetable/timetable.ts";
import { ALL_DAY, hasHours, ON_WEEK, smoothPattern, WEEKDAYS } from "../../timetable/timetable.ts";
import type { Condition } from "../conditions.ts";
import { conditionsKey, holidayPickIn, isOnHolidaysOnly, pickOf, testOf, testsIn, usesOf } from "../conditions.ts";
import type { Entry, Hours } from "../hours.ts";
import { commentsOf, WHOLE_DAY } from "../hours.ts";
import { inLayerOrder, isDayByDay, layerOfEach, weekOfLayer } from "../layers.ts";
import { beforeMidnight, weekWith } from "../weeks.ts";
import type { Judge } from "./day-hours.ts";
import { hoursFrom, MAYBE, NO, YES } from "./day-hours.ts";

/** What public holidays do to a rule. */
export type HolidayAction = { kind: "nothing" | "closed" | "sunday" } | { kind: "hours"; hours: DayPattern };

/** The action, and the holidays that it is for: all but some, or just some. The others keep the usual hours. */
export interface HolidayPolicy extends Pick<HolidayPick, "onHolidays" | "but"> {
  action: HolidayAction;
}

const SUNDAY = 0;
const NOTHING: HolidayPolicy = { action: { kind: "nothing" }, onHolidays: false, but: [] };

const isOfHolidays = ({ when }: Entry): boolean => isOnHolidaysOnly(when);
const isWorkdayTest = (condition: Condition): boolean =>
  condition.kind === "test" && isAskedOfToday(condition.node, "workday");
export const isOfWorkdays = ({ when, isOn }: Entry): boolean => isOn && when.some(isWorkdayTest);
const everyWeekday = (pattern: DayPattern): Entry["week"] => weekWith(WEEKDAYS, pattern);

export function holidayEntries(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => [entry, ...(entry.except ?? [])]).filter(isOfHolidays);
}

export function withoutWeekend(entry: Entry, environment: Environment): Entry {
  const weekend = weekendOf(regionOf(environment));
  const week = entry.week.map((pattern, weekday) => {
    const nightsDay = entry.byCalendarDay ? (weekday + 1) % 7 : weekday;
    const early = weekend.includes(weekday) ? NO_EDGES : beforeMidnight(pattern);
    return weekend.includes(nightsDay) ? early : plus(early, minus(pattern, ALL_DAY));
  });
  return { ...entry, week };
}

/** The hours as they would be with no holidays. Working days are then the weekdays outside the weekend. */
function withoutHolidays(entries: readonly Entry[], environment: Environment): Entry[] {
  return entries
    .filter((entry) => !isOfHolidays(entry))
    .map((entry) => {
      const except = entry.except?.filter((closure) => !isOfHolidays(closure));
      if (!isOfWorkdays(entry)) return { ...entry, except };
      return {
        ...withoutWeekend(entry, environment),
        except,
        when: entry.when.filter((condition) => !isWorkdayTest(condition)),
      };
    });
}

function conditionsOf({ onHolidays, but }: Omit<HolidayPolicy, "action">, environment: Environment): Condition[] {
  const [is, names] = [onHolidays ? "!=" : "=", but.map(quoteName)];
  const byName = names.length > 1 ? `${onHolidays ? "NOT IN" : "IN"} {${names.join(", ")}}` : `${is} ${names[0]}`;
  const texts = [
    ...(onHolidays ? ["holiday($DATE)"] : []),
    ...(but.length > 0 ? [`holiday_name($DATE) ${byName}`] : []),
  ];
  return texts.map((text) => testOf(text, environment));
}

/** Such as `month($DATE) IN {4..9}`, which is a season in other words. */
function asksOnlyOfMonths(node: Node): boolean {
  if (!(node.uses & USES.date) || isCallTo(node, "month") || isCallTo(node, "year")) return true;
  return node.kind !== "call" && node.kind !== "variable" && childrenOf(node).every(asksOnlyOfMonths);
}

/** The usual week and the seasons. */
function usualEntries(entries: readonly Entry[]): Entry[] {
  const layers = layerOfEach(entries);
  return entries.filter((entry) => {
    const { kind = "week" } = layers.get(entry) ?? {};
    if (kind === "repeat") return testsIn(entry.when).every(({ node }) => asksOnlyOfMonths(node));
    return kind === "week" || kind === "season";
  });
}

/** A holiday's hours hold only where the rule has any: within its seasons, and under its conditions on data. */
function hoursOnHolidays(action: HolidayAction, holidays: Condition[], base: readonly Entry[]): Entry[] {
  const usual = usualEntries(base);
  if (action.kind === "sunday")
    return usual
      .filter(({ week }) => hasHours(week[SUNDAY]))
      .map(({ when, week, isOn, byCalendarDay }) => {
        return { when: [...holidays, ...when], week: everyWeekday(week[SUNDAY]), isOn, byCalendarDay };
      });
  if (action.kind !== "hours") return [];
  const limits = usual
    .filter(({ isOn }) => isOn)
    .map(({ when }) => when.filter((condition) => !(usesOf([condition]) & (USES.time | USES.sun))));
  const isAlways = limits.length === 0 || limits.some((when) => when.length === 0);
  const distinct = isAlways ? [[]] : [...groupBy(limits, conditionsKey).values()].map(([when]) => when);
  return distinct.map((when) => ({ when: [...holidays, ...when], week: everyWeekday(action.hours), isOn: true }));
}

/** All but those for single days, which lie over holidays. */
export function repeatingEntries(entries: readonly Entry[]): Entry[] {
  const layers = layerOfEach(entries);
  return entries.filter((entry) => !isDayByDay(layers.get(entry)?.kind ?? "week"));
}

/** Holidays lie over all hours that repeat. Special dates lie over them, and so does a closure such as a summer break. */
function withLaidOver(entries: readonly Entry[], added: readonly Entry[]): Entry[] {
  const last = repeatingEntries(entries).findLast(({ isOn }) => isOn);
  return inLayerOrder(entries.toSpliced(last ? entries.indexOf(last) + 1 : 0, 0, ...added));
}

export function withHolidayPolicy(hours: Hours, policy: HolidayPolicy, environment: Environment): Hours {
  const base = withoutHolidays(hours.entries, environment);
  const when = conditionsOf(policy, environment);
  if (policy.action.kind === "nothing" || when.length === 0) return { ...hours, entries: base };
  const old = holidayEntries(hours.entries);
  const byCalendarDay = old.some((entry) => !entry.isOn && entry.byCalendarDay);
  const week = byCalendarDay ? ON_WEEK : everyWeekday(WHOLE_DAY);
  const closure = { when, week, isOn: false, byCalendarDay, comments: commentsOf(old) };
  return { ...hours, entries: withLaidOver(base, [closure, ...hoursOnHolidays(policy.action, when, base)]) };
}

/** On a day that is the given holiday, before an ordinary one. Any other condition may or may not hold. */
function onHoliday(name: string): Judge {
  return (condition, daysOn) => {
    const pick = pickOf(condition);
    if (pick) return isPicked(pick, daysOn === 0 ? name : null) ? YES : NO;
    return isWorkdayTest(condition) && daysOn === 0 ? NO : MAYBE;
  };
}

function sameOnHolidays(left: readonly Entry[], right: readonly Entry[], names: readonly string[]): boolean {
  const sides = [left, right].map(repeatingEntries);
  return [ANY_OTHER_HOLIDAY, ...names].every((name) =>
    WEEKDAYS.every((weekday) => {
      const [a, b] = sides.map((entries) => hoursFrom(entries, weekday, onHoliday(name)));
      return (
        sameEdges(smoothPattern(a.must), smoothPattern(b.must)) && sameEdges(smoothPattern(a.may), smoothPattern(b.may))
      );
    }),
  );
}

/** All that Sundays have in the usual week and the seasons. */
export function sundayHoursOf({ entries }: Hours): DayPattern {
  return smoothPattern(weekOfLayer(usualEntries(entries), true)[SUNDAY]);
}

/** The policy that would write hours like these. Undefined for a rule that does something else on holidays. */
export function holidayPolicyOf(hours: Hours, environment: Environment): HolidayPolicy | undefined {
  const own = holidayEntries(hours.entries);
  const hasWorkdays = hours.entries.some(isOfWorkdays);
  if (own.length === 0 && !hasWorkdays) return NOTHING;
  const picks = own.flatMap(({ when }) => holidayPickIn(when) ?? []);
  // The holidays that any entry is for are those that not all leave alone.
  const spared = commonPick(picks.map((pick) => ({ ...pick, onHolidays: !pick.onHolidays })));
  const picked = hasWorkdays ? { onHolidays: true, but: [] } : { onHolidays: !spared.onHolidays, but: spared.but };
  const ownHours = smoothPattern(weekOfLayer(own, true)[SUNDAY]);
  const actions: HolidayAction[] = hasHours(ownHours)
    ? [{ kind: "sunday" }, { kind: "hours", hours: ownHours }]
    : [{ kind: "closed" }];
  const names = picks.flatMap(({ but }) => but);
  return actions
    .map((action) => ({ ...picked, action }))
    .find((policy) => sameOnHolidays(hours.entries, withHolidayPolicy(hours, policy, environment).entries, names));
}
