import { expect, it } from "vitest";
import { check } from "../rule/compile.ts";
import { codesOf, fixesOf, looksTheSame } from "./testing/fixes.ts";

const data = { open: true, days: [2, 6], holidays: ["2026-05-01", "2026-12-31"] };

/** The spellings of 21:00 to 03:00. */
const NIGHTS = [
  "$TIME BETWEEN {21:00, 03:00}",
  "($TIME BETWEEN {75600000, 10800000})",
  "$TIME IN {9pm..3am}",
  "$TIME >= 21:00 AND $TIME < 03:00",
  "($TIME <= 10800000 AND $TIME >= 75600000)",
  "$TIME BETWEEN {21, 3}",
  "$TIME BETWEEN {75600000, 97200000}",
  "$TIME >= 75600 AND $TIME < 97200",
];

/** Days, and the days after them, worked out from a calendar. */
const DAYS = [
  ["$WEEKDAY = SAT", "$WEEKDAY = SUN"],
  ["TRUE AND ($WEEKDAY IN {4, 5, 6})", "$WEEKDAY IN {FRI, SAT, SUN}"],
  ["($WEEKDAY = MON OR $WEEKDAY = THU)", "$WEEKDAY IN {TUE, FRI}"],
  ["NOT $WEEKDAY = 0", "$WEEKDAY != MON"],
  ["$DATE = 2028-02-28", "$DATE = 2028-02-29"],
  ["$DATE >= 1780272000000 AND $DATE <= 1782777600000", "$DATE IN {2026-06-02..2026-07-01}"],
  [
    "$WEEKDAY IN {MON..FRI} AND $DATE NOT IN {2026-12-24..2026-12-25}",
    "$WEEKDAY IN {TUE..SAT} AND $DATE NOT IN {2026-12-25, 2026-12-26}",
  ],
  ["$DATE = DEC 31", "$DATE = JAN 1"],
  ["days_left($DATE) = 0", "day($DATE) = 1"],
  ["$WEEKDAY = FRI AND nth($DATE) = 1", "$WEEKDAY = SAT AND day($DATE) IN {2..8}"],
  ["open AND $DATE NOT IN holidays", "$DATE NOT IN {2026-05-02, 2027-01-01}"],
  ["$WEEKDAY IN days", "$WEEKDAY IN {WED, SUN}"],
];

function firstFix(source: string): string {
  return Object.values(fixesOf(source, codesOf(source)[0], { data }))[0];
}

it.each(DAYS)("gives the hours after midnight to the day after %s", (days, nextDays) => {
  const meant = `(${days} AND $TIME >= 21:00) OR (${nextDays} AND $TIME < 03:00)`;
  const fixed = NIGHTS.flatMap((night) => [`${days} AND ${night}`, `(${night} AND ${days}) // late`]).map(firstFix);
  expect(fixed.filter((text) => !looksTheSame(text, meant, { data }))).toEqual([]);
});

it.each([
  [
    "$WEEKDAY = THU AND ($TIME BETWEEN {11:00, 14:00} OR $TIME BETWEEN {21:00, 03:00})",
    "$WEEKDAY = THU AND $TIME IN {11:00..14:00, 21:00..24:00} OR $WEEKDAY = FRI AND $TIME < 03:00",
  ],
  [
    "$WEEKDAY = THU AND $TIME IN {11:00..14:00, 23:00..01:00, 21:00..03:00}",
    "$WEEKDAY = THU AND $TIME IN {11:00..14:00, 21:00..24:00} OR $WEEKDAY = FRI AND $TIME < 03:00",
  ],
  [
    "($WEEKDAY = MON OR ($WEEKDAY = THU AND $TIME BETWEEN {21:00, 03:00})) AND $DATE != 2026-12-24",
    "$WEEKDAY = MON OR $WEEKDAY = THU AND $TIME >= 21:00 AND $DATE != 2026-12-24 OR $WEEKDAY = FRI AND $TIME < 03:00 AND $DATE != 2026-12-25",
  ],
  [
    "NOT ($WEEKDAY = SUN AND $TIME BETWEEN {21:00, 03:00})",
    "NOT ($WEEKDAY = SUN AND $TIME >= 21:00 OR $WEEKDAY = MON AND $TIME < 03:00)",
  ],
  [
    "$TIME < 03:00 AND $WEEKDAY = SUN AND $TIME >= 21:00",
    "$WEEKDAY = SUN AND $TIME >= 21:00 OR $WEEKDAY = MON AND $TIME < 03:00",
  ],
])("finds the days of the night in %s", (source, meant) => {
  expect(looksTheSame(firstFix(source), meant)).toBe(true);
});

it("counts the next weekday by the setting, and names it", () => {
  expect(
    fixesOf("$WEEKDAY = 6 AND $TIME BETWEEN {75600000, 10800000}", "reversed-range", { weekdayZero: "monday" }),
  ).toMatchObject({
    "Run until Monday 03:00": "($WEEKDAY = 6 AND $TIME >= 75600000) OR ($WEEKDAY = 0 AND $TIME < 10800000)",
  });
});

it.each(["$WEEKDAY BETWEEN {SAT, MON}", "$WEEKDAY IN {5, 7}"])(
  "does not copy the mistake in %s into the morning",
  (days) => {
    const [night] = check(`$TIME BETWEEN {21:00, 03:00} AND ${days}`);
    expect(night.fixes.map(({ title }) => title)).toEqual([]);
  },
);
