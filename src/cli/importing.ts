import { orError } from "../base/errors.ts";
import { type Imported, type ImportProblem, importSchedule, RuleError } from "../index.ts";
import { zoneOf } from "../rule/inputs.ts";
import { addYears, END_DAY } from "../time/calendar.ts";
import { isoDate } from "../time/iso.ts";
import { dayOf } from "../time/units.ts";
import { UTC, type Zone } from "../time/zone.ts";
import type { Flags } from "./flags.ts";
import { dayIn, NOW } from "./when.ts";

/** The time that a command asks about, once the zone is known. */
export type Asked = (zone: Zone) => { from: number; to: number };

export function askedByFlags({ from, to }: Omit<Flags, "data">): Asked | undefined {
  return from && to && ((zone) => ({ from: from.startIn(zone), to: to.endIn(zone) }));
}

/**
 * A calendar's repeats are written out from their start to two years past the time that is asked about.
 * Where that is too much, they are written out for just that time.
 */
export function importFor(
  bytes: Uint8Array,
  { tz, dateOrder, at, from, to }: Omit<Flags, "data">,
  asked?: Asked,
): Imported {
  const options = { timeZone: tz, dateOrder };
  const latestDay = Math.max(...[NOW, at, from, to].map((when) => dayIn(UTC, when ?? NOW)));
  const wide = orError(() =>
    importSchedule(bytes, { ...options, to: isoDate(Math.min(addYears(latestDay, 2), END_DAY - 1)) }),
  );
  const faults = wide instanceof RuleError ? [wide] : wide.problems;
  const isSplit = !(wide instanceof RuleError) && wide.repeatsUntil !== undefined && wide.document.rules.length > 1;
  if (asked && (isSplit || faults.some(({ code }) => code === "too-many-events" || code === "not-drawable"))) {
    const zone = zoneOf(tz ?? "UTC");
    const window = asked(zone);
    const [first, last] = [window.from, Math.max(window.from, window.to - 1)].map((ms) =>
      isoDate(dayOf(zone.wallAt(ms))),
    );
    return importSchedule(bytes, { ...options, from: first, to: last });
  }
  if (wide instanceof RuleError) throw wide;
  return wide;
}

/** An import's message in the command's terms. */
export function withFlagAdvice(problem: ImportProblem): ImportProblem {
  const { code, message } = problem;
  if (code === "ambiguous-date") return { ...problem, message: `${message} Use --date-order dmy or mdy.` };
  if (code !== "too-many-events" || !message.includes("shorter range")) return problem;
  return { ...problem, message: `${message} With hours, export and check --no-gaps, that is --from and --to.` };
}
