import { orError } from "../base/errors.ts";
import { type Imported, type ImportOptions, type ImportProblem, importSchedule, RuleError } from "../index.ts";
import { zoneOf } from "../rule/inputs.ts";
import { addYears, END_DAY, FIRST_DAY } from "../time/calendar.ts";
import { isoDate } from "../time/iso.ts";
import { dayOf } from "../time/units.ts";
import { UTC, type Zone } from "../time/zone.ts";
import type { Flags } from "./flags.ts";
import { placeFromFlags } from "./place.ts";
import { dayIn, NOW } from "./when.ts";

type Settings = Omit<Flags, "data">;

/** The only time that a command's answer depends on, once the zone is known. */
export type Asked = (zone: Zone) => { from: number; to: number };

const TOO_MUCH = ["too-many-events", "not-drawable", "window-too-long"];

function dateText(epochDay: number): string {
  return isoDate(Math.max(FIRST_DAY, Math.min(epochDay, END_DAY - 1)));
}

/** Undefined for a window that is wrong, which the command itself reports. */
function rangeOf(asked: Asked, timeZone = "UTC"): ImportOptions | undefined {
  const zone = zoneOf(timeZone);
  const window = orError(() => asked(zone));
  if (window instanceof RuleError || window.to <= window.from) return undefined;
  return { from: dateText(dayOf(zone.wallAt(window.from))), to: dateText(dayOf(zone.wallAt(window.to - 1))) };
}

function isTooMuch(outcome: Imported | RuleError): boolean {
  if (outcome instanceof RuleError) return TOO_MUCH.includes(outcome.code);
  const isSplit = outcome.repeatsUntil !== undefined && outcome.document.rules.length > 1;
  return isSplit || outcome.problems.some(({ code }) => TOO_MUCH.includes(code));
}

/**
 * A calendar's repeats are written out for the time that is `asked`. A command whose output outlives the run gets them
 * from their start to two years ahead, or from `--from` to `--to` where that would be too much.
 */
export function importFor(bytes: Uint8Array, settings: Settings, asked?: Asked): Imported {
  const { tz, dateOrder, at, from, to } = settings;
  const options = { timeZone: tz, place: placeFromFlags(settings), dateOrder };
  const within = (range: ImportOptions): Imported => importSchedule(bytes, { ...options, ...range });
  const needed = asked && rangeOf(asked, tz);
  if (needed) return within(needed);
  const latestDay = Math.max(...[NOW, at, from, to].map((when) => dayIn(UTC, when ?? NOW)));
  const wide = orError(() => within({ to: dateText(addYears(latestDay, 2)) }));
  const given = from && to && rangeOf((zone) => ({ from: from.startIn(zone), to: to.endIn(zone) }), tz);
  if (given && isTooMuch(wide)) return within(given);
  if (wide instanceof RuleError) throw wide;
  return wide;
}

/** An import's message in the command's terms. */
export function withFlagAdvice(problem: ImportProblem): ImportProblem {
  const { code, message } = problem;
  if (code === "ambiguous-date") return { ...problem, message: `${message} Use --date-order dmy or mdy.` };
  if (code !== "too-many-events" || !message.includes("shorter range")) return problem;
  return {
    ...problem,
    message: `${message} The commands hours, export and check --no-gaps take one as --from and --to.`,
  };
}
