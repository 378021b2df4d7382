import fc from "fast-check";
import { environmentOf } from "../../evaluate/environment.ts";
import { parseProgram } from "../../evaluate/program.ts";
import { loadHolidays } from "../../place/load-holidays.ts";
import { compile } from "../../rule/compile.ts";
import { epochDayOf } from "../../time/calendar.ts";
import { spansOf, uniteEdges } from "../../timetable/edges.ts";
import { Knowledge } from "../../timetable/knowledge.ts";
import { applyStroke } from "../edit/edit-rule.ts";
import { readHours } from "../read/read-hours.ts";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
/** 21 December 2026. Tests count their days from it. */
export const MONDAY = epochDayOf(2026, 12, 21);
export const OFFICE = "$WEEKDAY IN {MON..FRI} AND $TIME >= 09:00 AND $TIME < 17:00";

export const WEEKLY = { kind: "weekly" };
export const DATES = { kind: "dates" };
export const YEARLY = { kind: "yearly" };
export const MONTHLY = { kind: "monthly" };
export const FORTNIGHTLY = { kind: "fortnightly", weekStartDay: MONDAY };
export const season = (first, last) => ({
  kind: "season",
  days: { fromDay: MONDAY + first, toDay: MONDAY + last + 1 },
});

const marks = (days, from, to) => days.map((day) => ({ day: MONDAY + day, fromMs: from * HOUR, toMs: to * HOUR }));
const spot = (day, hour) => ({ day: MONDAY + day, ms: hour * HOUR });

// Each of these is a stroke with its repeat, in days from `MONDAY` and in hours.
export const paint = (days, from, to, repeat = WEEKLY) => [{ kind: "paint", marks: marks(days, from, to) }, repeat];
export const erase = (days, from, to, repeat = WEEKLY) => [{ kind: "erase", marks: marks(days, from, to) }, repeat];
export const clear = (day, repeat = WEEKLY) => [{ kind: "clear", day: MONDAY + day }, repeat];
export const remove = (day, hour, repeat = WEEKLY) => [{ kind: "retype", at: spot(day, hour), days: [] }, repeat];
export const copy = (day, toDays, repeat = WEEKLY) => [
  { kind: "copy", day: MONDAY + day, toDays: toDays.map((other) => MONDAY + other) },
  repeat,
];
export const retype = (day, hour, [from, to], repeat = WEEKLY) => [
  { kind: "retype", at: spot(day, hour), days: [MONDAY + day], times: { fromMs: from * HOUR, toMs: to * HOUR } },
  repeat,
];
export const move = (day, hour, byDays, byHours) => [
  { kind: "move", at: spot(day, hour), byDays, byMs: byHours * HOUR },
  WEEKLY,
];
export const dragEnd = (day, from, to, repeat = WEEKLY) => [
  {
    kind: "resize",
    at: spot(day, from - 0.01),
    grows: to > from,
    marks: marks([day], Math.min(from, to), Math.max(from, to)),
  },
  repeat,
];
export const dragStart = (day, from, to, repeat = WEEKLY) => [
  {
    kind: "resize",
    at: spot(day, from),
    grows: to < from,
    marks: marks([day], Math.min(from, to), Math.max(from, to)),
  },
  repeat,
];

export const DATA = { open: true, shut: false, opens: "08:00" };
export const PLACE = { region: "GB-ENG", latitude: 51.51, longitude: -0.13 };
await loadHolidays(PLACE.region);
export const programIn = (source, data = DATA) => parseProgram(source, environmentOf({ data, place: PLACE }));
export const hoursIn = (source, data = DATA) => readHours(Knowledge.of(programIn(source, data)));

/** The text after some strokes. */
export function after(source, ...strokes) {
  return strokes.reduce((text, [stroke, repeat]) => applyStroke(programIn(text), stroke, repeat).source, source);
}

export const WINDOW = { fromDay: MONDAY - 42, toDay: MONDAY + 84 };
export const DAYS = Array.from({ length: WINDOW.toDay - WINDOW.fromDay }, (_, index) => WINDOW.fromDay + index);

/** When a rule is true, in wall-clock milliseconds. It comes from the engine, and owes nothing to the model of hours. */
export function timesIn(source, data = DATA, { fromDay, toDay } = WINDOW) {
  const intervals = compile(source, { place: PLACE }).intervals({ from: fromDay * DAY, to: toDay * DAY, data });
  return intervals.flatMap(({ start, end }) => [start, end]);
}

