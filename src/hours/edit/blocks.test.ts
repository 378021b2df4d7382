import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compile, equivalent } from "../../index.ts";
import { weekdayOf } from "../../time/calendar.ts";
import { common, covers, mergeEdges, minus, onlyOne, shifted, uniteEdges } from "../../timetable/edges.ts";
import { seeded } from "../../timetable/testing/rules.ts";
import { ON_WEEK } from "../../timetable/timetable.ts";
import {
  after,
  clear,
  copy,
  DATA,
  DATES,
  DAY,
  DAYS,
  dayIn,
  dragEnd,
  dragStart,
  erase,
  FORTNIGHTLY,
  HOUR,
  hoursIn,
  layeredRules,
  MONDAY,
  MONTHLY,
  move,
  OFFICE,
  paint,
  programIn,
  remove,
  retype,
  season,
  seenIn,
  strokesWith,
  tangledRules,
  timesIn,
  WEEKLY,
  WINDOW,
  YEARLY,
} from "../testing/schedules.ts";
import { READABLE } from "../write/style.ts";
import { writePhrase } from "../write/write-hours.ts";
import { blocksOn } from "./blocks.ts";
import { shownOn } from "./day-hours.ts";
import { applyStroke } from "./edit-rule.ts";

const DECEMBER = "$DATE IN {2026-12-01..2026-12-31}";
const hours = (from, to) => `$TIME >= ${from}h AND $TIME < ${to}h`;

describe.each([
  ["a season", season(-20, 9), -7, 14],
  ["every other week", FORTNIGHTLY, 14, 7],
  ["every month", MONTHLY, 28, 7],
  ["one date", DATES, 0, 7],
])("a block with hours of its own for %s", (_, repeat, inside, outside) => {
  const source = after(OFFICE, retype(0, 10, [10, 15], repeat));

  it.each([
    ["its end is dragged", dragEnd(0, 15, 14), "10-14"],
    ["its top is dragged into the usual hours", dragStart(0, 10, 9), "9-15"],
    ["it is retyped", retype(0, 11, [11, 20]), "11-20"],
    ["it is moved", move(0, 11, 0, 1), "11-16"],
    ["a part is erased", erase([0], 12, 13), "10-12 13-15"],
    ["it is removed", remove(0, 11), ""],
    ["its day is cleared", clear(0), ""],
  ])("changes alone when %s", (_name, stroke, expected) => {
    const text = after(source, stroke);
    expect([0, inside, outside, 1].map((day) => dayIn(text, day))).toEqual([expected, expected, "9-17", "9-17"]);
  });

  it("is no exception once it has the usual hours again", () => {
    expect(after(source, retype(0, 11, [9, 17]))).toBe(OFFICE);
  });
});

it("changes a day of every year alone, on whichever weekday it falls", () => {
  const text = after(OFFICE, clear(0, YEARLY), paint([0], 10, 15, YEARLY), dragEnd(0, 15, 14));
  expect([0, 365, 7].map((day) => dayIn(text, day))).toEqual(["10-14", "10-14", "9-17"]);
});

it("edits a season that the first release wrote as a cut and an addition", () => {
  const source = `${OFFICE}\nAND NOT (${DECEMBER} AND $WEEKDAY = MON AND ((${hours(9, 10)}) OR (${hours(15, 17)})))\nOR (${DECEMBER} AND $WEEKDAY = MON AND ${hours(18, 20)})`;
  const text = after(source, dragEnd(0, 15, 14), dragStart(0, 10, 9));
  expect([0, 14].map((day) => dayIn(text, day))).toEqual(["9-14 18-20", "9-17"]);
});

