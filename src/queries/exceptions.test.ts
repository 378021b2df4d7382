import fc from "fast-check";
import { expect, it } from "vitest";
import { applyChanges } from "../base/changes.ts";
import { environmentOf } from "../evaluate/environment.ts";
import { exceptionsOf } from "../hours/edit/exceptions.ts";
import { holdsOn } from "../hours/edit/scope.ts";
import {
  after,
  clear,
  DATA,
  DATES,
  DAY,
  DAYS,
  dayIn,
  FORTNIGHTLY,
  hoursIn,
  layeredRules,
  MONDAY,
  OFFICE,
  paint,
  retype,
  season,
  seenIn,
  WINDOW,
  YEARLY,
} from "../hours/testing/schedules.ts";
import { check, compile, importSchedule } from "../index.ts";
import { mergeEdges, minus, onlyOne, uniteEdges } from "../timetable/edges.ts";
import { seeded } from "../timetable/testing/rules.ts";
import { changeSeason, exceptions, removeException, seasons } from "./exceptions.ts";
import { closeDuringEvents } from "./rewrites.ts";

const subject = (source) => ({ source, environment: environmentOf({ data: DATA }) });
const listed = (source) => exceptions(subject(source), { count: 100, hour12: false, nowMs: MONDAY * DAY }).listed;
const rowsOf = (source) => listed(source).map(({ when, what, name }) => [when, what, name].filter(Boolean).join(" | "));
const without = (source, index) => removeException(subject(source), listed(source)[index]);

it.each([
  ["($WEEKDAY IN {MON..FRI} AND $DATE != 2026-12-25) OR $WEEKDAY = SAT", ["25 December 2026 | off"]],
  [
    "$WEEKDAY = SAT OR $WEEKDAY = MON AND $DATE != DEC 25 OR $WEEKDAY = TUE AND $DATE != DEC 25",
    ["25 December every year | off, though other hours stay on"],
  ],
  [
    "($TIME < 12:00 AND $DATE != DEC 25) OR ($WEEKDAY = SAT AND $DATE != JAN 1)",
    ["1 January", "25 December"].map((day) => `${day} every year | off, though other hours stay on`),
  ],
  [
    `${OFFICE} AND $DATE NOT IN {DEC 30..JAN 2, 2027-05-01} // Holidays`,
    ["30 December to 2 January every year | off | Holidays", "1 May 2027 | off | Holidays"],
  ],
  [
    `${OFFICE} AND $DATE NOT IN {\n// Christmas\nDEC 25,\nJAN 1} // New Year`,
    ["1 January every year | off | New Year", "25 December every year | off | Christmas"],
  ],
  [`${OFFICE} AND $DATE != easter(year($DATE)) - 2d`, ["On Good Friday | off"]],
  ["($TIME >= 22:00 OR $TIME < 02:00) AND $DATE != 2026-12-25", ["25 December 2026 | off (midnight to midnight)"]],
  [`${OFFICE} AND open`, []],
  ["$WEEKDAY = FRI AND $TIME >= 22:00 OR $WEEKDAY = SAT AND $TIME < 02:00", []],
])("lists %j", (source, rows) => {
  expect(rowsOf(source)).toEqual(rows);
});

it("lists what was painted, widest first, and each can be removed", () => {
  const text = after(
    OFFICE,
    retype(3, 10, [9, 13], DATES),
    clear(4, DATES),
    paint([6], 20, 26, DATES),
    clear(11, YEARLY),
    paint([1], 19, 21, FORTNIGHTLY),
    retype(0, 10, [10, 15], season(0, 40)),
  );
  expect(rowsOf(text)).toEqual([
    "21 December 2026 to 30 January 2027 | Monday 10:00–15:00 instead",
    "Every other Tuesday from 22 December 2026 | on 19:00–21:00",
    "1 January every year | off",
    "24 December 2026 | 09:00–13:00 instead",
    "25 December 2026 | off",
    "27 December 2026 | on 20:00–02:00 the next day",
  ]);
  expect([3, 4].map((day) => dayIn(without(text, 3), day))).toEqual(["9-17", ""]);
  expect([0, 0, 0, 0, 0, 0].reduce(without, text)).toBe(`(${OFFICE})`);
});

it("takes a name away with the last day that bears it, and keeps other comments", () => {
  const source = `${OFFICE}\nAND $DATE NOT IN {2026-12-25, 2027-01-01} // Holidays\n// To review`;
  expect(without(source, 0)).toBe(`${OFFICE}\nAND $DATE != 2027-01-01 // Holidays\n// To review`);
  expect(without(without(source, 0), 0)).toBe(`${OFFICE}\n// To review`);
});

it.each(["{2026-12-25, // Christmas\n2027-01-01} // New Year", "{DEC 25, // Christmas\nJAN 1} // New Year"])(
  "still lists %j once a night has been mended",
  (days) => {
    const source = `$WEEKDAY = FRI AND $TIME BETWEEN {22:00, 02:00} AND $DATE NOT IN ${days}`;
    const fixed = applyChanges(source, check(source)[0].fixes[0].changes);
    expect(
      listed(fixed)
        .map(({ what, name }) => `${name} ${what}`)
        .sort(),
    ).toEqual(["Christmas off", "New Year off"]);
  },
);

