import { RuleError } from "../base/errors.ts";
import { holidayCalendar } from "./holiday-calendar.ts";
import { loadedCalendars } from "./holidays.ts";
import { unknownRegion } from "./regions.ts";

/** Fetches the holiday data, which is large, and makes a region's part of it ready. Once is enough, and more does no harm. */
export async function loadHolidays(region: string): Promise<void> {
  if (typeof region !== "string")
    throw new RuleError("invalid-argument", 'Expected a region as text, such as "FR" or "DE-BY".');
  const refusal = unknownRegion(region);
  if (refusal) throw refusal;
  const code = region.toUpperCase();
  if (loadedCalendars.has(code)) return;
  const { default: Holidays } = await import("date-holidays").catch((cause) => {
    throw new RuleError("holidays-not-loaded", "The data on public holidays could not be loaded.", [], { cause });
  });
  if (loadedCalendars.has(code)) return;
  // In UTC, so that each holiday's start and end are its wall-clock times.
  loadedCalendars.set(code, holidayCalendar(new Holidays(code, { timezone: "UTC", types: ["public"] })));
}
