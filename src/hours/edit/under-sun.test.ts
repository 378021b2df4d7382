import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { common, minus, shifted } from "../../timetable/edges.ts";
import { seeded } from "../../timetable/testing/rules.ts";
import {
  after,
  clear,
  copy,
  DATA,
  DATES,
  DAY,
  erase,
  HOUR,
  MONDAY,
  move,
  paint,
  retype,
  season,
  seenIn,
  WEEKLY,
} from "../testing/schedules.ts";

const YEAR = { fromDay: MONDAY, toDay: MONDAY + 364 };
const inYear = (source) => seenIn(source, DATA, YEAR);
const EVENING = "$TIME >= $SUNSET AND $TIME < 23:00";
const [sunriseMs, sunsetMs] = shifted(seenIn("$DAYLIGHT", DATA, { fromDay: MONDAY, toDay: MONDAY + 1 }), -MONDAY * DAY);

/** Drags an edge of Monday's block, which is taken hold of at `heldMs`. */
const drag = (heldMs, grows, fromMs, toMs) => [
  { kind: "resize", at: { day: MONDAY, ms: heldMs }, grows, marks: [{ day: MONDAY, fromMs, toMs }] },
  WEEKLY,
];
const mondays = (monday, others) => `($WEEKDAY = MON AND (${monday})) OR ($WEEKDAY != MON AND (${others}))`;

describe("a stroke made in December holds all year", () => {
  it.each([
    ["clearing the day", clear(0), "FALSE"],
    ["erasing the block", erase([0], 15, 24), "FALSE"],
    ["painting other hours", paint([0], 9, 12), `($TIME >= 09:00 AND $TIME < 12:00) OR (${EVENING})`],
    ["ending later", drag(22 * HOUR, true, 23 * HOUR, 23.5 * HOUR), "$TIME >= $SUNSET AND $TIME < 23:30"],
    ["ending sooner", drag(22 * HOUR, false, 20 * HOUR, 23 * HOUR), "$TIME >= $SUNSET AND $TIME < 20:00"],
    ["starting later", drag(sunsetMs, false, sunsetMs, 17 * HOUR), `$TIME >= 17:00 AND ${EVENING}`],
    ["starting sooner", drag(sunsetMs, true, 15 * HOUR, sunsetMs), "$TIME >= 15:00 AND $TIME < 23:00"],
    ["typing another end", retype(0, 20, [sunsetMs / HOUR, 22]), "$TIME >= $SUNSET AND $TIME < 22:00"],
  ])("%s of an evening", (_, stroke, monday) => {
    expect(inYear(after(EVENING, stroke))).toEqual(inYear(mondays(monday, EVENING)));
  });

  it.each([
    ["copying", copy(0, [1, 2]), "$WEEKDAY IN {MON..WED} AND $DAYLIGHT"],
    ["moving", move(0, 12, 1, 0), "$WEEKDAY = TUE AND $DAYLIGHT"],
    [
      "starting sooner",
      drag(sunriseMs, true, 7 * HOUR, sunriseMs),
      "$WEEKDAY = MON AND $TIME >= min($SUNRISE, 07:00) AND $TIME < $SUNSET",
    ],
    ["erasing an evening that only summer has", erase([0], 15, 24), "$WEEKDAY = MON AND $DAYLIGHT AND $TIME < 15:00"],
  ])("%s a day's light", (_, stroke, meaning) => {
    expect(inYear(after("$WEEKDAY = MON AND $DAYLIGHT", stroke))).toEqual(inYear(meaning));
  });

  it("a typed end is the end in summer too", () => {
    const typed = after("$WEEKDAY = MON AND $DAYLIGHT", retype(0, 12, [sunriseMs / HOUR, 18]));
    expect(inYear(typed)).toEqual(inYear("$WEEKDAY = MON AND $TIME >= $SUNRISE AND $TIME < 18:00"));
  });

  it("clearing a day takes hours that only other seasons show", () => {
    const source = "($DAYLIGHT AND $TIME >= 18:00) OR ($TIME >= 09:00 AND $TIME < 12:00)";
    expect(inYear(after(source, clear(0)))).toEqual(inYear(mondays("FALSE", source)));
  });

  it("dragging a block up or down changes nothing", () => {
    expect(after(EVENING, move(0, 20, 0, -2))).toBe(EVENING);
  });

  it.each([
    [
      "clearing a day takes its night, and leaves the night before",
      clear(0),
      "($WEEKDAY != MON AND $TIME >= $SUNSET) OR ($WEEKDAY != TUE AND $TIME < $SUNRISE)",
    ],
    [
      "ending a night sooner",
      retype(0, 20, [sunsetMs / HOUR, 26]),
      "$TIME >= $SUNSET OR ($TIME < $SUNRISE AND ($WEEKDAY != TUE OR $TIME < 02:00))",
    ],
  ])("%s", (_, stroke, meaning) => {
    expect(inYear(after("$TIME >= $SUNSET OR $TIME < $SUNRISE", stroke))).toEqual(inYear(meaning));
  });

  it("erasing one end of a night leaves the other", () => {
    expect(inYear(after("NOT $DAYLIGHT", erase([0], 15, 24)))).toEqual(
      inYear(mondays("$TIME < $SUNRISE", "NOT $DAYLIGHT")),
    );
  });

  it("erasing an evening in a season leaves no sliver, and leaves the morning", () => {
    const source = `(${EVENING}) OR ($TIME >= 09:00 AND $TIME < 12:00)`;
    const erased = after(source, erase([0], 15.5, 23, season(-30, 200)));
    const closed = "$WEEKDAY = MON AND $DATE <= 2027-07-09 AND $TIME >= 12:00";
    expect(inYear(erased)).toEqual(inYear(`(${source}) AND NOT (${closed})`));
  });
});

