import { expect, it } from "vitest";
import { compile, equivalent } from "../../index.ts";
import { programOf } from "../../rule/options.ts";
import { epochDayOf } from "../../time/calendar.ts";
import { narrowStroke } from "./held.ts";
import { paint } from "./paint.ts";

const HOUR = 3_600_000;
const MONDAY = epochDayOf(2026, 12, 21);
const DECEMBER = "$DATE IN {2026-12-01..2026-12-31}";
const hours = (from, to) => `$TIME >= ${from}h AND $TIME < ${to}h`;
const OFFICE = `$WEEKDAY IN {MON..FRI} AND ${hours(9, 17)}`;

const mark = ([day, from, to]) => ({ day: MONDAY + day, fromMs: from * HOUR, toMs: to * HOUR });

/** Changes a block, given as day of the week and hours, as a drag of its edge or its label does. */
function change(source, from, to, repeat = { kind: "weekly" }) {
  const program = programOf(source);
  return paint(
    program,
    narrowStroke(program, { open: true }, { repeat, off: [mark(from)], on: [mark(to)] }, [mark(from)]),
  );
}

it.each([
  ["the plain week", OFFICE, [0, 9, 17], [0, 9, 18], `${OFFICE} OR $WEEKDAY = MON AND ${hours(9, 18)}`],
  [
    "a campaign, made shorter",
    `${DECEMBER} AND ${OFFICE}`,
    [0, 9, 17],
    [0, 9, 15],
    `${DECEMBER} AND ${OFFICE} AND ($WEEKDAY != MON OR $TIME < 15h)`,
  ],
  [
    "a campaign, moved to another day",
    `${DECEMBER} AND $WEEKDAY = MON AND ${hours(9, 17)}`,
    [0, 9, 17],
    [1, 10, 18],
    `${DECEMBER} AND $WEEKDAY = TUE AND ${hours(10, 18)}`,
  ],
  [
    "a monthly market",
    `$WEEKDAY = SAT AND nth($DATE) = 4 AND ${hours(10, 14)}`,
    [5, 10, 14],
    [5, 10, 13],
    `$WEEKDAY = SAT AND nth($DATE) = 4 AND ${hours(10, 13)}`,
  ],
  [
    "one date",
    `$DATE = 2026-12-23 AND ${hours(10, 14)}`,
    [2, 10, 14],
    [2, 10, 16],
    `$DATE = 2026-12-23 AND ${hours(10, 16)}`,
  ],
  [
    "a day of every year",
    `$DATE = DEC 23 AND ${hours(10, 14)}`,
    [2, 10, 14],
    [2, 9, 14],
    `$DATE = DEC 23 AND ${hours(9, 14)}`,
  ],
  [
    "a condition on data",
    `${OFFICE} AND open`,
    [0, 9, 17],
    [0, 9, 18],
    `open AND (${OFFICE} OR $WEEKDAY = MON AND ${hours(9, 18)})`,
  ],
  [
    "a day of each month",
    `day($DATE) = 23 AND ${hours(10, 14)}`,
    [2, 10, 14],
    [2, 10, 16],
    `day($DATE) = 23 AND ${hours(10, 16)}`,
  ],
  [
    "the late end of a usual day",
    `${OFFICE} OR ${DECEMBER} AND $WEEKDAY = FRI AND ${hours(17, 20)}`,
    [4, 9, 20],
    [4, 9, 21],
    `${OFFICE} OR ${DECEMBER} AND $WEEKDAY = FRI AND ${hours(17, 21)}`,
  ],
  [
    "an evening that comes to run past midnight",
    `$WEEKDAY = FRI AND nth($DATE) = 4 AND ${hours(20, 23)}`,
    [4, 20, 23],
    [4, 20, 26],
    "$WEEKDAY = FRI AND nth($DATE) = 4 AND $TIME >= 20h OR $WEEKDAY = SAT AND nth($DATE - 1d) = 4 AND $TIME < 2h",
  ],
  [
    "a night that comes to end sooner",
    "$WEEKDAY = FRI AND nth($DATE) = 4 AND $TIME >= 20h OR $WEEKDAY = SAT AND nth($DATE - 1d) = 4 AND $TIME < 2h",
    [4, 20, 26],
    [4, 20, 25],
    "$WEEKDAY = FRI AND nth($DATE) = 4 AND $TIME >= 20h OR $WEEKDAY = SAT AND nth($DATE - 1d) = 4 AND $TIME < 1h",
  ],
])("a changed block keeps its own repeat: %s", (_, source, from, to, meant) => {
  const text = change(source, from, to);
  expect(equivalent(compile(text), compile(meant)), text).toBe(true);
});

it("leaves the text alone when a block is saved as it was", () => {
  const source = `${DECEMBER} AND ${OFFICE}`;
  expect(change(source, [0, 9, 17], [0, 9, 17])).toBe(source);
});

it("follows a repeat that was chosen", () => {
  const text = change(`${DECEMBER} AND ${OFFICE}`, [0, 9, 17], [0, 9, 18], { kind: "dates" });
  expect([21, 28].map((day) => compile(text).test({ at: Date.UTC(2026, 11, day, 17, 30) }))).toEqual([true, false]);
});

it("removes a night that shares its dates with its morning, and leaves nothing behind", () => {
  const program = programOf(`${DECEMBER} AND ($WEEKDAY = FRI AND $TIME >= 22h OR $WEEKDAY = SAT AND $TIME < 2h)`);
  const held = [mark([4, 22, 26])];
  expect(paint(program, narrowStroke(program, {}, { repeat: { kind: "weekly" }, off: held }, held))).toBe("FALSE");
});

it("removes a block with a one-off end from its own date alone", () => {
  const program = programOf(`${OFFICE} OR $DATE = 2026-12-25 AND ${hours(17, 20)}`);
  const held = [mark([4, 9, 20])];
  const text = paint(program, narrowStroke(program, {}, { repeat: { kind: "weekly" }, off: held }, held));
  expect(equivalent(compile(text), compile(`${OFFICE} AND $DATE != 2026-12-25`)), text).toBe(true);
});
