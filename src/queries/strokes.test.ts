import { expect, it } from "vitest";
import { environmentOf } from "../evaluate/environment.ts";
import * as hours from "../hours/testing/schedules.ts";
import { blockToEdit, dayToCopy, paint } from "./strokes.ts";

const { after, clear, DATES, dragEnd, erase, HOUR, MONDAY, move, OFFICE, retype, season, WEEKLY, YEARLY } = hours;
const NIGHT = after("FALSE", hours.paint([4], 22, 26));
const WINTER = after(OFFICE, retype(0, 10, [10, 15], season(-20, 40)));
const subject = (source) => ({ source, environment: environmentOf() });
const painted = (source, [stroke, repeat]) => paint(subject(source), { stroke, repeat, hour12: false });

it.each([
  ["a plain stroke", OFFICE, hours.paint([5], 10, 14), undefined],
  ["a block of a season", WINTER, dragEnd(0, 15, 14), "Changed only for Monday, 1 December 2026 to 30 January 2027."],
  ["a block that is saved as it was", WINTER, retype(0, 11, [10, 15]), undefined],
  [
    "blocks of two layers",
    WINTER,
    erase([0, 1], 12, 13),
    "Changed for Tuesday of every week, and for Monday, 1 December",
  ],
  [
    "hours under a season's own",
    WINTER,
    hours.paint([0], 18, 20),
    "Other days have changed, but 21 December 2026 has an exception",
  ],
  [
    "hours beyond a rule's only season",
    after("FALSE", hours.paint([0], 9, 17, season(0, 40))),
    hours.paint([1], 9, 17),
    "not just for 21 December 2026 to 30 January 2027",
  ],
  ["erasing a closed day", after(OFFICE, clear(4, YEARLY)), erase([4], 9, 10), "25 December 2026 has an exception"],
  [
    "a day outside the season",
    OFFICE,
    hours.paint([5], 10, 14, season(30, 60)),
    "26 December 2026 is outside the season",
  ],
  ["a season back to front", OFFICE, hours.paint([5], 10, 14, season(30, 20)), "ends before it starts"],
  ["a block with nowhere to go", "day($DATE) = 23 AND $TIME < 12:00", move(2, 1, 1, 0), "The block stays"],
  ["the day after a night", NIGHT, clear(5), "Friday's night stays on until 02:00."],
  ["an evening without its morning", NIGHT, erase([4], 22, 24), "The night runs on into Saturday, where 00:00–02:00"],
  ["a whole night", NIGHT, clear(4), undefined],
  [
    "a night that is made of two unlike clauses",
    "$WEEKDAY = FRI AND $TIME >= 22:00 OR $DATE = 2026-12-26 AND $TIME < 02:00",
    clear(5),
    "Friday's night now ends at midnight.",
  ],
])("says what the week does not show about %s", (_, source, stroke, message) => {
  expect(painted(source, stroke).note?.message).toEqual(message && expect.stringContaining(message));
});

it.each([WEEKLY, DATES])("offers a stroke that ends the night, under %j", (repeat) => {
  const { source, note } = painted(NIGHT, clear(5, repeat));
  const ended = painted(source, [note.offer.stroke, repeat]).source;
  expect([4, 5, 12].map((day) => hours.dayIn(ended, day))).toEqual(["22-24", "", repeat === DATES ? "0-2" : ""]);
});

it("sums a stroke up for a screen reader", () => {
  expect(painted(OFFICE, move(0, 10, 5, 1)).summary).toBe(
    "Monday 09:00–17:00 off. Saturday 10:00–18:00 on. Every week.",
  );
  expect(painted(NIGHT, hours.copy(4, [0])).summary).toBe("Monday 22:00–02:00 the next day instead. Every week.");
});

it("gives the whole night from its morning, and the days that a block is for", () => {
  const options = { repeat: WEEKLY, hour12: false };
  const blockIn = (source, day, hour) =>
    blockToEdit(subject(source), { at: { day: MONDAY + day, ms: hour * HOUR }, ...options });
  expect(blockIn(NIGHT, 5, 1)).toEqual({ day: MONDAY + 4, fromMs: 22 * HOUR, toMs: 26 * HOUR, reach: "Every week" });
  expect(blockIn(WINTER, 0, 11).reach).toBe("Only for Monday, 1 December 2026 to 30 January 2027");
  expect(blockIn(WINTER, 0, 9)).toBeNull();
  expect(dayToCopy(subject(NIGHT), { day: MONDAY + 4, ...options }).hours).toBe("22:00–02:00 the next day");
});
