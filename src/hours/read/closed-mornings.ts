import type { Edges } from "../../timetable/edges.ts";
import { common, contains, minus, uniteEdges } from "../../timetable/edges.ts";
import type { Week } from "../../timetable/timetable.ts";
import { hasHours, OFF_WEEK, WEEKDAYS } from "../../timetable/timetable.ts";
import type { DaySet } from "../conditions.ts";
import { conditionsKey, daysAllowed, isDaySet } from "../conditions.ts";
import type { Entry } from "../hours.ts";
import { layersOf, mayMeet, weekOfLayer } from "../layers.ts";
import { weekWith } from "../weeks.ts";

/** What some closures take from the morning of one night. It proves that a further closure would take no more. */
export class ClosedMornings {
  private readonly morning: Entry;
  private readonly weekByKey = new Map<string, Week>();
  /** For each weekday, the days on which all of the morning is closed. */
  private readonly closedDays: Record<DaySet["kind"], Edges[]>;

  constructor(morning: Entry, closures: readonly Entry[]) {
    this.morning = morning;
    for (const { key, entries } of layersOf(closures)) this.weekByKey.set(key, weekOfLayer(entries, false));
    const daysOf = (kind: DaySet["kind"]): Edges[] => {
      const plain = closures.filter(({ when }) => when.length === 1 && when[0].kind === kind);
      return WEEKDAYS.map((weekday) => {
        const whole = plain.filter(({ week }) => contains(week[weekday], morning.week[weekday]));
        return uniteEdges(whole.map(({ when }) => daysAllowed(when, kind)));
      });
    };
    this.closedDays = { dates: daysOf("dates"), yearly: daysOf("yearly") };
  }

  include(closure: Entry): boolean {
    const closedAlike = this.weekByKey.get(conditionsKey(closure.when)) ?? OFF_WEEK;
    return WEEKDAYS.every((weekday) => {
      const unproved = minus(common(closure.week[weekday], this.morning.week[weekday]), closedAlike[weekday]);
      if (!hasHours(unproved)) return true;
      const when = closure.when.map((condition) =>
        isDaySet(condition)
          ? { ...condition, days: minus(condition.days, this.closedDays[condition.kind][weekday]) }
          : condition,
      );
      return !mayMeet(this.morning, { when, week: weekWith([weekday], unproved), isOn: false });
    });
  }
}
