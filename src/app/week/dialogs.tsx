import { lazy } from "react";
import type { LocalDay } from "../../schedule/days.ts";
import type { Mark } from "../../schedule/paint/paint.ts";
import { MS_PER_DAY } from "../../time/units.ts";
import { run } from "../engine/run.ts";
import { currentSubject } from "../state/workspace.ts";
import { openDialog } from "../ui/Dialog.tsx";
import { blockAt } from "./geometry.ts";

const TimesDialog = lazy(async () => ({ default: (await import("./DayDialogs.tsx")).TimesDialog }));
const CopyDayDialog = lazy(async () => ({ default: (await import("./DayDialogs.tsx")).CopyDayDialog }));

/** The two halves of a night are edited as the one block that they are. */
async function wholeNight(block: Mark): Promise<Mark> {
  const { value: days } = await run("draw", currentSubject(), { fromDay: block.day - 1, toDay: block.day + 2 });
  if (!days) return block;
  const [evening, morning] =
    block.fromMs === 0 ? [blockAt(days[0], MS_PER_DAY - 1), block] : [block, blockAt(days[2], 0)];
  const isNight = evening?.toMs === MS_PER_DAY && morning && morning.toMs < evening.fromMs;
  return isNight ? { ...evening, toMs: MS_PER_DAY + morning.toMs } : block;
}

export async function openTimes(mark: Mark, exists: boolean): Promise<void> {
  openDialog(<TimesDialog mark={exists ? await wholeNight(mark) : mark} exists={exists} />);
}

export function openCopyDay(day: LocalDay): void {
  openDialog(<CopyDayDialog day={day} />);
}
