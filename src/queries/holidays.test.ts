import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { environmentOf } from "../evaluate/environment.ts";
import {
  after,
  DATA,
  DATES,
  DAY,
  dayIn,
  dragEnd,
  HOUR,
  layeredRules,
  MONDAY,
  MONTHLY,
  OFFICE,
  PLACE,
  paint,
  seenIn,
} from "../hours/testing/schedules.ts";
import { check } from "../index.ts";
import { minus } from "../timetable/edges.ts";
import { seeded } from "../timetable/testing/rules.ts";
import {
  compare,
  exceptions,
  holidays,
  hoursUnderSteadySun,
  placeMarks,
  review,
  setHolidayPolicy,
  why,
} from "./rule-queries.ts";

// Of the days from `MONDAY`, 4 is Christmas Day, 5 Boxing Day, 7 the Monday in its place, and 11 New Year's Day.
const environment = environmentOf({ place: PLACE, data: DATA });
const subject = (source) => ({ source, environment });
const overview = (source) => holidays(subject(source), { today: MONDAY, hour12: false });
const policy = (kind, but = [], onHolidays = true) => ({
  action: kind === "hours" ? { kind, hours: [10 * HOUR, 14 * HOUR] } : { kind },
  onHolidays,
  but,
});
const withPolicy = (source, chosen) => setHolidayPolicy(subject(source), { policy: chosen, hour12: false });
const days = (source, ...list) => list.map((day) => dayIn(source, day));
const SHOP = `(${OFFICE}) OR ($WEEKDAY = SUN AND $TIME >= 11:00 AND $TIME < 16:00)`;
const CLOSED = `${OFFICE} AND NOT holiday($DATE)`;

