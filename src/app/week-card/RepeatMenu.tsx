import type { ReactElement } from "react";
import { sameDays } from "../../time/calendar.ts";
import { RepeatOptions } from "../../week/RepeatOptions.tsx";
import { chooseRepeat, useView } from "../state/view.ts";
import { useSubject } from "../state/workspace.ts";
import { useTask } from "../tasks/use-task.ts";

/** The ways to repeat, with the rule's own seasons, and the one that was last typed even if nothing is painted in it yet. */
export function RepeatMenu(): ReactElement {
  const repeat = useView("repeat");
  const typed = useView("lastSeason");
  const own = useTask("seasons", useSubject(), {}).value ?? [];
  const isNew = typed && typed.fromDay < typed.toDay && !own.some(({ days }) => sameDays(days, typed));
  return <RepeatOptions repeat={repeat} seasons={isNew ? [...own, { days: typed }] : own} onChange={chooseRepeat} />;
}
