import type { Subject } from "../../queries/subject.ts";
import type { ScheduleDocument } from "../../schedule/document.ts";
import { placeOf } from "../../schedule/document-place.ts";
import { Store } from "../state/store.ts";

export type Asked = Partial<Subject & ScheduleDocument & { other: Subject }>;

/** How the loading of each region's holidays has ended: with nothing to say, or with the reason why it failed. */
export const holidayLoads = new Store<Record<string, { failure?: Error }>>({});
const started = new Map<string, Promise<void>>();

/** Never fails, since a rule that needs the holidays then says so itself. */
export function fetchHolidays(region: string): Promise<void> {
  const loading =
    started.get(region) ??
    import("../../place/load-holidays.ts")
      .then(({ loadHolidays }) => loadHolidays(region))
      .then(
        () => holidayLoads.set({ [region]: {} }),
        (failure: Error) => holidayLoads.set({ [region]: { failure } }),
      );
  started.set(region, loading);
  return loading;
}

/** The regions of the rules and schedules that a task is about, each with whether its text may ask for holidays. */
export function regionsIn(input: object, options: object): { region: string; isUsed: boolean }[] {
  return [input, (options as Asked).other].flatMap((holder: Asked = {}) => {
    const { region } = holder.environment?.place ?? placeOf(holder as ScheduleDocument);
    if (region === undefined) return [];
    return { region, isUsed: (holder.rules ?? [holder]).some(({ source = "" }) => /holiday|workday/.test(source)) };
  });
}

/** The regions whose holidays a task must wait for. */
export function awaitedRegions(input: object, options: object): string[] {
  const ended = holidayLoads.get();
  return regionsIn(input, options).flatMap(({ region, isUsed }) =>
    isUsed && !Object.hasOwn(ended, region) ? region : [],
  );
}
