import { groupBy } from "../base/maps.ts";
import type { Condition, OtherTest } from "../hours/conditions.ts";
import {
  conditionsKey,
  daysAllowed,
  isOfSun,
  keyOfCondition,
  testsIn,
  usesOf,
  withoutSun,
} from "../hours/conditions.ts";
import type { Exception } from "../hours/edit/exceptions.ts";
import { exceptionsOf } from "../hours/edit/exceptions.ts";
import type { Entry, Hours } from "../hours/hours.ts";
import { hasNight, hoursOf } from "../hours/hours.ts";
import { inLayerOrder, isDayByDay, layerOfEach, layerOrder, layersOf, rankOf, weekOfLayer } from "../hours/layers.ts";
import { isSameEveryDay, uniteWeeks, weekWith } from "../hours/weeks.ts";
import { USES } from "../language/ast.ts";
import { endOfNight } from "../language/sun-nights.ts";
import { uniteEdges } from "../timetable/edges.ts";
import { groupByHours } from "../timetable/outline.ts";
import type { Week } from "../timetable/timetable.ts";
import { hasHours, isAllDay, isOffWeek, smoothPattern, WEEKDAYS } from "../timetable/timetable.ts";
import { isException } from "./clause-words.ts";
import { fortnightStartOf } from "./condition-words.ts";
import { more } from "./day-words.ts";
import {
  closesAllDay,
  daysText,
  effectsOf,
  effectText,
  exceptionWords,
  hasSunHours,
  hoursOfEffect,
  isOnEveryDay,
  testWords,
} from "./exception-words.ts";
import { clauses, daysWith, nightsText } from "./timetable-words.ts";

/** How many exceptions are spelled out before the rest are counted. */
const SHOWN_EXCEPTIONS = 8;

/** Whether telling the layers one after another says all that the entries mean. */
function isPlain(entries: readonly Entry[]): boolean {
  const [compare, layers] = [layerOrder(entries), layerOfEach(entries)];
  return entries.every((entry, index) => {
    const isInOrder = index === 0 || compare(entries[index - 1], entry) <= 0;
    const hasWordsForTime =
      !(usesOf(withoutSun(entry.when)) & USES.time) &&
      (!entry.when.some(isOfSun) || hasSunHours(layers.get(entry) ?? { when: [], entries: [] }));
    const cutsItsNights = entry.isOn && entry.byCalendarDay;
    return isInOrder && !cutsItsNights && !entry.except?.length && hasWordsForTime;
  });
}

const isClosedDays = (exception: Exception): boolean =>
  effectsOf(exception).every((effect) => closesAllDay(effect) && !hasHours(effect.hours));

/** A week with closures, or a single repeat, reads better as the one clause that it is. */
function needsLayers(entries: readonly Entry[], exceptions: readonly Exception[]): boolean {
  const hasWeek = layersOf(entries).some(({ kind }) => kind === "week");
  const replaces = (exception: Exception): boolean => new Set(exception.entries.map(({ isOn }) => isOn)).size > 1;
  const hasStart = ({ when }: Exception): boolean =>
    testsIn(when).some(({ node }) => fortnightStartOf(node) === daysAllowed(when, "dates")[0]);
  // `NOT $DAYLIGHT` by itself has better words than its night.
  const isBareDark =
    entries.length === 1 &&
    isSameEveryDay(entries[0].week) &&
    entries[0].when.length === 2 &&
    testsIn(entries[0].when).every(({ node }) => endOfNight(node) === "both");
  if (entries.some((entry) => entry.isOn && hasNight(entry))) return !isBareDark;
  return exceptions.some((each) => replaces(each) || hasStart(each) || (hasWeek && !isClosedDays(each)));
}

/** The conditions on data that all of the hours have, which are said once at the end. */
function sharedTests(entries: readonly Entry[]): OtherTest[] {
  const [first, ...others] = entries.filter(({ isOn }) => isOn);
  const isIn = (test: OtherTest, { when }: Entry): boolean => when.map(keyOfCondition).includes(keyOfCondition(test));
  const onData = testsIn(first?.when ?? []).filter(({ node }) => !(node.uses & (USES.date | USES.sun)));
  return onData.filter((test) => others.every((entry) => isIn(test, entry)));
}

const asRestriction = (condition: string): string => (isException(condition) ? condition : `only ${condition}`);

/** Special days that have the same hours are told together. */
function gatheredDays(exceptions: readonly Exception[]): Exception[] {
  const keyOf = (exception: Exception): string | Exception => {
    const [effect, second] = effectsOf(exception);
    const isAlone = !isDayByDay(exception.kind) || exception.when.length > 1 || second;
    if (isAlone || !exception.entries.every(({ week }) => isSameEveryDay(week))) return exception;
    return `${exception.kind} ${effectText(effect, false)}`;
  };
  return [...groupBy(exceptions, keyOf).values()].map(([first, ...others]) => {
    const { kind } = first;
    if (!isDayByDay(kind) || others.length === 0) return first;
    const days = uniteEdges([first, ...others].map(({ when }) => daysAllowed(when, kind)));
    return { ...first, when: [{ kind, days }] };
  });
}

