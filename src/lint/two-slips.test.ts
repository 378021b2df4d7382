import { describe, expect, it } from "vitest";
import { applyChanges, certainFix } from "../base/changes.ts";
import { check, compile } from "../index.ts";
import { looksTheSame } from "./testing/fixes.ts";

const OPTIONS = { data: {} };
const FRIDAY_NIGHT = "($WEEKDAY = FRI AND $TIME >= 22:00) OR ($WEEKDAY = SAT AND $TIME < 02:00)";
const CAMPAIGN_NIGHTS =
  "($DATE IN {2027-06-01..2027-06-20} AND $TIME >= 22:00) OR ($DATE IN {2027-06-02..2027-06-21} AND $TIME < 02:00)";
const NIGHTS = [
  "$TIME BETWEEN {22:00, 02:00}",
  "$TIME IN {22:00..02:00}",
  "$TIME IN {22:00-02:00}",
  "$TIME >= 22:00 AND $TIME < 02:00",
  "$TIME BETWEEN {22, 2}",
  "$TIME BETWEEN {79200000, 93600000}",
  "($TIME >= 22:00 OR $TIME < 02:00)",
  "$TIEM BETWEEN 22:00 AND 02:00",
];
const FRIDAYS = [
  "$WEEKDAY = 'Friday'",
  "WEEKDAY = FRI",
  "$WEEKDAY = FIRDAY",
  "$WEKDAY = FRI",
  "$WEEKDAY IN (FRI)",
  "$DATE = FRI",
  "day($DATE) = FRI",
];

/** Every text that is reached by taking some of the fixes of each problem, with the problems in every order. */
function endsOf(source, choose, seen = new Set()) {
  if (seen.has(source)) return [];
  seen.add(source);
  const next = check(source, OPTIONS).flatMap(({ fixes }) =>
    choose(fixes).map(({ changes }) => applyChanges(source, changes)),
  );
  return next.length > 0 ? next.flatMap((text) => endsOf(text, choose, seen)) : [source];
}
const first = (fixes) => fixes.slice(0, 1);
const certain = (fixes) => (certainFix(fixes) ? fixes : []);
const isWarnedOf = (source) => check(source, OPTIONS).some(({ severity }) => severity !== "info");
const bothOrders = (left, right) => [`${left} AND ${right}`, `${right} AND ${left}`];

describe.each(NIGHTS)("%s beside a second slip", (night) => {
  it.each(FRIDAYS)("ends as Friday's night from %s", (friday) => {
    for (const source of bothOrders(friday, night)) {
      for (const end of endsOf(source, first)) expect(looksTheSame(end, FRIDAY_NIGHT), end).toBe(true);
      for (const end of endsOf(source, certain))
        expect(isWarnedOf(end) || looksTheSame(end, FRIDAY_NIGHT), end).toBe(true);
    }
  });

  it("never ends as a rule that is off for good and has no warning", () => {
    const others = [
      "$WEEKDAY NOT IN {1..7}",
      "$DATE = 25",
      "$DATE = 12-25",
      "$TIME = 23:30",
      "$WEEKDAY = FRI AND $WEEKDAY = SAT",
    ];
    for (const end of others.flatMap((other) => endsOf(`${other} AND ${night}`, (fixes) => fixes)))
      expect(isWarnedOf(end) || compile(end).describe() !== "Never.", end).toBe(true);
  });
});

it.each(NIGHTS.slice(0, 6))("%s beside reversed dates ends as the campaign's nights", (night) => {
  for (const source of bothOrders("$DATE BETWEEN {2027-06-20, 2027-06-01}", night))
    for (const end of endsOf(source, first)) expect(looksTheSame(end, CAMPAIGN_NIGHTS), end).toBe(true);
});

it("offers the night beside a field that the data merely lacks", () => {
  const [end] = endsOf("$WEEKDAY = FRI AND sale AND $TIME BETWEEN {22:00, 02:00}", first);
  expect(end).toBe("($WEEKDAY = FRI AND sale AND $TIME >= 22:00) OR ($WEEKDAY = SAT AND sale AND $TIME < 02:00)");
});

it("asks which days have the night before it writes one", () => {
  const problems = check("$WEEKDAY = FRI OR $WEEKDAY = SAT AND $TIME BETWEEN {22:00, 02:00}");
  expect(problems.map(({ code, fixes }) => [code, fixes.length])).toEqual([
    ["mixed-and-or", 2],
    ["reversed-range", 0],
  ]);
});

it.each([
  "$DATE = 11-30",
  "$DATE = 12",
  "$TIME > 09:00 ON $WEEKDAY = MON",
  "$TIME > 09:00 NAND $WEEKDAY = MON",
  "$TIME BETWEEN {2, 5pm}",
  "$DATE < 2027-06-01 + 3M",
  "$WEEKDAY = MAY",
  "$WEEKDAY = JUN",
  "$DATE IN {2027-06-01..2027-08-31} AND $DATE = 2026-07-04",
  "$DATE BETWEEN {2027-09-01, 2027-06-30}",
  "$WEEKDAY = SUT",
  "$DAY = 25",
  "$TIME > 9.50",
  "$TIME % 2h = 0",
  "$DATE = #2027-05-01T18:00#",
  "week($DATE) % 2 = 0 AND $DATE >= 2027-03-01",
  "weeks_since($DATE, 2027-01-04) % 2 = 1",
  "$WEEKDAY IN {MON..FRI} AND $DATE != 2026-12-26",
  "($WEEKDAY = SAT OR $WEEKDAY = SUN AND $TIME > 9am",
  "$WEEKDAY = SAT AND OR $TIME > 9am",
  "$TIME ~ > 9am",
])("has a fix for %s, but none that is certain", (source) => {
  expect(check(source).flatMap(({ fixes }) => fixes)).not.toEqual([]);
  expect(endsOf(source, certain)).toEqual([source]);
});

it.each([
  ["$DATE >= 2027-03-01", 2027],
  ["year($DATE) = 2033", 2033],
  ["$DATE < 2021-01-01", 2020],
])("keeps the weeks that even numbers give beside %s", (dates, year) => {
  const source = `week($DATE) % 2 = 0 AND ${dates}`;
  const window = { from: Date.UTC(year, 2, 1), to: Date.UTC(year, 11, 1) };
  const [end] = endsOf(source, first);
  expect(end).toContain("weeks_since");
  expect(compile(end).intervals(window)).toEqual(compile(source).intervals(window));
});

it.each(["$WEEKDAY = SUN AND $TIME = 23:15", "$DATE = 2027-01-05 AND $TIME IN {23:59:30}"])(
  "lasts as long as it says from %s",
  (source) => {
    const lengths = check(source)[0].fixes.map(({ title, changes }) => {
      const on = compile(applyChanges(source, changes)).intervals({
        from: Date.UTC(2027, 0, 5),
        to: Date.UTC(2027, 0, 12),
      });
      return [title, on.map(({ start, end }) => end - start)];
    });
    expect(lengths).toEqual([
      ["Last an hour", [3_600_000]],
      ["Last a minute", [60_000]],
    ]);
  },
);
