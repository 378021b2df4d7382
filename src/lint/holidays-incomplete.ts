import { listText } from "../base/prose.ts";
import { holidayCallsIn } from "../evaluate/place-needs.ts";
import { loadedCalendars } from "../place/holidays.ts";
import { inRegionText } from "../place/regions.ts";
import type { Lint } from "./context.ts";

/** The last year that the manual says the data is good for. */
const TRUSTED_UNTIL = 2030;

const code = "holidays-incomplete";
const LACKS_SUBSTITUTES = "lacks some of the days that are given in place of a holiday";

/** Where the data is known to differ from what is kept, in any year. */
const KNOWN_GAPS = new Map(
  Object.entries({
    AE: "differs from the days that the government announces",
    CN: "lacks the days off and the working weekends that are announced each year, and counts Children's Day",
    IN: "lacks many festivals, such as Diwali and Holi",
    RU: LACKS_SUBSTITUTES,
    SG: LACKS_SUBSTITUTES,
    TH: LACKS_SUBSTITUTES,
    VN: LACKS_SUBSTITUTES,
  }),
);

/** Some holidays are announced year by year. Past the end of their list they would be missing without a word. */
export const holidaysIncomplete: Lint = (context) => {
  const { root, environment } = context.program;
  const { region = "" } = environment.place;
  const ending = loadedCalendars.get(region)?.listed.filter(({ lastYear }) => lastYear < TRUSTED_UNTIL) ?? [];
  const gap = KNOWN_GAPS.get(region.slice(0, 2));
  const [call] = ending.length > 0 || gap ? holidayCallsIn(root, environment) : [];
  if (!call) return;
  const data = `The data on public holidays ${inRegionText(region)}`;
  if (gap)
    context.report(call, { code, severity: "info", message: `${data} ${gap}. Check it against an official list.` }, []);
  if (ending.length === 0) return;
  const told = listText(ending.map(({ name, lastYear }) => `${name} after ${lastYear}`));
  const message = `${data} has no dates for ${told}. Add later ones as dates of their own.`;
  context.report(call, { code, message }, []);
};
