import { useDeferredValue, useMemo } from "react";
import { hasCoordinates } from "../../place/place.ts";
import type { Failure } from "../../queries/answer.ts";
import type { DayDifference } from "../../queries/compare.ts";
import type { Subject } from "../../queries/subject.ts";
import { placeOf } from "../../schedule/document-place.ts";
import type { DayRange } from "../../time/calendar.ts";
import { type LocalDay, localDays } from "../../timetable/local-days.ts";
import { NEVER } from "../../timetable/timetable.ts";
import type { ShownDay } from "../../week/week-props.ts";
import { useStore } from "../state/store.ts";
import { useView } from "../state/view.ts";
import type { Workspace } from "../state/workspace.ts";
import { currentRule, useDocument, useZone, workspace } from "../state/workspace.ts";
import { useLastGood, useTask } from "./use-task.ts";

export interface Days {
  /** What to draw: the rule, or all rules together. Always the days that were asked for. */
  days: ShownDay[];
  /** Nothing has been drawn yet, so `days` are empty without being off. */
  isBlank: boolean;
  /** The current rule alone, if it can be drawn. */
  own?: LocalDay[];
  /** Why `days` are those of the last text that could be drawn. */
  failure?: Failure;
  isPending: boolean;
  differences?: DayDifference[];
}

export function useShowsAll(): boolean {
  const hasSeveral = useStore(workspace, ({ document }) => document.rules.length > 1);
  return useView("showsAllRules") && hasSeveral;
}

const SUN = /\$(SUNRISE|SUNSET|DAWN|DUSK|DAYLIGHT)/i;

/** Whether what is drawn follows the sun. It goes by the text, so that it stays the same through an error. */
export function showsSun(state: Workspace, showsAll: boolean): boolean {
  const rules = showsAll ? state.document.rules.filter(({ enabled }) => enabled) : [currentRule(state)];
  return hasCoordinates(placeOf(state.document)) && rules.some(({ source }) => SUN.test(source));
}

export function useShowsSun(): boolean {
  const showsAll = useShowsAll();
  return useStore(workspace, (state) => showsSun(state, showsAll));
}

/** The days of a heatmap. While the text is broken they are those of its last good form, in any week. */
export function useDays(subject: Subject, range: DayRange, isUrgent: boolean): Days {
  const zone = useZone();
  const document = useDeferredValue(useDocument());
  const showsAll = useShowsAll();
  const other = useView("comparedWith");
  const ruleKey = subject.key;

  const own = useTask("ruleDays", subject, range, isUrgent);
  const good = useLastGood(own.value && !own.isPending ? { ruleKey, source: subject.source } : undefined);
  const goodSource = own.failure && good?.ruleKey === ruleKey ? good?.source : undefined;
  const earlier = useTask(
    "ruleDays",
    useMemo(() => (goodSource === undefined ? undefined : { ...subject, source: goodSource }), [subject, goodSource]),
    range,
    isUrgent,
  );
  const all = useTask("allDays", showsAll ? document : undefined, range, isUrgent);
  const compared = useTask("differences", other && !showsAll ? subject : undefined, { other: other as Subject, range });

  const fitting = <Day extends LocalDay>(days?: Day[]): Day[] | undefined =>
    days?.[0].epochDay === range.fromDay ? days : undefined;
  const drawn = own.value ?? earlier.value;
  const latest = useLastGood(fitting(drawn));
  const ofThisRule = drawn ?? (good?.ruleKey === ruleKey ? latest : undefined);
  const blank = useMemo(() => localDays(NEVER, zone, range), [zone, range]);
  const days = fitting(showsAll ? all.value : ofThisRule) ?? blank;
  return {
    days,
    isBlank: days === blank,
    own: fitting(own.value),
    failure: own.failure ?? all.failure,
    isPending: own.isPending || all.isPending,
    differences: compared.isPending ? undefined : compared.value,
  };
}
