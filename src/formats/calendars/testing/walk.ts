// Recurrences by the plain walk from their start, with `Date` and none of the importer's arithmetic.

export const SECONDS_IN = {
  SECONDLY: 1,
  MINUTELY: 60,
  HOURLY: 3600,
  DAILY: 86_400,
  WEEKLY: 7 * 86_400,
  MONTHLY: 30 * 86_400,
  YEARLY: 365 * 86_400,
};

export type Recurrence = { FREQ: keyof typeof SECONDS_IN; INTERVAL: number; BYDAY?: string[] } & Partial<
  Record<"BYMONTH" | "BYMONTHDAY" | "BYHOUR" | "BYMINUTE" | "BYSECOND" | "BYSETPOS", number[]>
>;

const DAY_MS = 86_400_000;
const WEEKDAYS = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];

export function ruleText(rule: Recurrence): string {
  return Object.entries(rule)
    .flatMap(([part, value]) => (value === undefined ? [] : `${part}=${value}`))
    .join(";");
}

export function stampText(ms: number): string {
  return new Date(ms).toISOString().slice(0, 19).replace(/[-:]/g, "");
}

/** The start of the period that comes `turn` periods after the first. Weeks start on Monday. */
function periodStart({ FREQ }: Recurrence, first: Date, turn: number): number {
  const [year, month, day] = [first.getUTCFullYear(), first.getUTCMonth(), first.getUTCDate()];
  if (FREQ === "YEARLY") return Date.UTC(year + turn, 0);
  if (FREQ === "MONTHLY") return Date.UTC(year, month + turn);
  if (FREQ === "WEEKLY") return Date.UTC(year, month, day - ((first.getUTCDay() + 6) % 7) + 7 * turn);
  const lengthMs = SECONDS_IN[FREQ] * 1000;
  return (Math.floor(first.getTime() / lengthMs) + turn) * lengthMs;
}

function fitsDay({ FREQ, BYMONTH, BYMONTHDAY, BYDAY }: Recurrence, first: Date, date: Date): boolean {
  const [month, day] = [date.getUTCMonth(), date.getUTCDate()];
  if (BYMONTH && !BYMONTH.includes(month + 1)) return false;
  const fromEnd = (): number => day - new Date(Date.UTC(date.getUTCFullYear(), month + 1, 0)).getUTCDate() - 1;
  if (BYMONTHDAY && !BYMONTHDAY.includes(day) && !BYMONTHDAY.includes(fromEnd())) return false;
  if (BYDAY) return BYDAY.includes(WEEKDAYS[date.getUTCDay()]);
  if (FREQ === "WEEKLY") return date.getUTCDay() === first.getUTCDay();
  if (BYMONTHDAY || (FREQ !== "MONTHLY" && FREQ !== "YEARLY")) return true;
  return day === first.getUTCDate() && (FREQ === "MONTHLY" || BYMONTH !== undefined || month === first.getUTCMonth());
}

function startsIn(rule: Recurrence, first: Date, fromMs: number, toMs: number): number[] {
  const values = (listed: number[] | undefined, seconds: number, read: (date: Date) => number): number[] =>
    seconds < SECONDS_IN[rule.FREQ]
      ? (listed ?? [read(first)])
      : [read(new Date(fromMs))].filter((value) => listed?.includes(value) ?? true);
  const hours = values(rule.BYHOUR, 3600, (date) => date.getUTCHours());
  const minutes = values(rule.BYMINUTE, 60, (date) => date.getUTCMinutes());
  const seconds = values(rule.BYSECOND, 1, (date) => date.getUTCSeconds());
  const starts: number[] = [];
  for (let dayMs = Math.floor(fromMs / DAY_MS) * DAY_MS; dayMs < toMs; dayMs += DAY_MS) {
    if (!fitsDay(rule, first, new Date(dayMs))) continue;
    for (const hour of hours)
      for (const minute of minutes)
        for (const second of seconds) starts.push(dayMs + ((hour * 60 + minute) * 60 + second) * 1000);
  }
  const { BYSETPOS } = rule;
  return starts.filter(
    (_, index) => !BYSETPOS || BYSETPOS.includes(index + 1) || BYSETPOS.includes(index - starts.length),
  );
}

/** Every wall-clock start from the first to the last, both included. */
export function walk(rule: Recurrence, firstMs: number, lastWallMs: number): number[] {
  const first = new Date(firstMs);
  const starts: number[] = [];
  for (let turn = 0; periodStart(rule, first, turn) <= lastWallMs; turn += rule.INTERVAL)
    starts.push(...startsIn(rule, first, periodStart(rule, first, turn), periodStart(rule, first, turn + 1)));
  return starts.filter((wallMs) => wallMs >= firstMs && wallMs <= lastWallMs);
}