it.each([
  ["the plain week", OFFICE, retype(0, 9, [9, 18]), `${OFFICE} OR $WEEKDAY = MON AND ${hours(9, 18)}`],
  [
    "a campaign, made shorter",
    `${DECEMBER} AND ${OFFICE}`,
    retype(0, 9, [9, 15]),
    `${DECEMBER} AND ${OFFICE} AND ($WEEKDAY != MON OR $TIME < 15h)`,
  ],
  [
    "a campaign, moved to another day",
    `${DECEMBER} AND $WEEKDAY = MON AND ${hours(9, 17)}`,
    move(0, 9, 1, 1),
    `${DECEMBER} AND $WEEKDAY = TUE AND ${hours(10, 18)}`,
  ],
  [
    "a monthly market",
    `$WEEKDAY = SAT AND nth($DATE) = 4 AND ${hours(10, 14)}`,
    dragEnd(5, 14, 13),
    `$WEEKDAY = SAT AND nth($DATE) = 4 AND ${hours(10, 13)}`,
  ],
  [
    "one date",
    `$DATE = 2026-12-23 AND ${hours(10, 14)}`,
    dragEnd(2, 14, 16),
    `$DATE = 2026-12-23 AND ${hours(10, 16)}`,
  ],
  [
    "a day of every year",
    `$DATE = DEC 23 AND ${hours(10, 14)}`,
    dragStart(2, 10, 9),
    `$DATE = DEC 23 AND ${hours(9, 14)}`,
  ],
  [
    "a condition on data",
    `${OFFICE} AND open`,
    dragEnd(0, 17, 18),
    `open AND (${OFFICE} OR $WEEKDAY = MON AND ${hours(9, 18)})`,
  ],
  [
    "a day of each month",
    `day($DATE) = 23 AND ${hours(10, 14)}`,
    dragEnd(2, 14, 16),
    `day($DATE) = 23 AND ${hours(10, 16)}`,
  ],
  [
    "the late end of a usual day",
    `${OFFICE} OR ${DECEMBER} AND $WEEKDAY = FRI AND ${hours(17, 20)}`,
    dragEnd(4, 20, 21),
    `${OFFICE} OR ${DECEMBER} AND $WEEKDAY = FRI AND ${hours(17, 21)}`,
  ],
  [
    "an evening that comes to run past midnight",
    `$WEEKDAY = FRI AND nth($DATE) = 4 AND ${hours(20, 23)}`,
    retype(4, 20, [20, 26]),
    "$WEEKDAY = FRI AND nth($DATE) = 4 AND $TIME >= 20h OR $WEEKDAY = SAT AND nth($DATE - 1d) = 4 AND $TIME < 2h",
  ],
  [
    "a night that comes to end sooner",
    "$WEEKDAY = FRI AND nth($DATE) = 4 AND $TIME >= 20h OR $WEEKDAY = SAT AND nth($DATE - 1d) = 4 AND $TIME < 2h",
    dragEnd(5, 2, 1),
    "$WEEKDAY = FRI AND nth($DATE) = 4 AND $TIME >= 20h OR $WEEKDAY = SAT AND nth($DATE - 1d) = 4 AND $TIME < 1h",
  ],
  [
    "a usual day with a one-off end, removed",
    `${OFFICE} OR $DATE = 2026-12-25 AND ${hours(17, 20)}`,
    remove(4, 10),
    `${OFFICE} AND $DATE != 2026-12-25`,
  ],
])("a changed block keeps its own repeat: %s", (_, source, stroke, meant) => {
  const text = after(source, stroke);
  expect(equivalent(compile(text), compile(meant)), text).toBe(true);
});

it.each([4, 32])("gives a season that overlaps another the hours typed on day %i, whatever the week becomes", (day) => {
  const first = after(OFFICE, paint([4], 17, 20, season(-20, 20)));
  const text = after(first, retype(day, 10, [8, 12], season(0, 40)), retype(46, 10, [10, 22]));
  expect([4, 32, 46].map((each) => dayIn(text, each))).toEqual(["8-12", "8-12", "10-22"]);
});

it("keeps the afternoon when a morning is retyped for a season in which another joins the two", () => {
  const joined = after(OFFICE, erase([4], 12, 13), paint([4], 12, 13, season(20, 60)));
  expect(dayIn(after(joined, retype(4, 10, [8, 11], season(0, 40))), 4)).toBe("8-11 13-17");
});

it("leaves alone the hours that the data keeps off the grid", () => {
  const hidden = `(shut AND $WEEKDAY = MON AND ${hours(10, 20)})`;
  expect(after(`(${OFFICE})\nOR ${hidden}`, retype(0, 10, [8, 13]), copy(1, [0]))).toContain(hidden);
});

it("leaves the text alone when a block is saved as it was", () => {
  const source = `${DECEMBER} AND ${OFFICE}`;
  expect(after(source, retype(0, 9, [9, 17]))).toBe(source);
});

it("follows a repeat that was chosen", () => {
  const text = after(`${DECEMBER} AND ${OFFICE}`, dragEnd(0, 17, 18, DATES));
  expect([0, 7].map((day) => dayIn(text, day))).toEqual(["9-18", "9-17"]);
});