it("any stroke does on its own day what was drawn, and leaves the other weekdays alone", () => {
  const sources = fc.constantFrom(
    EVENING,
    "$DAYLIGHT AND NOT holiday($DATE)",
    "$TIME >= $SUNSET OR $TIME < $SUNRISE",
    "NOT $DAYLIGHT AND open",
    "($TIME >= 06:00 AND $TIME < $SUNRISE) OR ($TIME BETWEEN {$DUSK, 22:00})",
    `${EVENING} AND $DATE >= 2026-12-01`,
    "$SUNSET < 18:00 AND $TIME >= 14:00 AND $TIME < 20:00",
  );
  const strokes = fc.tuple(
    fc.boolean(),
    fc.integer({ min: 5, max: 20 }),
    fc.integer({ min: 1, max: 4 }),
    fc.constantFrom(WEEKLY, DATES, season(-9, 40)),
  );
  const weeks = { fromDay: MONDAY, toDay: MONDAY + 21 };
  const property = fc.property(sources, fc.array(strokes, { minLength: 1, maxLength: 3 }), (start, list) => {
    const [[, , , repeat]] = list;
    list.reduce((source, [isOn, from, length]) => {
      const text = after(source, (isOn ? paint : erase)([1], from, from + length, repeat));
      const [before, now] = [source, text].map((each) => seenIn(each, DATA, weeks));
      const tuesday = [(MONDAY + 1) * DAY, (MONDAY + 2) * DAY];
      const mark = shifted([from * HOUR, (from + length) * HOUR], tuesday[0]);
      const tuesdays = [0, 7, 14].flatMap((days) => shifted(tuesday, days * DAY));
      expect(common(now, mark), text).toEqual(isOn ? mark : []);
      expect(minus(common(now, tuesday), mark), text).toEqual(minus(common(before, tuesday), mark));
      expect(minus(now, tuesdays), text).toEqual(minus(before, tuesdays));
      return text;
    }, start);
  });
  fc.assert(property, seeded(80));
});
