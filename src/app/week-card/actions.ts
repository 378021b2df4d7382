import { MS_PER_DAY, MS_PER_HOUR } from "../../time/units.ts";
import { preloadedModule } from "../../ui/preloaded.tsx";
import type { WeekActions } from "../../week/week-props.ts";
import { announce } from "../state/notices.ts";
import { goToDay, pick, view } from "../state/view.ts";
import { workspace } from "../state/workspace.ts";

/** What turns a gesture into an edit arrives after the first screen. */
const withPainting = preloadedModule(() => import("./strokes.tsx"));

/** Ties the week to the page's state. */
export const WEEK_ACTIONS: WeekActions = {
  pick({ day, hour }) {
    const shown = view.get();
    // The minutes that were typed under Why stay while the same hour is picked.
    const isSameHour = day === shown.day && hour === Math.floor(shown.msOfDay / MS_PER_HOUR);
    if (isSameHour) view.set({ isPicked: true });
    else pick(day * MS_PER_DAY + hour * MS_PER_HOUR);
  },
  turnWeek: (by) => goToDay(view.get().day + 7 * by),
  stroke: (stroke) => withPainting(({ makeStroke }) => makeStroke(stroke)),
  editBlock: (at) => withPainting(({ editBlock }) => editBlock(at)),
  addTimes: (mark) => withPainting(({ addTimes }) => addTimes(mark)),
  copyDay: (day) => withPainting(({ copyDay }) => copyDay(day)),
  selectRule: (ruleId) => workspace.set({ ruleId }),
  announce,
};
