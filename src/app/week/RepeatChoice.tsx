import type { ReactElement } from "react";
import type { Repeat } from "../../hours/paint/paint.ts";
import type { DayRange } from "../../time/calendar.ts";
import { ALL_DAYS } from "../../timetable/timetable.ts";
import { useView, view } from "../state/view.ts";
import { DateField, Segmented } from "../ui/fields.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";

const CHOICES: [label: string, repeat: Repeat][] = [
  ["Every week", { kind: "weekly" }],
  ["Every other week, from the week shown", { kind: "fortnightly", weekStartDay: 0 }],
  ["This weekday of the month, such as the 2nd Friday", { kind: "monthly" }],
  ["The same from the month's end, such as the last Friday", { kind: "monthly", fromEnd: true }],
  ["Every year, on these dates", { kind: "yearly" }],
];

function Options(): ReactElement {
  const repeat = useView("repeat");
  const season = (repeat.kind === "weekly" && repeat.season) || ALL_DAYS;
  const setSeason = (changes: Partial<DayRange>): void => {
    const next = { ...season, ...changes };
    view.set({
      repeat: {
        kind: "weekly",
        season: next.fromDay === ALL_DAYS.fromDay && next.toDay === ALL_DAYS.toDay ? undefined : next,
      },
    });
  };
  const isChosen = (choice: Repeat): boolean =>
    choice === repeat || (choice.kind === "weekly" && repeat.kind === "weekly");
  return (
    <div className="form">
      <fieldset className="form">
        <legend>What you paint repeats</legend>
        {CHOICES.map(([label, choice]) => (
          <label key={label} className="check">
            <input
              type="radio"
              name="repeat"
              checked={isChosen(choice)}
              onChange={() => view.set({ repeat: choice })}
            />{" "}
            {label}
          </label>
        ))}
      </fieldset>
      {repeat.kind === "weekly" && (
        <>
          <hr />
          <p className="note">For a season, give its first day, its last day, or both.</p>
          <DateField
            name="From"
            day={season.fromDay === ALL_DAYS.fromDay ? undefined : season.fromDay}
            onChange={(day) => setSeason({ fromDay: day ?? ALL_DAYS.fromDay })}
          />
          <DateField
            name="Until"
            day={season.toDay === ALL_DAYS.toDay ? undefined : season.toDay - 1}
            onChange={(day) => setSeason({ toDay: day === undefined ? ALL_DAYS.toDay : day + 1 })}
          />
        </>
      )}
    </div>
  );
}

/** Which days a stroke applies to. */
export function RepeatChoice(): ReactElement {
  const repeat = useView("repeat");
  const isDates = repeat.kind === "dates";
  return (
    <div className="joined">
      <Segmented
        name="Paint for"
        value={isDates}
        options={[
          [false, isDates ? "Every week" : repeatText(repeat)],
          [true, "These dates"],
        ]}
        onChange={(dates) => dates !== isDates && view.set({ repeat: { kind: dates ? "dates" : "weekly" } })}
      />
      <Popover
        label={
          <>
            Repeat <Icon name="down" />
          </>
        }
      >
        {() => <Options />}
      </Popover>
    </div>
  );
}

export function repeatText(repeat: Repeat): string {
  if (repeat.kind === "weekly") return repeat.season ? "Every week in a season" : "Every week";
  if (repeat.kind === "when") return "Under the block's own conditions";
  return { dates: "These dates", fortnightly: "Every other week", monthly: "Every month", yearly: "Every year" }[
    repeat.kind
  ];
}