/** The same without the millisecond that an included end adds. */
export function seenIn(source, data = DATA, window = WINDOW) {
  const spans = spansOf(timesIn(source, data, window)).map((span) => span.map((ms) => Math.round(ms / 1000) * 1000));
  return uniteEdges(spans.filter(([from, to]) => from < to));
}

/** One day by the wall clock, such as `9-12 13-17`. */
export function dayIn(source, day) {
  const times = seenIn(source, DATA, { fromDay: MONDAY + day, toDay: MONDAY + day + 1 });
  return spansOf(times)
    .map((span) => span.map((ms) => (ms - (MONDAY + day) * DAY) / HOUR).join("-"))
    .join(" ");
}

const leaf = fc.constantFrom(
  "$WEEKDAY IN {MON..FRI}",
  "$WEEKDAY = FRI",
  "$WEEKDAY = SAT",
  "$WEEKDAY != 3",
  "$TIME BETWEEN {09:00, 17:00}",
  "$TIME < 12:00",
  "$TIME < 02:00",
  "$TIME > 20:00",
  "($TIME >= 22:00 OR $TIME < 03:00)",
  "($WEEKDAY = FRI AND $TIME >= 21:00 OR $WEEKDAY = SAT AND $TIME < 01:00)",
  "$DATE != 2026-12-25",
  "$DATE != 2026-12-26",
  "$DATE NOT IN {2026-12-22..2026-12-28}",
  "$DATE NOT IN {DEC 25, // note\n2027-01-01}",
  "$DATE - 1d != DEC 25",
  "$DATE = 2026-12-23",
  "$DATE IN {2026-12-24, 2026-12-25}",
  "$DATE >= 2026-12-24",
  "$DATE IN {2026-12-01..2027-01-10}",
  "$DATE IN {DEC 30..JAN 2}",
  "$DATE != FEB 28",
  "$DATE + $TIME < #2026-12-26T01:00#",
  "nth($DATE) = 4",
  "nth($DATE - 1d) = 4",
  "month($DATE) != JAN",
  "$DATE != DEC 24",
  "NOT holiday($DATE)",
  "holiday($DATE)",
  "holiday_name($DATE) != 'Boxing Day'",
  "NOT holiday($DATE - 1d)",
  "workday($DATE)",
  "$DAYLIGHT",
  "$TIME >= $SUNSET",
  "$SUNRISE > 08:05",
  "$DATE NOT IN missing",
  "open",
  "shut",
  "$TIME >= opens",
  "TRUE",
);

/** Rules as nobody would lay them out. None fails while it runs. */
export const { rule: tangledRules } = fc.letrec((tie) => ({
  rule: fc.oneof(
    { maxDepth: 3 },
    leaf,
    tie("chain"),
    tie("chain"),
    tie("chain"),
    tie("rule").map((inner) => `NOT (${inner})`),
  ),
  chain: fc
    .tuple(
      fc.array(tie("rule"), { minLength: 2, maxLength: 3 }),
      fc.constantFrom(" AND ", " AND ", " OR ", " // note\nOR "),
    )
    .map(([parts, word]) => `(${parts.join(word)})`),
}));

export const repeats = fc.constantFrom(
  WEEKLY,
  DATES,
  DATES,
  season(-20, 9),
  season(3, 40),
  YEARLY,
  MONTHLY,
  { kind: "monthly", fromEnd: true },
  FORTNIGHTLY,
);

const daySpans = fc.constantFrom([8, 12], [9, 17], [10, 15], [12, 13], [14, 19], [18, 24], [22, 26], [20, 27]);
const someDays = fc.uniqueArray(fc.nat(6), { minLength: 1, maxLength: 3 });

export function strokesWith(chosen) {
  return fc.oneof(
    fc.tuple(someDays, daySpans, chosen).map(([days, span, repeat]) => paint(days, ...span, repeat)),
    fc
      .tuple(someDays, daySpans, chosen)
      .map(([days, [from, to], repeat]) => erase(days, from, Math.min(to, 24), repeat)),
    fc.tuple(fc.nat(6), daySpans, chosen).map(([day, span, repeat]) => retype(day, 11, span, repeat)),
    fc.tuple(fc.nat(6), chosen).map(([day, repeat]) => clear(day, repeat)),
  );
}

/** A usual week with seasons, repeats, special dates and nights painted over it. */
export const layeredRules = fc
  .tuple(
    fc.constantFrom(OFFICE, `${OFFICE} AND open`, "$TIME BETWEEN {32400000, 61200000} AND NOT $WEEKDAY IN {0, 6}"),
    fc.array(strokesWith(repeats), { minLength: 2, maxLength: 7 }),
  )
  .map(([start, strokes]) => after(start, ...strokes));
