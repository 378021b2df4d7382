import { countText, listText } from "../base/prose.ts";
import { civilDateOf } from "../time/calendar.ts";
import { MONTH_NAMES } from "../time/display.ts";
import { LEAP_YEAR_START } from "../time/year-days.ts";
import type { Edges } from "../timetable/edges.ts";
import { covers } from "../timetable/edges.ts";
import type { YearDays } from "../timetable/yearly.ts";

type Run = [first: number, last: number];

const DATES = Array.from({ length: 366 }, (_, index) => civilDateOf(LEAP_YEAR_START + index));
const SHOWN_RUNS = 6;
/** What is on for more of its cycle than this is told by what it leaves out. */
const MOSTLY = 0.8;

function runsOf(flags: readonly boolean[], wraps: boolean): Run[] {
  const runs: Run[] = [];
  flags.forEach((isOn, index) => {
    if (isOn && flags[index - 1]) runs[runs.length - 1][1] = index;
    else if (isOn) runs.push([index, index]);
  });
  if (wraps && runs.length > 1 && flags[0] && flags.at(-1)) runs[runs.length - 1][1] = (runs.shift() as Run)[1];
  return runs;
}

function listed(items: string[]): string {
  if (items.length <= SHOWN_RUNS) return listText(items);
  return listText([...items.slice(0, SHOWN_RUNS - 1), countText(items.length - SHOWN_RUNS + 1, "more period")]);
}

function ordinal(value: number): string {
  return value + ((Math.floor(value / 10) !== 1 && ["", "st", "nd", "rd"][value % 10]) || "th");
}

/** For each month, or each day of the month, whether it is on; undefined unless that alone decides. */
function byPart(days: YearDays, part: "month" | "day"): boolean[] | undefined {
  const flags: boolean[] = [];
  const decides = DATES.every((date, index) => {
    flags[date[part] - 1] ??= days[index];
    return flags[date[part] - 1] === days[index];
  });
  return decides ? flags : undefined;
}

/** `November`, or `June to August`, where whole months are on. */
export function monthsText(days: YearDays): string | undefined {
  const months = byPart(days, "month");
  if (!months?.includes(true) || !months.includes(false)) return undefined;
  const items = runsOf(months, true).flatMap(([first, last]) => {
    const names = [...new Set([MONTH_NAMES[first], MONTH_NAMES[last]])];
    return (last - first + 12) % 12 > 1 ? names.join(" to ") : names;
  });
  return listText(items);
}

function monthDaysWords(flags: boolean[]): string {
  const runs = runsOf(flags, false);
  const [[first, last]] = runs;
  if (runs.length === 1 && last === 30 && first < last)
    return `from the ${ordinal(first + 1)} to the end of each month`;
  const items = runs.map((run) => [...new Set(run)].map((index) => ordinal(index + 1)).join(" to "));
  return `on the ${listed(items)} of each month`;
}

function runTexts(days: YearDays): string[] {
  const spell = (index: number): string => `${DATES[index].day} ${MONTH_NAMES[DATES[index].month - 1]}`;
  return runsOf(days, true).map(([first, last]) => {
    if (first === last) return spell(first);
    const isOneMonth = first < last && DATES[first].month === DATES[last].month;
    return isOneMonth ? `${DATES[first].day}–${spell(last)}` : `${spell(first)} to ${spell(last)}`;
  });
}

function datesWords(days: YearDays): string {
  const items = runTexts(days);
  return `${items.length === 1 && items[0].includes(" to ") ? "from" : "on"} ${listed(items)} every year`;
}

/** `24–26 December every year`, for spans of places in a leap year. */
export function yearDaysText(spans: Edges): string {
  return `${listed(runTexts(DATES.map((_, yearDay) => covers(spans, yearDay))))} every year`;
}

/** Days of every year, as words that can follow a statement of hours. */
export function yearlyWords(days: YearDays): string {
  const share = days.filter(Boolean).length / days.length;
  if (share === 0 || share === 1) return share === 0 ? "never" : "always";
  if (share > MOSTLY) return `except ${yearlyWords(days.map((isOn) => !isOn))}`;
  const months = monthsText(days);
  if (months) return `${/^\w+ to \w+$/.test(months) ? "from" : "in"} ${months}`;
  const monthDays = byPart(days, "day");
  return monthDays ? monthDaysWords(monthDays) : datesWords(days);
}
