import ICAL from "ical.js";
import { RuleError } from "../../language/diagnostic.ts";
import { epochDayOf } from "../../time/calendar.ts";
import { MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND } from "../../time/units.ts";

/** Candidate dates that one file may have looked at, over all its events. About two seconds of work. */
const MAX_CANDIDATES = 150_000;

export function wallMsOf({ year, month, day, hour, minute, second }: ICAL.Time): number {
  return (
    epochDayOf(year, month, day) * MS_PER_DAY + hour * MS_PER_HOUR + minute * MS_PER_MINUTE + second * MS_PER_SECOND
  );
}

/** Thrown through ical.js to leave a search that has passed the range. */
class PastTheRange extends Error {}

/** Expands recurrences in wall-clock time, within one budget for a whole file. */
export class Expander {
  private candidates = 0;

  wallStarts(rule: ICAL.Recur, start: ICAL.Time, lastWallMs: number): number[] {
    const floating = start.clone();
    floating.zone = ICAL.Timezone.localTimezone;
    // The caller applies UNTIL, since ical.js cannot place a time in a zone that the file does not define.
    const endless = rule.clone();
    endless.until = null;
    const starts: number[] = [];
    const iterator = endless.iterator(floating);
    // `next` loops for ever on a rule that nothing fits, such as 30 February. It calls this for each candidate.
    const fits = iterator.check_contracting_rules.bind(iterator);
    iterator.check_contracting_rules = () => {
      if (wallMsOf(iterator.last) > lastWallMs) throw new PastTheRange();
      if (++this.candidates > MAX_CANDIDATES)
        throw new RuleError(
          "too-many-events",
          `It repeats more often than the limit of ${MAX_CANDIDATES.toLocaleString("en")} times for one file. Choose a shorter range.`,
        );
      return fits();
    };
    try {
      for (let time = iterator.next(); time && wallMsOf(time) <= lastWallMs; time = iterator.next())
        starts.push(wallMsOf(time));
    } catch (error) {
      if (!(error instanceof PastTheRange)) throw error;
    }
    return starts;
  }
}
