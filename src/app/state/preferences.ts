import * as v from "valibot";
import { Store, useStore } from "./store.ts";

const KEY = "daypart:preferences";
export const SNAP_MINUTES = [1, 5, 10, 15, 30, 60];

interface WeekInfo {
  firstDay: number;
}

/** Where a week starts on Sunday, for browsers whose `Intl` cannot say. */
const SUNDAY_REGIONS = "BR CA CO HK IL IN JP KR MX PE PH PT SA TH TW US ZA";

function localeFirstWeekday(): number {
  const locale = new Intl.Locale(Intl.DateTimeFormat().resolvedOptions().locale) as Intl.Locale & {
    getWeekInfo?: () => WeekInfo;
    weekInfo?: WeekInfo;
  };
  const info = locale.getWeekInfo?.() ?? locale.weekInfo;
  return info ? info.firstDay % 7 : Number(!SUNDAY_REGIONS.includes(locale.maximize().region ?? "--"));
}

const schema = v.object({
  firstWeekday: v.fallback(v.picklist([0, 1, 2, 3, 4, 5, 6] as number[]), localeFirstWeekday),
  hour12: v.fallback(
    v.boolean(),
    () => Intl.DateTimeFormat(undefined, { hour: "numeric" }).resolvedOptions().hour12 ?? false,
  ),
  theme: v.fallback(v.picklist(["system", "light", "dark"]), "system"),
  snapMinutes: v.fallback(v.picklist(SNAP_MINUTES), 15),
});

/** How this person likes to see schedules. None of it travels in a link. */
export type Preferences = v.InferOutput<typeof schema>;

function chosen(): object {
  try {
    return { ...JSON.parse(localStorage.getItem(KEY) ?? "{}") };
  } catch {
    return {};
  }
}

export const preferences = new Store<Preferences>(v.parse(schema, chosen()));

/** Stores only what was chosen, so that the rest goes on following the locale. */
export function prefer(changes: Partial<Preferences>): void {
  preferences.set(changes);
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...chosen(), ...changes }));
  } catch {
    // The choice holds for this visit. Saving a schedule is where blocked storage is reported.
  }
}

export function usePreference<Name extends keyof Preferences>(name: Name): Preferences[Name] {
  return useStore(preferences, (state) => state[name]);
}

/** When something was saved or deleted, in the browser's own zone. */
export function savedAtText(epochMs: number): string {
  const hourCycle = preferences.get().hour12 ? "h12" : "h23";
  return new Date(epochMs).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short", hourCycle });
}
