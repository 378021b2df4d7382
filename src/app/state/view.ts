import { useMemo } from "react";
import type { Repeat } from "../../hours/edit/scope.ts";
import type { Subject } from "../../queries/subject.ts";
import { zoneOf } from "../../rule/inputs.ts";
import { type DayRange, END_DAY, FIRST_DAY, startOfWeek } from "../../time/calendar.ts";
import { dayOf, MS_PER_DAY, MS_PER_MINUTE } from "../../time/units.ts";
import type { LocalDay } from "../../timetable/local-days.ts";
import { preferences, usePreference } from "./preferences.ts";
import { Store, useStore } from "./store.ts";
import { workspace } from "./workspace.ts";

export type Panel = "Why" | "Upcoming" | "Exceptions" | "Report" | "Data" | "Compare" | "Reference";

/** What is on screen. None of it is part of the document. */
export interface View {
  /** The chosen local day, whose week is shown, and the time on it that Why explains. */
  day: number;
  msOfDay: number;
  /** Whether someone picked that time, or it is just when the page opened. */
  isPicked: boolean;
  showsAllRules: boolean;
  panel: Panel;
  repeat: Repeat;
  /** The season that was last chosen, which stays on offer while another repeat is. */
  lastSeason?: DayRange;
  /** The hours of the clause under the pointer. */
  lit?: LocalDay[];
  comparedWith?: Subject;
  /** For the report: the id of the rule whose hours alone count. */
  within?: string;
  /** For Upcoming. Empty for none. */
  secondZone: string;
  /** For Compare: a rule or a link. */
  pasted: string;
}

/** What a person takes along from one schedule to the next. */
type Lasting = "day" | "msOfDay" | "isPicked" | "panel" | "secondZone" | "pasted" | "comparedWith";

/** All the rest is about one schedule. The type makes each new field choose a side. */
export const FRESH_VIEW: { [Name in Exclude<keyof View, Lasting>]: View[Name] } = {
  showsAllRules: false,
  repeat: { kind: "weekly" },
  lastSeason: undefined,
  lit: undefined,
  within: undefined,
};

export const view = new Store<View>({
  ...FRESH_VIEW,
  day: 0,
  msOfDay: 0,
  isPicked: false,
  panel: "Why",
  secondZone: "",
  pasted: "",
});

export function chooseRepeat(repeat: Repeat): void {
  view.set(repeat.kind === "season" ? { repeat, lastSeason: repeat.days } : { repeat });
}

export function goToDay(day: number): void {
  view.set({ day: Math.min(Math.max(day, FIRST_DAY), END_DAY - 1) });
}

export function pick(wallMs: number): void {
  goToDay(dayOf(wallMs));
  view.set({ msOfDay: wallMs - dayOf(wallMs) * MS_PER_DAY, isPicked: true });
}

/** Goes to a time from a list, which on a narrow screen is far from the week. */
export function visit(wallMs: number): void {
  pick(wallMs);
  document.querySelector(".week-card")?.scrollIntoView({ block: "nearest" });
}

export function wallNow(): number {
  return zoneOf(workspace.get().document.timeZone).wallAt(Date.now());
}

export function goToNow(): void {
  const wallMs = wallNow();
  view.set({
    day: dayOf(wallMs),
    msOfDay: Math.floor((wallMs - dayOf(wallMs) * MS_PER_DAY) / MS_PER_MINUTE) * MS_PER_MINUTE,
    isPicked: false,
  });
}

export function shownWeek(): DayRange {
  const fromDay = startOfWeek(view.get().day, preferences.get().firstWeekday);
  return { fromDay, toDay: fromDay + 7 };
}

export function useWeek(): DayRange {
  const firstWeekday = usePreference("firstWeekday");
  const fromDay = useStore(view, ({ day }) => startOfWeek(day, firstWeekday));
  return useMemo(() => ({ fromDay, toDay: fromDay + 7 }), [fromDay]);
}

export function useView<Name extends keyof View>(name: Name): View[Name] {
  return useStore(view, (state) => state[name]);
}