/** Of special days the closures are told first, then the replacements, since added hours lie over both. */
function inTellingOrder(left: Exception, right: Exception): number {
  const turnOf = ({ kind, entries }: Exception): number => {
    if (!isDayByDay(kind) || entries.every(({ isOn }) => !isOn)) return 0;
    return entries.some(({ isOn }) => !isOn) ? 1 : 2;
  };
  return rankOf(left.kind) - rankOf(right.kind) || turnOf(left) - turnOf(right);
}

function weekText(week: Week, when: readonly Condition[], hour12: boolean): string {
  if (!when.some(isOfSun)) return nightsText(week, hour12);
  return clauses(
    groupByHours(week).map(({ weekdays, pattern }) =>
      daysWith(weekdays, hoursOfEffect({ hours: pattern, sun: when }, hour12)),
    ),
  );
}

/** A closure and the hours under the sun that follow it on the same days are one replacement. */
function withSunReplacements(exceptions: readonly Exception[]): Exception[] {
  const replaces = (closure: Exception | undefined, hours: Exception | undefined): boolean =>
    closure !== undefined &&
    hours !== undefined &&
    isClosedDays(closure) &&
    hasSunHours(hours) &&
    conditionsKey(withoutSun(hours.when)) === conditionsKey(closure.when);
  return exceptions.flatMap((exception, index) => {
    if (replaces(exception, exceptions[index + 1])) return [];
    const closure = exceptions[index - 1];
    return replaces(closure, exception)
      ? { ...exception, entries: [...closure.entries, ...exception.entries] }
      : exception;
  });
}

function exceptionText(exception: Exception, isFirst: boolean, hour12: boolean): string {
  const effects = effectsOf(exception);
  const [effect, second] = effects;
  const also = isFirst ? "" : "also ";
  const days = effect.sun ? withoutSun(exception.when) : exception.when;
  if (effects.some(({ closed }) => hasHours(closed))) {
    const { when, what } = exceptionWords(exception, hour12, "also");
    return `${when}: ${what}`;
  }
  if (!second && (exception.kind === "repeat" || isOnEveryDay(exception, effect))) {
    const weekdays = exception.kind === "repeat" ? effect.weekdays : WEEKDAYS;
    return `${also}${daysText(days, weekdays, hour12)}, ${hoursOfEffect(effect, hour12)}`;
  }
  const week = uniteWeeks(effects.map(({ weekdays, hours }) => weekWith(weekdays, hours)));
  return `${daysText(days, WEEKDAYS, hour12)}: ${also}${weekText(week, exception.when, hour12)}`;
}

/** Hours in the order in which they are laid over one another: the week, then seasons and repeats, then special days. */
export function layerWords(hours: Hours, hour12: boolean): string | undefined {
  const shared = sharedTests(hours.entries);
  const sharedKeys = new Set(shared.map(keyOfCondition));
  const entries = inLayerOrder(
    hours.entries
      .filter(({ week }) => !isOffWeek(week.map(smoothPattern)))
      .map((entry) => ({ ...entry, when: entry.when.filter((each) => !sharedKeys.has(keyOfCondition(each))) })),
  );
  const canApply = (exception: Exception): boolean => effectsOf(exception).length > 0;
  const exceptions = withSunReplacements(exceptionsOf(hoursOf(entries)).filter(canApply));
  if (!isPlain(entries) || !needsLayers(entries, exceptions)) return undefined;

  const weeks = layersOf(entries)
    .filter(({ kind }) => kind === "week")
    .map(({ when, entries: own }, index) => {
      const hours = weekOfLayer(own, true).map(smoothPattern);
      const week = hours.every(isAllDay) && !when.some(isOfSun) ? "always" : weekText(hours, when, hour12);
      const conditions = testsIn(withoutSun(when)).map((test) => testWords(test, hour12));
      return (index > 0 ? "also " : "") + [week, ...conditions].join(", ");
    });
  const told = gatheredDays(exceptions).sort(inTellingOrder);
  const texts = told
    .slice(0, SHOWN_EXCEPTIONS)
    .map((exception, index) => exceptionText(exception, weeks.length + index === 0, hour12));
  if (told.length > SHOWN_EXCEPTIONS) texts.push(`and ${more(told.length - SHOWN_EXCEPTIONS, "exception")}`);
  const conditions = shared.map((test) => testWords(test, hour12));
  if (conditions.length > 0) texts.push(`in each case ${conditions.map(asRestriction).join(", and ")}`);
  return [...weeks, ...texts].join("; ");
}
