import type { ReactElement } from "react";
import { dayRangeText } from "../english/day-words.ts";
import type { Repeat } from "../hours/edit/scope.ts";
import type { DayRange } from "../time/calendar.ts";
import { sameDays } from "../time/calendar.ts";
import { ALL_DAYS } from "../timetable/timetable.ts";
import { SeasonFields } from "../ui/SeasonFields.tsx";

interface Props {
  repeat: Repeat;
  /** The seasons that can be picked again. */
  seasons: readonly { days: DayRange; name?: string }[];
  onChange(repeat: Repeat): void;
}

const BY_THE_CALENDAR: [label: string, repeat: Repeat][] = [
  // The week is filled in when a stroke is made.
  ["Every other week, from the week shown", { kind: "fortnightly", weekStartDay: 0 }],
  ["This weekday of the month, such as the 2nd Friday", { kind: "monthly" }],
  ["The same from the month's end, such as the last Friday", { kind: "monthly", fromEnd: true }],
  ["Every year, on these dates", { kind: "yearly" }],
];

function seasonChoice({ days, name }: Props["seasons"][number]): [string, Repeat] {
  const dates = dayRangeText(days);
  return [name ? `${name}, ${dates}` : `Season: ${dates}`, { kind: "season", days }];
}

export function RepeatOptions({ repeat, seasons, onChange }: Props): ReactElement {
  const choices: [string, Repeat][] = [
    ["Every week", { kind: "weekly" }],
    ...seasons.map(seasonChoice),
    ...BY_THE_CALENDAR,
  ];
  const isChosen = (choice: Repeat): boolean => JSON.stringify(choice) === JSON.stringify(repeat);
  return (
    <div className="form">
      <fieldset className="form">
        <legend>What you paint repeats</legend>
        {choices.map(([label, choice]) => (
          <label key={label} className="check">
            <input type="radio" name="repeat" checked={isChosen(choice)} onChange={() => onChange(choice)} /> {label}
          </label>
        ))}
      </fieldset>
      {(repeat.kind === "weekly" || repeat.kind === "season") && (
        <>
          <hr />
          <p className="note">For a new season, give its first day, its last day, or both.</p>
          <SeasonFields
            days={repeat.kind === "season" ? repeat.days : ALL_DAYS}
            onChange={(days) => onChange(sameDays(days, ALL_DAYS) ? { kind: "weekly" } : { kind: "season", days })}
          />
        </>
      )}
    </div>
  );
}