describe("what holidays do", () => {
  it.each([
    [policy("closed"), ["9-17", "", "", ""]],
    [policy("closed", ["New Year's Day"]), ["9-17", "", "", "9-17"]],
    [policy("closed", ["Christmas Day"], false), ["9-17", "", "", "9-17"]],
    [policy("sunday", ["Boxing Day", "New Year's Day"]), ["9-17", "11-16", "", "9-17"]],
    [policy("hours", ["Christmas Day"]), ["9-17", "9-17", "10-14", "10-14"]],
  ])("is written and read back as %j", (chosen, hours) => {
    const source = withPolicy(SHOP, chosen);
    expect(days(source, 3, 4, 5, 11)).toEqual(hours);
    expect(overview(source).policy).toEqual(chosen);
    expect(exceptions(subject(source), { count: 9, hour12: false, nowMs: 0 }).total).toBe(0);
    expect(withPolicy(source, policy("nothing")).replace(/\s+/g, " ")).toBe(SHOP);
  });

  it.each([
    [OFFICE, "nothing"],
    ["workday($DATE) AND $TIME < 12:00", "closed"],
    ["($TIME >= 22:00 OR $TIME < 02:00) AND NOT holiday($DATE)", "closed"],
    ["$TIME < 12:00 AND (NOT holiday($DATE) OR holiday_name($DATE) = 'Good Friday')", "closed"],
    [
      "($WEEKDAY != SUN AND NOT holiday($DATE) AND $TIME < 20:00) OR (($WEEKDAY = SUN OR holiday($DATE)) AND $TIME < 12:00)",
      "sunday",
    ],
    [`(${OFFICE}) OR (holiday($DATE) AND $TIME >= 20:00)`, undefined],
    ["(workday($DATE) AND $TIME < 17:00) OR ($WEEKDAY = SAT AND $TIME < 12:00)", undefined],
  ])("is read from %s as %s", (source, kind) => {
    expect(overview(source).policy?.action.kind).toBe(kind);
  });

  describe.each([
    "$TIME >= 18:00 OR $TIME < 02:00",
    "$TIME >= $SUNSET OR $TIME < 02:00",
    "$TIME >= $DUSK OR $TIME < $DAWN",
    "NOT $DAYLIGHT",
    "($WEEKDAY IN {FRI..SUN} AND $TIME >= 22:00) OR ($WEEKDAY IN {SAT..MON} AND $TIME < $SUNRISE)",
  ])("for the nights of %s", (nights) => {
    const late = { kind: "hours", hours: [20 * HOUR, 27 * HOUR] };
    const policies = [
      policy("sunday", ["Christmas Day"]),
      { ...policy("hours", ["Christmas Day", "Good Friday"]), action: late },
      { ...policy("hours", ["Boxing Day"], false), action: late },
      policy("closed", ["Christmas Day"], false),
      policy("closed", ["Boxing Day"]),
      policy("closed"),
    ];

    it("is read back after each of several changes, and leaves nothing behind", () => {
      const last = policies.reduce((source, chosen) => {
        const text = withPolicy(source, chosen);
        expect(overview(text).policy, text).toEqual(chosen);
        expect(exceptions(subject(text), { count: 9, hour12: false, nowMs: 0 }).total, text).toBe(0);
        return text;
      }, nights);
      const plain = withPolicy(last, policy("nothing"));
      expect(seenIn(plain)).toEqual(seenIn(nights));
      expect(check(plain, { place: PLACE }), plain).toEqual([]);
    });

    it("closes from noon on a holiday to noon on the next day", () => {
      const closed = [4.5, 6.5, 7.5, 8.5, 11.5, 12.5].map((day) => (MONDAY + day) * DAY);
      expect(seenIn(withPolicy(nights, policy("closed")))).toEqual(minus(seenIn(nights), closed));
    });
  });

  it("opens one holiday in a rule of working days", () => {
    const source = withPolicy("workday($DATE) AND $TIME < 12:00", policy("closed", ["Christmas Day"]));
    expect(days(source, 4, 6, 7, 8)).toEqual(["0-12", "", "", "0-12"]);
  });

  it.each(["NOT $DAYLIGHT", "($TIME >= 22:00 OR $TIME < 06:00)"])(
    "keeps the ordinary weeks of working days and %s",
    (night) => {
      const source = `workday($DATE) AND ${night}`;
      const weeks = { fromDay: MONDAY + 14, toDay: MONDAY + 28 };
      for (const kind of ["nothing", "closed", "hours"])
        expect(seenIn(withPolicy(source, policy(kind)), DATA, weeks), kind).toEqual(seenIn(source, DATA, weeks));
    },
  );

  it("takes a holiday's night along, and leaves the night before", () => {
    expect(days(withPolicy("$TIME >= 22:00 OR $TIME < 02:00", policy("closed")), 11, 12)).toEqual(["0-2", "22-24"]);
  });

  it.each([
    ["outside the rule's season", `${OFFICE} AND $DATE <= 2026-12-26`],
    ["outside the rule's months", `${OFFICE} AND month($DATE) IN {10..12}`],
    ["in a long break", `${OFFICE} AND $DATE NOT IN {2026-12-27..2027-01-31}`],
    ["on a date that is closed", `${OFFICE} AND $DATE != JAN 1`],
  ])("gives no hours %s", (_, source) => {
    expect(days(withPolicy(source, policy("hours")), 4, 11)).toEqual(["10-14", ""]);
  });

  it("changes no other day of any rule, and can be read back and taken out", () => {
    const chosen = fc.constantFrom(
      policy("closed"),
      policy("closed", ["Boxing Day"]),
      policy("hours", ["Christmas Day"]),
    );
    // Each holiday with its night.
    const holidayTime = [4, 6.25, 7, 8.25, 11, 12.25].map((day) => (MONDAY + day) * DAY);
    const property = fc.property(layeredRules, chosen, (source, each) => {
      const text = withPolicy(source, each);
      expect(minus(seenIn(text), holidayTime), text).toEqual(minus(seenIn(source), holidayTime));
      if (seenIn(text).join() !== seenIn(source).join()) expect(overview(text).policy?.but, text).toEqual(each.but);
      expect(seenIn(withPolicy(text, policy("nothing"))), text).toEqual(seenIn(source));
    });
    fc.assert(property, seeded(40));
  });
});

describe("a stroke", () => {
  it.each([
    ["for every week", CLOSED, paint([3, 4], 18, 20)],
    ["for every month", CLOSED, paint([3, 4], 18, 20, MONTHLY)],
    ["beside working days", "workday($DATE) AND $TIME >= 09:00 AND $TIME < 17:00", paint([3, 4], 18, 20)],
  ])("%s leaves a holiday closed", (_, source, stroke) => {
    expect(days(after(source, stroke), 3, 4)).toEqual(["9-17 18-20", ""]);
  });

  it("after another beside working days leaves it closed too", () => {
    const source = after("workday($DATE) AND $TIME < 12:00", paint([3], 18, 20), paint([4, 5], 19, 20));
    expect(days(source, 4, 5, 12, 18)).toEqual(["", "", "19-20", "0-12 19-20"]);
  });

  it("for one date opens just that holiday", () => {
    expect(days(after(CLOSED, paint([4], 10, 12, DATES)), 4, 11)).toEqual(["10-12", ""]);
  });

  it("on a holiday's own hours changes all holidays, and no weekday", () => {
    expect(days(after(withPolicy(SHOP, policy("hours")), dragEnd(4, 14, 15)), 4, 5, 7, 18)).toEqual([
      "10-15",
      "10-15",
      "10-15",
      "9-17",
    ]);
  });

  it("on Sunday takes along the holidays that have Sunday's hours", () => {
    const source = after(withPolicy(SHOP, policy("sunday", ["Boxing Day"])), dragEnd(6, 16, 18));
    expect(days(source, 4, 5, 6)).toEqual(["11-18", "", "11-18"]);
    expect(overview(source).policy).toEqual(policy("sunday", ["Boxing Day"]));
  });
});

