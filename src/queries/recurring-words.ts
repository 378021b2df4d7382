import { datesText } from "../english/timetable-words.ts";
import { type DayRange, weekdayOf } from "../time/calendar.ts";
import { abbreviate, dateSpanText, weekdayItems } from "../time/display.ts";
import { appendSpan } from "../timetable/edges.ts";

/** Days that miss more of their weekdays than this are told one by one. */
const MOST_MISSED_SHARE = 0.2;

function listed(days: readonly number[]): string {
  const spans: number[] = [];
  for (const day of days) appendSpan(spans, day, day + 1);
  return datesText(spans);
}

/** Some times on some days of a range. It names weekdays only for what comes week after week, and says when it does not. */
export function recurringText(times: string, days: readonly number[], range: DayRange): string {
  const [firstDay, lastDay] = [days[0], days[days.length - 1]];
  const [present, weekdays] = [new Set(days), new Set(days.map(weekdayOf))];
  const missedIn = (fromDay: number, toDay: number): number[] =>
    Array.from({ length: Math.max(0, toDay - fromDay) }, (_, index) => fromDay + index).filter(
      (day) => weekdays.has(weekdayOf(day)) && !present.has(day),
    );
  const missed = missedIn(firstDay, lastDay);
  if (days.length < 3 * weekdays.size || missed.length > MOST_MISSED_SHARE * days.length)
    return `${listed(days)}, ${times}`;
  // The range's two ends can cut the first and the last of them short.
  const isThroughout = missedIn(range.fromDay + 1, firstDay).length + missedIn(lastDay, range.toDay - 1).length === 0;
  return [
    `${weekdays.size === 7 ? "Every day" : weekdayItems([...weekdays], abbreviate, "–").join(", ")} ${times}`,
    ...(isThroughout ? [] : [dateSpanText(firstDay, lastDay)]),
    ...(missed.length > 0 ? [`except ${listed(missed)}`] : []),
  ].join(", ");
}
