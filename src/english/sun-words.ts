import { listText } from "../base/prose.ts";
import type { Condition } from "../hours/conditions.ts";
import { sunTestsIn } from "../hours/conditions.ts";
import { type Node, operandsOf, USES, ungroup } from "../language/ast.ts";
import { type SunBounds, type SunTime, sunBoundsOf } from "../language/sun-bounds.ts";
import { passesMidnight, sunTimeText } from "../language/sun-nights.ts";
import { timeText } from "../time/display.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { groupByHours } from "../timetable/outline.ts";
import type { DayPattern, Timetable, Week } from "../timetable/timetable.ts";
import {
  isAllDay,
  isOffWeek,
  isOvernight,
  ON_WEEK,
  sameWeek,
  segmentsOf,
  smooth,
  TimetableBuilder,
} from "../timetable/timetable.ts";
import { hoursText } from "./day-words.ts";
import { clauses, daysWith } from "./timetable-words.ts";

/** What one condition says of the sun: ends to the hours, a night that wraps round midnight, or up or down. */
type SunCondition = SunBounds & { night?: Required<SunBounds>; isUp?: boolean };

export function sunConditionOf(outer: Node): SunCondition | undefined {
  const node = ungroup(outer);
  if (node.uses !== (USES.sun | USES.time)) return undefined;
  if (node.kind === "sun") return { isUp: true };
  if (node.kind === "not") return ungroup(node.operand).kind === "sun" ? { isUp: false } : undefined;
  if (node.kind !== "or") return sunBoundsOf(node);
  const ends = operandsOf(node, "or").map(sunBoundsOf);
  const from = ends.find((end) => !end?.until)?.from;
  const until = ends.find((end) => !end?.from)?.until;
  return ends.length === 2 && from && until && passesMidnight(from, until) ? { night: { from, until } } : undefined;
}

function oneOf(times: readonly SunTime[], which: string, hour12: boolean): string {
  const texts = times.map((time) => sunTimeText(time, hour12));
  return texts.length > 1 ? `the ${which} of ${listText(texts)}` : (texts[0] ?? "midnight");
}

/** `isCutAtMidnight` is for days that are picked one by one, so that no night runs on from one into the next. */
function hoursUnderSun(
  pattern: DayPattern | undefined,
  sun: SunCondition[],
  hour12: boolean,
  isCutAtMidnight: boolean,
): string {
  const told = (time: SunTime): string => sunTimeText(time, hour12);
  const [starts, ends] = [sun.flatMap(({ from }) => from ?? []), sun.flatMap(({ until }) => until ?? [])];
  const parts: string[] = [];
  const isOneSpan = pattern?.length === 2 && starts.length + ends.length > 0;
  if (isOneSpan && pattern[0] > 0) starts.push({ ms: pattern[0] });
  if (isOneSpan && pattern[1] < MS_PER_DAY) ends.push({ ms: pattern[1] });
  if (!isOneSpan && pattern && !isAllDay(pattern)) parts.push(hoursText(pattern, hour12));

  const isBackToFront = starts.some((start) => ends.some((end) => passesMidnight(start, end)));
  if (isOneSpan)
    parts.push(
      `from ${oneOf(starts, "later", hour12)} until ${oneOf(ends, "earlier", hour12)}${isBackToFront ? " on the same day" : ""}`,
    );
  else if (starts.length + ends.length > 0)
    parts.push(
      listText([...starts.map((start) => `after ${told(start)}`), ...ends.map((end) => `before ${told(end)}`)]),
    );
  for (const { night, isUp } of sun) {
    if (isUp !== undefined) parts.push(`while the sun is ${isUp ? "up" : "down"}`);
    if (!night) continue;
    const [from, until] = [night.from, night.until].map(told);
    const isWhole = !isCutAtMidnight && parts.length === 0;
    parts.push(isWhole ? `from ${from} until ${until} the next day` : `before ${until} and after ${from}`);
  }
  return parts.join(", only ");
}

/** An entry's hours under its tests of the sun. Undefined where those have no words of their own. */
export function entryHoursText(pattern: DayPattern, when: readonly Condition[], hour12: boolean): string | undefined {
  const [today, tomorrow] = (["day", "morning"] as const).map((part) =>
    sunTestsIn(when, part).map(({ node }) => sunConditionOf(node)),
  );
  if (!today.every((each) => each !== undefined) || !tomorrow.every((each) => each !== undefined)) return undefined;
  if (!isOvernight(pattern)) return hoursUnderSun(pattern, today, hour12, true);
  const [fromMs, toMs] = pattern.slice(-2);
  const isDark = [...today, ...tomorrow].some(({ isUp }) => isUp === false);
  // Under `NOT $DAYLIGHT` a night reaches from noon to noon, which is no end that anyone chose.
  const [earliestMs, latestMs] = isDark ? [MS_PER_DAY / 2, 1.5 * MS_PER_DAY] : [0, 2 * MS_PER_DAY];
  const starts = today.map(({ from, until, isUp }): SunTime | undefined =>
    isUp === false ? { sun: "SUNSET", ms: 0 } : until ? undefined : from,
  );
  const ends = tomorrow.map(({ until, isUp }): SunTime | undefined =>
    isUp === false ? { sun: "SUNRISE", ms: 0 } : until,
  );
  if (pattern.length > 2 || !starts.every((each) => each !== undefined) || !ends.every((each) => each !== undefined))
    return undefined;
  if (fromMs > earliestMs || starts.length === 0) starts.push({ ms: fromMs });
  if (toMs < latestMs || ends.length === 0) ends.push({ ms: toMs - MS_PER_DAY });
  const end = `until ${oneOf(ends, "earlier", hour12)} the next day`;
  return fromMs >= MS_PER_DAY
    ? `from ${fromMs > MS_PER_DAY ? timeText(fromMs - MS_PER_DAY, hour12) : "midnight"} ${end}`
    : `from ${oneOf(starts, "later", hour12)} ${end}`;
}

/** The sun's conditions alone, to follow hours that are told by themselves. */
export function sunText(sun: SunCondition[], hour12: boolean): string {
  return hoursUnderSun(undefined, sun, hour12, true);
}

/** A timetable as its one week and the dates on which that applies, if it has just one. */
export function asWeekOnDates(exact: Timetable): { week: Week; dates: Timetable } | undefined {
  const segments = segmentsOf(smooth(exact)).filter(({ week }) => !isOffWeek(week));
  if (segments.length === 0 || !segments.every(({ week }) => sameWeek(week, segments[0].week))) return undefined;
  const builder = new TimetableBuilder();
  for (const { fromDay, toDay } of segments) builder.add(fromDay, toDay, ON_WEEK);
  return { week: segments[0].week, dates: builder.finish() };
}

/** `Monday to Friday from sunset until 23:00`. Without `namesDays`, "every day" is left unsaid. */
export function weekUnderSunText(
  week: Week,
  sun: SunCondition[],
  { hour12, isDayByDay, namesDays }: { hour12: boolean; isDayByDay: boolean; namesDays: boolean },
): string {
  const texts = groupByHours(week).map(({ weekdays, pattern }) => {
    const isDaily = weekdays.length === 7;
    const hours = hoursUnderSun(pattern, sun, hour12, isDayByDay || !isDaily);
    return isDaily && !namesDays ? hours : daysWith(weekdays, hours);
  });
  return clauses(texts);
}
