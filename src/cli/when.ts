import { RuleError } from "../index.ts";
import { windowOf } from "../rule/inputs.ts";
import { readDatetimeIn } from "../server/datetime.ts";
import { END_INSTANT_MS, FIRST_INSTANT_MS } from "../time/calendar.ts";
import { offsetText, shortDateText, timeText } from "../time/display.ts";
import { isoDatetime, readIsoDate, readIsoWallTime } from "../time/iso.ts";
import { dayOf, MS_PER_DAY } from "../time/units.ts";
import type { Zone } from "../time/zone.ts";

/** A time from a flag. The zone is only known later, since it may come from the rule's link or file. */
export interface When {
  startIn(zone: Zone): number;
  /** A date lasts until the next midnight. */
  endIn(zone: Zone): number;
  isDate: boolean;
  warning?: string;
}

/** As milliseconds this is in 1973. Anything less is far more likely to be seconds. */
const LEAST_LIKELY_MS = 1e11;

function instant(find: (zone: Zone) => number, warning?: string): When {
  return { startIn: find, endIn: find, isDate: false, warning };
}

export function wholeDay(epochDay: number): When {
  return {
    startIn: (zone) => Math.max(FIRST_INSTANT_MS, zone.instantOf(epochDay * MS_PER_DAY)),
    endIn: (zone) => Math.min(END_INSTANT_MS, zone.instantOf((epochDay + 1) * MS_PER_DAY)),
    isDate: true,
  };
}

export const NOW = instant(() => Math.floor(performance.timeOrigin));

export function readWhen(text: string): When | undefined {
  if (text === "now") return NOW;
  const epochDay = readIsoDate(text);
  if (epochDay !== undefined) return wholeDay(epochDay);
  if (readIsoWallTime(text)) return instant((zone) => readDatetimeIn(text, zone) as number);
  const epochMs = Number(text);
  if (!/^-?\d+$/.test(text) || epochMs < FIRST_INSTANT_MS || epochMs >= END_INSTANT_MS) return undefined;
  const warning = `${text} is read as milliseconds since 1970, which is ${isoDatetime(epochMs)}.`;
  return instant(() => epochMs, epochMs > 0 && epochMs < LEAST_LIKELY_MS ? warning : undefined);
}

export function dayIn(zone: Zone, when: When): number {
  return dayOf(zone.wallAt(when.startIn(zone)));
}

/** From `--from` to `--to`. Without `--to`, to the end of the day that `lastDay` works out from the first. */
export function windowIn(
  zone: Zone,
  from: When,
  to: When | undefined,
  lastDay: (firstDay: number) => number,
): { from: number; to: number } {
  const window = { from: from.startIn(zone), to: (to ?? wholeDay(lastDay(dayIn(zone, from)))).endIn(zone) };
  if (window.to <= window.from) {
    const message = `--to must come after the start, ${wallText(zone, window.from)}. Set that with --from.`;
    throw new RuleError("invalid-window", message);
  }
  windowOf(window);
  return window;
}

/** The offset is named only where the clock shows this time twice. */
function clockText(zone: Zone, epochMs: number, midnightMs: number): string {
  const wallMs = zone.wallAt(epochMs);
  const isRepeated = zone
    .changes(epochMs - MS_PER_DAY, epochMs + MS_PER_DAY)
    .some((change) => wallMs >= change.atMs + change.offsetAfterMs && wallMs < change.atMs + change.offsetBeforeMs);
  return timeText(wallMs - midnightMs) + (isRepeated ? ` (${offsetText(wallMs - epochMs)})` : "");
}

/** `Mon 23 Mar 2026 09:00` */
function wallText(zone: Zone, epochMs: number): string {
  const epochDay = dayOf(zone.wallAt(epochMs));
  return `${shortDateText(epochDay)} ${clockText(zone, epochMs, epochDay * MS_PER_DAY)}`;
}

/** `Mon 23 Mar 2026 09:00–17:00`, or with both days where it passes midnight. */
export function intervalText(zone: Zone, { start, end }: { start: number; end: number }): string {
  const midnightMs = dayOf(zone.wallAt(start)) * MS_PER_DAY;
  const endMsOfDay = zone.wallAt(end) - midnightMs;
  const isOneDay = endMsOfDay >= 0 && endMsOfDay <= MS_PER_DAY;
  return wallText(zone, start) + (isOneDay ? `–${clockText(zone, end, midnightMs)}` : ` to ${wallText(zone, end)}`);
}