it("moves and names a season, which keeps its hours, its nights and its closures", () => {
  const source = after(OFFICE, retype(4, 10, [20, 26], season(0, 10)), clear(11, YEARLY));
  const [winter] = seasons(subject(source), {});
  const moved = changeSeason(subject(source), { ...winter, days: season(7, 40).days, name: "Winter\nOR TRUE" });
  expect([4, 11, 12, 18, 19].map((day) => dayIn(moved, day))).toEqual(["9-17", "", "", "20-24", "0-2"]);
  const [named] = seasons(subject(moved), {});
  expect(named.name).toBe("Winter OR TRUE");
  expect(changeSeason(subject(moved), { ...named, name: "" })).not.toContain("//");
});

it("removing an exception changes its own days alone, and leaves the other rows", () => {
  const property = fc.property(layeredRules, fc.nat(), (source, pick) => {
    const all = exceptionsOf(hoursIn(source));
    fc.pre(all.length > 0);
    const { key, when } = all[pick % all.length];
    const text = removeException(subject(source), { key });
    const days = [WINDOW.fromDay - 1, ...DAYS].filter((day) => holdsOn(when, day));
    const covered = uniteEdges(days.map((day) => [day * DAY, (day + 1.5) * DAY]));
    expect(minus(mergeEdges(seenIn(source), seenIn(text), onlyOne), covered), text).toEqual([]);
    expect(
      listed(text).map((row) => row.key),
      text,
    ).not.toContain(key);
  });
  fc.assert(property, seeded(80));
});

it("keeps a spreadsheet's night one thought through import, painting and the sentence", () => {
  const csv = "name,days,start,end\nBar,Fri-Sat,22:00,02:00\nBar,Mon-Fri,09:00,17:00";
  const [{ source }] = importSchedule(csv).document.rules;
  const closed = after(source, clear(4, YEARLY));
  expect([4, 5, 6].map((day) => dayIn(closed, day))).toEqual(["", "22-24", "0-2"]);
  const hours = "Monday to Friday 09:00–17:00, and Friday and Saturday 22:00–02:00 the next day";
  expect(compile(source).describe()).toBe(`${hours}.`);
  expect(compile(closed).describe()).toBe(`${hours}; 25 December every year: off.`);
});

it("closes a rule exactly during a calendar's events, each under its name", () => {
  const events =
    "$DATE = 2026-12-21 // Stock-take\nOR ($DATE = 2026-12-22 AND $TIME >= 10:00 AND $TIME < 11:00) // Drill";
  const { source: text, note } = closeDuringEvents(subject("site = 'https://x' OR $TIME < 12:00"), { events });
  expect(note).toBeUndefined();
  expect(rowsOf(text)).toEqual(["21 December 2026 | off | Stock-take", "22 December 2026 | off 10:00–11:00 | Drill"]);
  expect([0, 1, 2].map((day) => dayIn(text, day))).toEqual(["", "0-10 11-12", "0-12"]);
});

it("closes the days of an all-day event as clearing them does, each with its own night", () => {
  const bar = after(OFFICE, paint([3, 4], 22, 26));
  const closed = (events) => [4, 5].map((day) => dayIn(closeDuringEvents(subject(bar), { events }).source, day));
  expect(closeDuringEvents(subject(bar), { events: "$DATE = DEC 25" }).note).toContain("The night before it stays on.");
  expect(closed("$DATE = 2026-12-25 // Christmas")).toEqual(["0-2", ""]);
  expect(closed("$DATE = 2026-12-24 AND $TIME >= 12:00 // Works\nOR $DATE = 2026-12-25 // Works")).toEqual(["", "0-2"]);
});

it("lists an event that closes a day apart from that day's own hours, which come back without it", () => {
  const source = after(OFFICE, paint([4], 18, 21, DATES));
  const text = closeDuringEvents(subject(source), { events: "$DATE = 2026-12-25 // Stock-take" }).source;
  expect(rowsOf(text)).toEqual(["25 December 2026 | on 18:00–21:00", "25 December 2026 | off | Stock-take"]);
  expect([text, without(text, 1)].map((rule) => dayIn(rule, 4))).toEqual(["", "9-17 18-21"]);
});

it("keeps a holiday whole under the hours of one of its days", () => {
  const holiday = `${OFFICE}\nAND $DATE NOT IN {2026-12-21..2026-12-27} // Holiday`;
  const text = after(holiday, paint([2], 10, 14, DATES), retype(2, 11, [10, 15]));
  expect(rowsOf(text)).toEqual(["21–27 December 2026 | off | Holiday", "23 December 2026 | on 10:00–15:00"]);
  expect([without(text, 1), after(text, clear(2)), after(holiday, clear(2, DATES))]).toEqual([
    holiday,
    holiday,
    holiday,
  ]);
});

it("keeps a short day apart from the closed days beside it", () => {
  const text = after(OFFICE, retype(1, 10, [9, 13], DATES), clear(2, DATES), clear(3, DATES));
  expect(rowsOf(text)).toEqual(["22 December 2026 | 09:00–13:00 instead", "23–24 December 2026 | off"]);
  expect([1, 2].map((day) => dayIn(without(text, 0), day))).toEqual(["9-17", ""]);
});

it.each([
  [[paint([0, 1, 2, 3, 4], 17, 20, season(0, 60)), clear(8, DATES)], "; 21 December 2026 to 19 February 2027: "],
  [[paint([4], 22, 26, season(4, 25))], "; 25 December 2026 to 15 January 2027: "],
  [[paint([4, 5], 22, 26), clear(5, DATES)], ", except 26 December 2026."],
])("tells the dates that were chosen, case %#", (strokes, words) => {
  expect(compile(after(OFFICE, ...strokes)).describe()).toContain(words);
});
