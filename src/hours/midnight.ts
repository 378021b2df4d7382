import type { Span } from "../base/changes.ts";
import { applyChanges, replace } from "../base/changes.ts";
import { remember } from "../base/maps.ts";
import { environmentOf } from "../evaluate/environment.ts";
import type { Program } from "../evaluate/program.ts";
import type { Node } from "../language/ast.ts";
import { findAll, isNumeric, isTest, USES, walk } from "../language/ast.ts";
import { commentRemovals } from "../language/comments.ts";
import type { Phrase } from "../language/phrase.ts";
import { phraseOf } from "../language/phrase.ts";
import { MS_PER_DAY } from "../time/units.ts";
import { DAYS_IN_LEAP_YEAR, LEAP_DAY } from "../time/year-days.ts";
import { common, covers, plus, shifted, spansOf } from "../timetable/edges.ts";
import { isOffWeek } from "../timetable/timetable.ts";
import type { Condition, Dates, OtherTest, YearlyDays } from "./conditions.ts";
import { EVERY_DAY_OF, sunTestsIn, testOf, usesOf, withoutNightsEnd, withoutSun } from "./conditions.ts";
import type { Entry } from "./hours.ts";
import { hasNight } from "./hours.ts";
import { beforeMidnight, morningsOf } from "./weeks.ts";
import { writeYearly } from "./write/comparisons.ts";

// A rule knows only the wall clock, so a night is two clauses in it: an evening, and a morning whose conditions are asked
// of the day before. This file turns the one view into the other.

/** A test with each use of the day moved to the day before. */
export function askedOfDayBefore(program: Program, node: Node): Phrase {
  const changes = commentRemovals(program, node);
  walk(node, (variable, parent) => {
    if (variable.kind !== "variable" || variable.name === "TIME" || !parent) return;
    const startsSum =
      parent.kind === "arithmetic" && parent.first === variable && "+-".includes(parent.steps[0].operator);
    const date = isTest(parent) || parent.kind === "call" || startsSum ? "$DATE - 1d" : "($DATE - 1d)";
    changes.push(replace(variable, variable.name === "WEEKDAY" ? "weekday($DATE - 1d)" : date));
  });
  return { ...phraseOf(program.source, node), text: applyChanges(program.source, changes, node) };
}

/** Where a sum starts with `$DATE - 1d`, the part that takes the day away. */
export function dayTakenIn(node: Node): Span | undefined {
  if (node.kind !== "arithmetic" || node.first.kind !== "variable" || node.first.name !== "DATE") return undefined;
  const [{ operator, operand }] = node.steps;
  const isOneDay = isNumeric(operand) && operand.type === "duration" && operand.value === MS_PER_DAY;
  return operator === "-" && isOneDay ? { from: node.first.to, to: operand.to } : undefined;
}

/** Undoes `askedOfDayBefore`. Undefined for a test that it did not make. */
function askedOfSameDay({ program, node }: OtherTest): OtherTest | undefined {
  const taken = findAll(node, () => true).flatMap((part) => dayTakenIn(part) ?? []);
  const variables = findAll(node, (part) => part.kind === "variable");
  if (taken.length < variables.length) return undefined;
  const changes = taken.map((span) => replace(span, ""));
  return testOf(applyChanges(program.source, changes, node), program.environment);
}

/** Undefined where the end of February would make the result differ from one year to another. */
function shiftYearly({ days }: YearlyDays, byDays: 1 | -1): YearlyDays | undefined {
  if (covers(days, LEAP_DAY) !== covers(days, LEAP_DAY - byDays)) return undefined;
  const roundTheYear = plus(shifted(days, byDays), shifted(days, byDays - byDays * DAYS_IN_LEAP_YEAR));
  return { kind: "yearly", days: common(roundTheYear, EVERY_DAY_OF.yearly) };
}

/** An open end stays open. */
function shiftDates({ days }: Dates, byDays: 1 | -1): Dates {
  return { kind: "dates", days: days.map((day) => (EVERY_DAY_OF.dates.includes(day) ? day : day + byDays)) };
}

function asksTheDay(condition: Condition): boolean {
  return (usesOf([condition]) & (USES.date | USES.weekday)) !== 0;
}

/** What holds on the morning after a day on which a condition holds. */
export function morningAfter(condition: Condition): Condition {
  if (!asksTheDay(condition)) return condition;
  switch (condition.kind) {
    case "dates":
      return shiftDates(condition, 1);
    case "yearly":
      return (
        shiftYearly(condition, 1) ?? testOf(writeYearly(spansOf(condition.days), "$DATE - 1d").text, environmentOf())
      );
    case "test":
      return testOf(askedOfDayBefore(condition.program, condition.node).text, condition.program.environment);
  }
}

/** The other way, where it can be said. */
export function eveningBefore(condition: Condition): Condition | undefined {
  if (!asksTheDay(condition)) return condition;
  switch (condition.kind) {
    case "dates":
      return shiftDates(condition, -1);
    case "yearly":
      return shiftYearly(condition, -1);
    case "test":
      return askedOfSameDay(condition);
  }
}

const dayParts = new WeakMap<Entry, Entry>();
const morningParts = new WeakMap<Entry, Entry>();

/** What an entry does to the hours that start on their own day, as the wall clock has them. */
export function dayPart(entry: Entry): Entry {
  return remember(dayParts, entry, () => ({
    ...entry,
    when: withoutNightsEnd(entry.when),
    week: entry.week.map(beforeMidnight),
    except: entry.except?.map(dayPart).filter(({ week }) => !isOffWeek(week)),
  }));
}

/** What an entry does to the hours after midnight that end a night, as the wall clock has them. */
export function morningPart(entry: Entry): Entry {
  if (entry.byCalendarDay && !entry.isOn) return entry;
  return remember(morningParts, entry, () => {
    const isShifted = hasNight(entry) && !entry.byCalendarDay;
    const days = entry.isOn ? withoutSun(entry.when) : entry.when;
    const sun = sunTestsIn(entry.when, "morning").map((test) => ({ ...test, endsNight: false }));
    const when = [...(isShifted ? days.map(morningAfter) : days), ...sun];
    return { ...entry.morning, when, week: morningsOf(entry.week), isOn: entry.isOn };
  });
}
