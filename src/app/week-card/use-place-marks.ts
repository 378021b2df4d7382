import { useMemo } from "react";
import { isNowhere } from "../../place/place.ts";
import type { PlaceMarks } from "../../queries/place-marks.ts";
import type { Subject } from "../../queries/subject.ts";
import { useWeek } from "../state/view.ts";
import { useShowsAll, useShowsSun } from "../tasks/use-days.ts";
import { useLastGood, useTask } from "../tasks/use-task.ts";

/** The week's holidays and nights. While the text is broken they stay as they were, as its hours do. */
export function usePlaceMarks(subject: Subject, isBroken: boolean): PlaceMarks[] | undefined {
  const week = useWeek();
  const showsAll = useShowsAll();
  const showsNight = useShowsSun();
  const { environment, key } = subject;
  const { value } = useTask(
    "placeMarks",
    isNowhere(environment.place) ? undefined : subject,
    { ...week, showsNight },
    true,
  );
  const good = useLastGood(isBroken ? undefined : { value, environment, key });
  const earlier = isBroken && good?.environment === environment && good.key === key ? good.value : undefined;
  const marks = [earlier, value].find((days) => days?.[0].epochDay === week.fromDay);
  // What one rule lost may be shown by another.
  return useMemo(() => (showsAll ? marks?.map((day) => ({ ...day, taken: [] })) : marks), [marks, showsAll]);
}