it("removes a night that shares its dates with its morning, and leaves nothing behind", () => {
  const source = `${DECEMBER} AND ($WEEKDAY = FRI AND $TIME >= 22h OR $WEEKDAY = SAT AND $TIME < 2h)`;
  expect(after(source, remove(4, 23))).toBe("FALSE");
});

it("does not move a block to a day that its conditions leave out", () => {
  const source = `day($DATE) = 23 AND ${hours(10, 14)}`;
  const [stroke, repeat] = move(2, 11, 1, 0);
  expect(applyStroke(programIn(source), stroke, repeat)).toMatchObject({ source, leftOut: [MONDAY + 3] });
});

describe.each([
  ["layered", layeredRules],
  // An edge that the sun made stands for more than itself, and has tests of its own.
  ["tangled", tangledRules.filter((source) => !/\$(DAYLIGHT|SUNSET)/.test(source))],
])("after any edit of a block of a %s rule", (_, rules) => {
  /** Each gives the stroke, and the times that the block should then have. */
  const EDITS = [
    (day, from, to) => [dragEnd(day, to, to - 0.5), [from, to - 0.5]],
    (day, from, to) => [dragEnd(day, to, to + 0.5), [from, to + 0.5]],
    (day, from, to) => [dragStart(day, from, from + 0.5), [from + 0.5, to]],
    (day, from, to) => [move(day, from, 0, 0.5), [from + 0.5, to + 0.5]],
    (day, from) => [retype(day, from, [5, 6]), [5, 6]],
    (day, from) => [remove(day, from), []],
  ];

  /** The times that belong to the days of a scope: each of those days, with its night until noon. */
  function timesCovered({ when, isOnAnyWeekday }, blockDay) {
    const conditions = writePhrase([{ when, week: ON_WEEK, isOn: true }], READABLE).text;
    const holding = timesIn(conditions, DATA, { ...WINDOW, fromDay: WINDOW.fromDay - 1 });
    const days = [WINDOW.fromDay - 1, ...DAYS].filter(
      (day) => covers(holding, day * DAY) && (isOnAnyWeekday || weekdayOf(day) === weekdayOf(blockDay)),
    );
    return uniteEdges(days.map((day) => [day * DAY, (day + 1.5) * DAY]));
  }

  it("every day that its entry does not cover is unchanged, and its own day is as drawn", () => {
    let narrowed = 0;
    const property = fc.property(rules, fc.nat(6), fc.nat(), fc.constantFrom(...EDITS), (source, day, pick, edit) => {
      const { entries } = hoursIn(source);
      const blocks = blocksOn(entries, MONDAY + day).filter(({ fromMs, toMs }) => fromMs < DAY && toMs < 1.25 * DAY);
      fc.pre(blocks.length > 0);
      const { fromMs, toMs, scope } = blocks[pick % blocks.length];
      const [stroke, times] = edit(day, fromMs / HOUR, toMs / HOUR);
      const text = after(source, stroke);
      const changed = mergeEdges(seenIn(source), seenIn(text), onlyOne);
      expect(minus(changed, timesCovered(scope, MONDAY + day)), text).toEqual([]);
      if (scope.kind !== "week") narrowed++;

      // A narrower layer may hold some of the new time back, but the old time always goes.
      const [old, wanted] = [[fromMs, toMs], times.map((hour) => hour * HOUR)].map((span) =>
        shifted(span, (MONDAY + day) * DAY),
      );
      const neighbours = [-1, 1].map((step) =>
        shifted(shownOn(entries, MONDAY + day + step), (MONDAY + day + step) * DAY),
      );
      const gone = minus(minus(old, wanted), uniteEdges(neighbours));
      expect(common(seenIn(text), gone), text).toEqual([]);
      expect(minus(common(old, wanted), seenIn(text)), text).toEqual([]);
    });
    fc.assert(property, seeded(200));
    expect(narrowed).toBeGreaterThan(30);
  });
});

it("a block's entry is the one that was painted last and narrowest, so its other days go with it", () => {
  const scoped = fc.constantFrom(season(-20, 9), MONTHLY, FORTNIGHTLY, YEARLY, DATES);
  const weeks = fc.array(strokesWith(fc.constant(WEEKLY)), { maxLength: 3 }).map((some) => after(OFFICE, ...some));
  const property = fc.property(weeks, fc.nat(6), scoped, (week, day, repeat) => {
    const own = (to) => after(week, clear(day, repeat), paint([day], 10.5, to, repeat));
    expect(seenIn(after(own(15), dragEnd(day, 15, 14)))).toEqual(seenIn(own(14)));
  });
  fc.assert(property, seeded(60));
});
