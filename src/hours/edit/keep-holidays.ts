import type { Environment } from "../../evaluate/environment.ts";
import { isOffWeek, WEEKDAYS } from "../../timetable/timetable.ts";
import { holidayPickIn, isOnHolidaysOnly, testOf } from "../conditions.ts";
import type { Entry, Hours } from "../hours.ts";
import { WHOLE_DAY } from "../hours.ts";
import { weekWith } from "../weeks.ts";
import {
  holidayEntries,
  holidayPolicyOf,
  isOfWorkdays,
  repeatingEntries,
  withHolidayPolicy,
  withoutWeekend,
} from "./holiday-policy.ts";

// After a stroke on other days, holidays do what they did before.

function isOffOnHolidays(entry: Entry): boolean {
  const closesAll = ({ when }: Entry): boolean =>
    when.length === 1 && isOnHolidaysOnly(when) && holidayPickIn(when)?.but.length === 0;
  return isOfWorkdays(entry) || (entry.except ?? []).some(closesAll);
}

/** Hours that were all on working days were closed on holidays without saying so. New ones must say it. */
export function withWorkdaysKept(before: Hours, after: Hours, environment: Environment): Hours {
  if (!before.entries.some(isOfWorkdays)) return after;
  const wasClosed = repeatingEntries(before.entries).every((entry) => !entry.isOn || isOffOnHolidays(entry));
  const closure = { when: [testOf("holiday($DATE)", environment)], week: weekWith(WEEKDAYS, WHOLE_DAY), isOn: false };
  const [old, repeating] = [before.entries, repeatingEntries(after.entries)].map((entries) => new Set(entries));
  const entries = after.entries.map((entry) => {
    if (old.has(entry) || !entry.isOn) return entry;
    // Hours for working days that are written anew should not name a weekend that they never had.
    if (isOfWorkdays(entry)) return withoutWeekend(entry, environment);
    const needsClosure = wasClosed && repeating.has(entry) && !isOffOnHolidays(entry);
    return needsClosure ? { ...entry, except: [...(entry.except ?? []), closure] } : entry;
  });
  return { ...after, entries: entries.filter(({ week }) => !isOffWeek(week)) };
}

/** Holidays whose hours are replaced by Sunday's follow Sunday. Undefined where there is nothing to follow. */
export function withSundayFollowed(before: Hours, after: Hours, environment: Environment): Hours | undefined {
  const own = holidayEntries(before.entries);
  if (new Set(own.map(({ isOn }) => isOn)).size < 2) return undefined;
  const policy = holidayPolicyOf(before, environment);
  if (policy?.action.kind !== "sunday" || holidayPolicyOf(after, environment)?.action.kind === "sunday")
    return undefined;
  return withHolidayPolicy(after, policy, environment);
}
