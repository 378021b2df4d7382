import type { ReactElement } from "react";
import type { DayRange } from "../time/calendar.ts";
import { ALL_DAYS } from "../timetable/timetable.ts";
import { DateField } from "./fields.tsx";

/** A season's first and last day. Either may be left empty, for a season with no start or no end. */
export function SeasonFields({ days, onChange }: { days: DayRange; onChange(days: DayRange): void }): ReactElement {
  return (
    <>
      <DateField
        name="From"
        day={days.fromDay === ALL_DAYS.fromDay ? undefined : days.fromDay}
        onChange={(day) => onChange({ ...days, fromDay: day ?? ALL_DAYS.fromDay })}
      />
      <DateField
        name="Until"
        day={days.toDay === ALL_DAYS.toDay ? undefined : days.toDay - 1}
        onChange={(day) => onChange({ ...days, toDay: day === undefined ? ALL_DAYS.toDay : day + 1 })}
      />
    </>
  );
}