it("lists the coming holidays with the hours that they really have", () => {
  const source = after(withPolicy(OFFICE, policy("closed", ["New Year's Day"])), paint([4], 10, 12, DATES));
  const rows = overview(source).coming.map(({ name, hours, staysOpen }) => [name, hours, staysOpen]);
  expect(rows.slice(0, 4)).toEqual([
    ["Christmas Day", "10:00–12:00", false],
    ["Boxing Day", "closed", false],
    ["Boxing Day (substitute day)", "closed", false],
    ["New Year's Day", "09:00–17:00", true],
  ]);
});

it("says where a holiday that stays open is closed by something else", () => {
  const { coming } = overview(
    withPolicy(`${OFFICE} AND $DATE != JAN 1`, policy("closed", ["Boxing Day", "New Year's Day"])),
  );
  expect(coming.filter(({ isClosedAnyway }) => isClosedAnyway).map(({ name }) => name)).toEqual(["New Year's Day"]);
});

it("Compare sums up a difference that moves with the sun", () => {
  const other = subject("$TIME >= $SUNSET");
  const { gains, loses } = compare(subject("$TIME >= $SUNSET - 30m"), { other, nowMs: MONDAY * DAY, hour12: false });
  expect(gains).toMatch(/^30 min on each of 731 days, first on 21 December 2026, 15:23:\d\d–15:53:\d\d$/);
  expect(loses).toBeUndefined();
});

describe("the week", () => {
  const marksOf = (source, showsNight = false) =>
    placeMarks(subject(source), { fromDay: MONDAY + 3, toDay: MONDAY + 5, showsNight });

  it.each([
    [CLOSED, [9, 17]],
    ["workday($DATE) AND $TIME < 12:00", [0, 12]],
    [withPolicy(OFFICE, policy("hours")), [9, 10, 14, 17]],
    [`${CLOSED} AND $DATE != DEC 25`, []],
    [OFFICE, []],
    ["$TIME >", []],
  ])("names the holiday, and shows what it took from %j", (source, taken) => {
    expect(marksOf(source)).toMatchObject([
      { holiday: undefined, taken: [], night: [] },
      { holiday: "Christmas Day", taken: taken.map((hour) => hour * HOUR), night: [] },
    ]);
  });

  it("has nights where they are asked for", () => {
    expect(marksOf("$TIME >= $DUSK", true)[0].night.map((ms) => Math.round(ms / HOUR))).toEqual([0, 8, 16, 24]);
  });
});

it.each([
  [CLOSED, 4, /^it is Christmas Day$/],
  ["holiday($DATE)", 3, /^it is no public holiday$/],
  ["workday($DATE)", 6, /^it is the weekend$/],
  ["nth_workday($DATE) = 1", 3, /is 18$/],
  ["$DAYLIGHT", 0, /^sunrise is at 08:03:\d\d, sunset is at 15:53:\d\d$/],
  ["$TIME >= $SUNSET AND $TIME < 23:00", 0, /^it is 10:00, sunset is at 15:53:\d\d$/],
])("Why names the cause in %s", (source, day, met) => {
  const { rows } = why(subject(source), { atMs: (MONDAY + day) * DAY + 10 * HOUR, hour12: false });
  expect(rows.find(({ isDeciding }) => isDeciding).met).toMatch(met);
});

it("tells a holiday from the usual days of a year that follows the sun", () => {
  const year = hoursUnderSteadySun(subject("$DAYLIGHT AND NOT holiday($DATE)"), {
    fromDay: MONDAY + 11,
    toDay: MONDAY + 376,
  });
  expect(new Set(year.map(String)).size).toBe(2);
  expect(year.filter(({ length }) => length === 0)).toHaveLength(10);
});

it("warns where the sun and the zone do not belong together", () => {
  const codesIn = (timeZone) =>
    review(
      { source: "$DAYLIGHT", environment: { ...environment, timeZone } },
      { hour12: false, nowMs: MONDAY * DAY },
    ).problems.map(({ code }) => code);
  expect(codesIn("Asia/Tokyo")).toContain("far-from-zone");
  expect(codesIn("Europe/Madrid")).toEqual([]);
});
