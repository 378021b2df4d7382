import { listText } from "../base/prose.ts";
import { holidayCallsIn } from "../evaluate/place-needs.ts";
import { loadedCalendars } from "../place/holidays.ts";
import { inRegionText } from "../place/regions.ts";
import type { Lint } from "./context.ts";

/** The last year that the manual says the data is good for. */
const TRUSTED_UNTIL = 2030;

/** Some holidays are announced year by year. Past the end of their list they would be missing without a word. */
export const holidaysIncomplete: Lint = (context) => {
  const { root, environment } = context.program;
  const { region = "" } = environment.place;
  const ending = loadedCalendars.get(region)?.listed.filter(({ lastYear }) => lastYear < TRUSTED_UNTIL) ?? [];
  const [call] = ending.length > 0 ? holidayCallsIn(root, environment) : [];
  if (!call) return;
  const told = listText(ending.map(({ name, lastYear }) => `${name} after ${lastYear}`));
  const message = `The data on public holidays ${inRegionText(region)} has no dates for ${told}. Add later ones as dates of their own.`;
  context.report(call, { code: "holidays-incomplete", message }, []);
};
