import type { ReactElement } from "react";
import { capitalised } from "../../base/prose.ts";
import type { WeekdayZero } from "../../time/calendar.ts";
import { WEEKDAY_NAMES } from "../../time/display.ts";
import { Select } from "../../ui/fields.tsx";
import { setInDocument } from "../state/journal.ts";
import { type Preferences, prefer, preferences, SNAP_MINUTES } from "../state/preferences.ts";
import { useStore } from "../state/store.ts";
import { useDocument } from "../state/workspace.ts";

export function Settings(): ReactElement {
  const { firstWeekday, hour12, theme, snapMinutes } = useStore(preferences, (state) => state);
  const { weekdayZero } = useDocument();
  return (
    <div className="form">
      <Select
        name="First day of the week"
        value={firstWeekday}
        options={[...new Set([1, 0, 6, firstWeekday])].map((weekday) => [weekday, WEEKDAY_NAMES[weekday]])}
        onChange={(value) => prefer({ firstWeekday: value })}
      />
      <Select
        name="Clock"
        value={hour12}
        options={[
          [false, "24 hours"],
          [true, "12 hours"],
        ]}
        onChange={(value) => prefer({ hour12: value })}
      />
      <Select
        name="Painting snaps to"
        value={snapMinutes}
        options={SNAP_MINUTES.map((minutes) => [minutes, `${minutes} min`])}
        onChange={(value) => prefer({ snapMinutes: value })}
      />
      <Select<Preferences["theme"]>
        name="Theme"
        value={theme}
        options={[
          ["system", "System"],
          ["light", "Light"],
          ["dark", "Dark"],
        ]}
        onChange={(value) => prefer({ theme: value })}
      />
      <hr />
      <Select<WeekdayZero>
        name="Weekday 0 is"
        value={weekdayZero}
        options={[
          ["sunday", "Sunday"],
          ["monday", "Monday"],
        ]}
        onChange={(value) => setInDocument(`Made ${capitalised(value)} weekday 0.`, "weekdayZero", value)}
      />
      <p className="note">
        Part of this schedule and its link. It must match your device; names such as MON mean the same either way.
      </p>
    </div>
  );
}
