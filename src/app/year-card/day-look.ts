import type { DayDifference } from "../../queries/compare.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { lengthText, shortDateText } from "../../time/display.ts";
import { toTheMinute } from "../../time/units.ts";
import { sameEdges } from "../../timetable/edges.ts";
import { elapsedMs, type LocalDay } from "../../timetable/local-days.ts";
import { usualWeekOf } from "../../timetable/outline.ts";
import type { DayPattern } from "../../timetable/timetable.ts";
import { hasHours } from "../../timetable/timetable.ts";
import type { RuleFace } from "../../week/week-props.ts";

/** How one day of the year is drawn and read out. */
export interface DayLook {
  label: string;
  className: string;
  /** From 0 to 1, against the year's longest day. */
  share: number;
  /** With all rules shown: the one that shows longest, by its colour and its number. */
  color?: string;
  text?: string;
}

type Day = LocalDay & { mainId?: string };

/** Under the sun no two days are alike. `steady` has their hours without that drift, or is empty where they are not known. */
export function looksOf(
  days: Day[],
  rules: readonly RuleFace[],
  differences?: DayDifference[],
  steady?: readonly DayPattern[],
): { looks: DayLook[]; mostMs: number } {
  const compared = days.map(({ epochDay, shown }, index) => ({
    epochDay,
    shown: steady ? (steady[index] ?? []) : shown,
  }));
  const usual = usualWeekOf(compared);
  const lengths = days.map((day) => elapsedMs(day, day.shown));
  const told = (ms: number): number => (steady ? toTheMinute(ms) : ms);
  const mostMs = Math.max(...lengths);
  const looks = days.map((day, index): DayLook => {
    const position = rules.findIndex((rule) => rule.id === day.mainId);
    const notes = Object.entries({
      unusual: !sameEdges(compared[index].shown, usual[weekdayOf(day.epochDay)]) && "differs from the usual week",
      "clock-change":
        day.skipped.length + day.repeated.length > 0 && `clocks go ${day.skipped.length > 0 ? "forward" : "back"}`,
      gained: hasHours(differences?.[index]?.gained ?? []) && "gains time",
      lost: hasHours(differences?.[index]?.lost ?? []) && "loses time",
      gap: position >= 0 && lengths[index] < elapsedMs(day) && "has a gap",
      mostly: position >= 0 && `mostly ${rules[position].name}`,
    }).filter(([, note]) => note);
    return {
      label: [
        `${shortDateText(day.epochDay)}: ${lengths[index] === 0 ? "off" : lengthText(told(lengths[index]))}`,
        ...notes.map(([, note]) => note),
      ].join(", "),
      className: ["day", ...notes.map(([name]) => name)].join(" "),
      share: lengths[index] === 0 ? 0 : 0.2 + (0.65 * lengths[index]) / mostMs,
      color: rules[position]?.color,
      text: position >= 0 ? String(position + 1) : undefined,
    };
  });
  return { looks, mostMs: told(mostMs) };
}
