import fc from "fast-check";
import { expect, it } from "vitest";
import { compile } from "../rule/compile.ts";
import { seeded, soundRules, timelessRules } from "../timetable/testing/rules.ts";

it.each([
  [
    "$WEEKDAY IN {MON..FRI} AND $TIME BETWEEN {09:00, 17:00} AND $DATE NOT IN {2026-12-24..2026-12-26}",
    "Monday to Friday 09:00–17:00, except 24–26 December 2026.",
  ],
  ["$WEEKDAY = FRI AND $TIME >= 22:00 OR $WEEKDAY = SAT AND $TIME < 02:00", "Friday 22:00 to Saturday 02:00."],
  ["$TIME >= 22:00 OR $TIME < 06:00", "Every day 22:00–06:00 the next day."],
  ["$TIME < 12:00 OR $TIME >= 13:00", "Every day 00:00–12:00 and 13:00–24:00."],
  ["$TIME >= 18:00", "Every day 18:00–24:00."],
  ["$TIME < 11:00", "Every day 00:00–11:00."],
  ["$WEEKDAY IN {SAT, SUN}", "Saturday and Sunday all day."],
  ["$WEEKDAY != WED", "Every day but Wednesday, all day."],
  [
    "$WEEKDAY IN {MON, WED, FRI} AND ($TIME BETWEEN {9am, 12pm} OR $TIME BETWEEN {1pm, 5pm})",
    "Monday, Wednesday and Friday 09:00–12:00 and 13:00–17:00.",
  ],
  ["$DATE >= 2026-03-01", "From 1 March 2026, all day."],
  ["$DATE >= 2026-03-01 AND $WEEKDAY = MON", "Monday all day, from 1 March 2026."],
  ["$DATE != 2026-12-25", "Always, except 25 December 2026."],
  ["$DATE = 2026-12-25", "25 December 2026 all day."],
  [
    "$DATE IN {2026-12-24, 2026-12-31} AND $TIME BETWEEN {10:00, 14:00}",
    "24 December and 31 December 2026, 10:00–14:00.",
  ],
  [
    "$DATE IN {2026-12-01..2026-12-14} AND $WEEKDAY IN {MON..FRI} AND $TIME BETWEEN {10:00, 14:00}",
    "1–4 December, 7–11 December and 14 December 2026, 10:00–14:00.",
  ],
  [
    "$DATE IN {2026-12-01..2026-12-24} AND $WEEKDAY IN {MON..FRI} AND $TIME BETWEEN {10:00, 14:00}",
    "Monday to Friday 10:00–14:00, 1–24 December 2026.",
  ],
  [
    "$DATE NOT IN {2026-07-01..2026-08-31} AND $TIME BETWEEN {10:00, 14:00}",
    "Every day 10:00–14:00, except 1 July to 31 August 2026.",
  ],
  ["$DATE < 2026-07-01 OR $DATE > 2026-08-31", "Always, except 1 July to 31 August 2026."],
  ["$DATE + $TIME BETWEEN {#2026-06-01T18:00#, #2026-06-03T09:00#}", "From 1 June 2026 18:00 to 3 June 2026 09:00."],
  ["$DATE + $TIME BETWEEN {#2026-06-01T18:00#, #2026-08-03T09:00#}", "From 1 June 2026 18:00 to 3 August 2026 09:00."],
  ["$DATE + $TIME >= #2026-06-01T18:00#", "From 1 June 2026 18:00."],
  ["$DATE + $TIME < #2026-06-01T18:00#", "Until 1 June 2026 18:00."],
  [
    "$DATE = 2026-12-31 AND $TIME >= 20:00 OR $DATE = 2027-01-01 AND $TIME < 01:00",
    "31 December 2026 20:00–01:00 the next day.",
  ],
  [
    "$WEEKDAY = FRI AND $TIME >= 18:00 OR $WEEKDAY IN {SAT, SUN} OR $WEEKDAY = MON AND $TIME < 06:00",
    "Friday 18:00 to Monday 06:00.",
  ],
  [
    "$WEEKDAY IN {FRI, SAT} AND $TIME >= 22:00 OR $WEEKDAY IN {SAT, SUN} AND $TIME < 02:00",
    "Friday and Saturday 22:00–02:00 the next day.",
  ],
  [
    "($WEEKDAY = FRI AND $TIME >= 22:00 OR $WEEKDAY = SAT AND $TIME < 02:00) AND $DATE != 2026-12-25",
    "Friday 22:00 to Saturday 02:00, except 25 December 2026; special hours on 26 December 2026 00:00–02:00.",
  ],
  ["$WEEKDAY = FRI AND ($TIME >= 22:00 OR $TIME < 02:00)", "Friday 00:00–02:00 and 22:00–24:00."],
  [
    "($TIME >= 22:00 OR $TIME < 02:00) AND $DATE != 2026-12-25",
    "Every day 00:00–02:00 and 22:00–24:00, except 25 December 2026.",
  ],
  [
    "($TIME >= 22:00 OR $TIME < 02:00) AND $DATE IN {2026-06-01..2026-06-30}",
    "Every day 00:00–02:00 and 22:00–24:00, 1–30 June 2026.",
  ],
  [
    "$DATE IN {2026-06-01..2026-06-30} AND $TIME >= 22:00 OR $DATE IN {2026-06-02..2026-07-01} AND $TIME < 02:00",
    "Every day 22:00–02:00 the next day, 1–30 June 2026.",
  ],
  [
    "($WEEKDAY IN {MON..FRI} AND $TIME BETWEEN {9am, 5pm} AND $DATE != 2026-12-24) OR ($DATE = 2026-12-24 AND $TIME BETWEEN {9am, 1pm})",
    "Monday to Friday 09:00–17:00; special hours on 24 December 2026 09:00–13:00.",
  ],
  [
    "($WEEKDAY IN {MON..FRI} AND $TIME BETWEEN {9am, 5pm}) OR ($WEEKDAY = SAT AND $TIME BETWEEN {10am, 2pm}) OR $DATE = 2026-12-20",
    "Monday to Friday 09:00–17:00, and Saturday 10:00–14:00; special hours on 20 December 2026 all day.",
  ],
  [
    "($DATE IN {2026-06-01..2026-08-31} AND $TIME BETWEEN {8am, 10pm}) OR $TIME BETWEEN {9am, 5pm}",
    "Every day 09:00–17:00; 1 June to 31 August 2026: every day 08:00–22:00.",
  ],
  [
    "($DATE < 2026-06-01 AND $TIME BETWEEN {8am, 10pm}) OR ($DATE >= 2026-06-01 AND $TIME BETWEEN {9am, 5pm})",
    "Every day 08:00–22:00, until 31 May 2026; every day 09:00–17:00, from 1 June 2026.",
  ],
  ["$TIME % 15m < 5m", "Every day for 5 min every 15 min from 00:00 to 23:50."],
  ["$TIME % 1h < 10m AND $TIME BETWEEN {09:00, 17:00}", "Every day for 10 min every hour from 09:00 to 16:10."],
  ["$TIME = 09:00", "Never."],
  ["$TIME != 09:00", "Always."],
  ["$WEEKDAY = MON AND nth($DATE) = 1", "The first Monday of each month."],
  [
    "$WEEKDAY = SAT AND nth($DATE) IN {1, 3} AND $TIME BETWEEN {10:00, 14:00}",
    "The first and third Saturday of each month, 10:00–14:00.",
  ],
  ["$WEEKDAY = SAT AND nth($DATE) != 1", "Saturday all day, from the 8th to the end of each month."],
  ["$WEEKDAY = SAT AND nth($DATE) <= 2", "The first and second Saturday of each month."],
  ["$WEEKDAY = FRI AND nth_last($DATE) = 1", "The last Friday of each month."],
  ["$WEEKDAY = THU AND nth($DATE) = 4 AND month($DATE) = NOV", "The fourth Thursday of November."],
  ["$WEEKDAY IN {MON..FRI} AND nth($DATE) = 1", "Monday to Friday all day, on the 1st to 7th of each month."],
  ["nth($DATE) = 5", "From the 29th to the end of each month."],
  ["nth($DATE) = 1 AND $TIME < 12:00", "On the 1st to 7th of each month, 00:00–12:00."],
  ["days_left($DATE) = 0", "On the last day of each month."],
  ["days_left($DATE) = 0 AND $TIME >= 18:00", "On the last day of each month, 18:00–24:00."],
  ["days_left($DATE) < 3", "In the last 3 days of each month."],
  ["day($DATE) IN {1, 15}", "On the 1st and 15th of each month."],
  ["day($DATE) BETWEEN {1, 7} AND $WEEKDAY = MON", "Monday all day, on the 1st to 7th of each month."],
  ["day($DATE) = 13 AND $WEEKDAY = FRI", "Friday all day, on the 13th of each month."],
  ["day($DATE) >= 25", "From the 25th to the end of each month."],
  ["month($DATE) = DEC AND day($DATE) = 25", "On 25 December every year."],
  ["month($DATE) NOT IN {JUL, AUG}", "Always, except in July and August."],
  ["month($DATE) >= 6", "From June to December."],
  ["year($DATE) >= 2027", "From 2027 on."],
  ["$DATE = DEC 25 OR $DATE = JAN 1", "On 1 January and 25 December every year."],
  ["$DATE IN {JAN 1, DEC 24..DEC 26}", "On 1 January and 24–26 December every year."],
  ["$DATE >= DEC 1", "In December."],
  [
    "$DATE NOT IN {DEC 25, JAN 1} AND $WEEKDAY IN {MON..FRI} AND $TIME BETWEEN {9am, 5pm}",
    "Monday to Friday 09:00–17:00, except on 1 January and 25 December every year.",
  ],
  ["$DATE != DEC 25 AND $DATE != JAN 1 AND month($DATE) = DEC", "On 1–24 December and 26–31 December every year."],
  [
    "$WEEKDAY = SAT AND weeks_since($DATE, 2026-01-03) % 2 = 0 AND $TIME BETWEEN {9am, 12pm}",
    "Saturday 09:00–12:00, every other week, counting from 3 January 2026.",
  ],
  [
    "$WEEKDAY = SAT AND weeks_since($DATE, 2026-01-03) % 2 != 0",
    "Saturday all day, every other week, counting from 10 January 2026.",
  ],
  [
    "$WEEKDAY = SAT AND weeks_since($DATE, 2026-01-03) % 2 = 1",
    "Saturday all day, every other week, starting on 10 January 2026.",
  ],
  ["week($DATE) % 2 = 1", "In odd-numbered weeks."],
  ["week($DATE) IN {10..12}", "In weeks 10 to 12 of each year."],
  ["$DATE = easter(year($DATE)) - 2d", "On Good Friday."],
  ["$DATE = easter(year($DATE)) - 1d", "On the day before Easter Sunday."],
  ["$DATE = easter(year($DATE)) + 39d", "On Ascension Day."],
  ["store.tags CONTAINS 'cafe'", "When store.tags contains 'cafe'."],
  [
    "$WEEKDAY IN {MON..FRI} AND store.tags CONTAINS 'cafe' AND temp > 25",
    "Monday to Friday all day, when store.tags contains 'cafe' and temp is above 25.",
  ],
  ["NOT raining", "Always, except when raining is true."],
  ["NOT raining AND $TIME < 12:00", "Every day 00:00–12:00, except when raining is true."],
  ["NOT (a AND b)", "Always, except when a is true and b is true."],
  ["NOT (a OR b) AND $WEEKDAY = MON", "Monday all day, except when a is true or b is true."],
  ["a AND (b OR c)", "When a is true and (b is true or c is true)."],
  ["(a AND b) OR c", "When (a is true and b is true) or c is true."],
  ["a OR (b AND c) OR d", "When a is true, (b is true and c is true) or d is true."],
  [
    "($WEEKDAY = MON OR $WEEKDAY = SAT AND $TIME < 12:00) AND $DATE != JAN 1",
    "Monday all day, and Saturday 00:00–12:00, except on 1 January every year.",
  ],
  [
    "$WEEKDAY = THU AND $DATE != JAN 1 AND $DATE != 2026-12-24 OR $DATE = 2026-12-24 AND $TIME < 14:00",
    "Thursday all day; 1 January every year: off; 24 December 2026: 00:00–14:00 instead.",
  ],
  ["$TIME % 1h < 5m OR $TIME % 1h >= 55m", "Every day for 10 min every hour from 00:55 to 00:05 the next day."],
  [
    "$DATE IN {2026-03-16..2026-04-10} AND ($WEEKDAY = MON AND $TIME < 14:00 OR $WEEKDAY = FRI AND $TIME >= 20:00) OR $DATE IN {2026-03-17..2026-04-11} AND $WEEKDAY = SAT AND $TIME < 01:00",
    "Monday 00:00–14:00, and Friday 20:00 to Saturday 01:00, 16 March to 10 April 2026.",
  ],
  [
    "$WEEKDAY = SAT OR hot AND ($WEEKDAY = MON OR $WEEKDAY = WED AND $TIME < 09:00)",
    "Saturday all day; also (Monday all day, and Wednesday 00:00–09:00; in each case only when hot is true).",
  ],
  ["$WEEKDAY = MON OR sale", "Monday all day; also when sale is true."],
  ["$TIME >= hours[$WEEKDAY].opens - 30m", "When the time has reached hours[$WEEKDAY].opens - 30m."],
  ["$DATE NOT IN holidays AND $TIME < 12:00", "Every day 00:00–12:00, when the date is not in holidays."],
  [
    "(($WEEKDAY IN {MON..FRI} AND $TIME >= 08:30 AND $TIME < 5pm) OR ($WEEKDAY = SAT AND nth($DATE) = 1 AND $TIME BETWEEN {10:00, 14:00})) AND $DATE NOT IN {2026-12-24..2026-12-26} AND store.tags CONTAINS 'cafe'",
    "Monday to Friday 08:30–17:00; also the first Saturday of each month, 10:00–14:00; 24–26 December 2026: off; in each case only when store.tags contains 'cafe'.",
  ],
  [
    "$WEEKDAY IN {MON..FRI} AND NOT ($WEEKDAY = MON AND nth($DATE) = 1)",
    "Monday to Friday all day, except the first Monday of each month.",
  ],
  [
    "($WEEKDAY = FRI AND nth($DATE) = 1 AND $TIME >= 22:00) OR ($WEEKDAY = SAT AND nth($DATE - 1d) = 1 AND $TIME < 02:00)",
    "The first Friday of each month, 22:00–02:00 the next day.",
  ],
  [
    "a AND b AND c AND d AND e AND f AND g",
    "When a is true, b is true, c is true, d is true, e is true and 2 more conditions.",
  ],
  [
    "a OR b OR c OR d OR e OR f OR g",
    "When a is true, b is true, c is true, d is true, e is true or 2 more conditions.",
  ],
  ["x NOT IN {1, 2}", "When x is not 1 or 2."],
  ["name IS BLANK", "When name is blank."],
  [
    "$DATE IN {2026-01-01, 2026-02-01, 2026-03-01, 2026-04-01, 2026-05-01, 2026-06-01}",
    "1 January, 1 February, 1 March, 1 April 2026 and 2 more dates, all day.",
  ],
  [
    "$DATE IN {2026-01-01, 2026-02-01, 2026-03-01, 2026-04-01, 2026-05-01}",
    "1 January, 1 February, 1 March, 1 April 2026 and 1 more date, all day.",
  ],
  ["(month($DATE) = NOV AND day($DATE) >= 15) OR month($DATE) = DEC", "From 15 November to 31 December every year."],
  ["month($DATE) IN {NOV..FEB} AND $TIME >= 16:00", "From November to February, 16:00–24:00."],
  [
    "$TIME < 03:00 AND $DATE - 1d != easter(year($DATE))",
    "Every day 00:00–03:00, when the day before is not Easter Sunday.",
  ],
  [
    "$WEEKDAY IN {MON..FRI} AND $TIME >= 22:00 AND $DATE != 2026-12-24 OR $WEEKDAY IN {TUE..SAT} AND $TIME < 02:00 AND $DATE != 2026-12-25",
    "Monday to Friday 22:00–02:00 the next day, except 24 December 2026.",
  ],
  [
    "open AND NOT raining AND $DATE != DEC 25",
    "Always, except on 25 December every year, and only when open is true and raining is not true.",
  ],
  ["$DATE >= 2026-01-01 AND $DATE != 2026-01-05", "From 1 January 2026, all day, except 5 January 2026."],
  [
    "($WEEKDAY = MON AND $TIME < 9am OR $WEEKDAY = TUE) AND sale",
    "Monday 00:00–09:00, and Tuesday all day; in each case only when sale is true.",
  ],
  [
    "$DATE != 2026-12-25 AND week($DATE) = 52 AND $TIME < 9am",
    "Every day 00:00–09:00, except 25 December 2026, and only in week 52 of each year.",
  ],
  ["NOT NOT ($TIME < 12:00 AND $DATE != DEC 25)", "Every day 00:00–12:00, except on 25 December every year."],
  ["NOT ($TIME = 09:00 AND sale)", "Always."],
  [
    "($WEEKDAY IN {MON..FRI} AND $TIME < 17:00 OR $WEEKDAY = SAT AND nth($DATE) = 1) AND NOT ($WEEKDAY = MON AND $DATE IN {2027-06-01..2027-08-31}) OR $WEEKDAY = MON AND $TIME < 15:00 AND $DATE IN {2027-06-01..2027-08-31} OR $WEEKDAY = TUE AND $TIME >= 19:00 AND weeks_since($DATE, 2027-01-04) % 2 = 0 AND $DATE >= 2027-01-04",
    "Monday to Friday 00:00–17:00; 1 June to 31 August 2027: Monday 00:00–15:00 instead; also the first Saturday of each month, all day; also every other Tuesday from 5 January 2027, 19:00–24:00.",
  ],
  [
    "($WEEKDAY = FRI AND $TIME >= 22:00 OR $WEEKDAY = SAT AND $TIME < 02:00) AND $DATE != DEC 25",
    "Friday 22:00 to Saturday 02:00; 25 December every year: off (midnight to midnight).",
  ],
  [
    "($WEEKDAY = WED AND $TIME >= 23:00 OR $WEEKDAY = THU AND $TIME < 03:00) AND nth($DATE) = 2",
    "Wednesday 23:00–24:00, and Thursday 00:00–03:00; in each case only on the 8th to 14th of each month.",
  ],
  [
    "($WEEKDAY = FRI AND $TIME >= 18:00 OR $WEEKDAY = SAT OR $WEEKDAY = SUN AND $TIME < 09:00) AND month($DATE) = MAY",
    "Friday 18:00–24:00, Saturday all day, and Sunday 00:00–09:00; in each case only in May.",
  ],
  [
    "$WEEKDAY = SAT AND ($TIME < 12:00 OR $TIME < 15:00 AND sale)",
    "Saturday 00:00–12:00; also Saturday 00:00–15:00, when sale is true.",
  ],
  ["$TIME < 12:00 AND ($WEEKDAY = MON OR month($DATE) = DEC)", "Monday 00:00–12:00; also in December, 00:00–12:00."],
  ["$WEEKDAY = SAT AND $TIME >= opens", "Saturday, when the time has reached opens."],
  [
    "($WEEKDAY = FRI AND $TIME >= 22:00 OR $WEEKDAY = SAT AND $TIME < 02:00) AND $DATE NOT IN closed",
    "Friday 22:00 to Saturday 02:00; when the date is in closed: off (midnight to midnight).",
  ],
  [
    "$TIME IN {0..2am, 7am..8am, 9am..9:30, 11am..1pm, 4pm..5pm, 9pm..24:00}",
    "Every day 07:00–08:00, 09:00–09:30, 11:00–13:00, 16:00–17:00 and 21:00–02:00 the next day.",
  ],
  [
    "$TIME IN {0..1am, 2am..2:10, 3am..3:11, 4am..4:12, 5am..5:05, 6am..6:30, 8am..9am, 1pm..2pm, 3pm..4pm, 9pm..24:00}",
    "Every day 02:00–02:10, 03:00–03:11, 04:00–04:12, 05:00–05:05, 4 more periods and 21:00–01:00 the next day.",
  ],
  ["", "Always."],
  ["FALSE", "Never."],
])("reads %j", (source, sentence) => {
  expect(compile(source).describe()).toBe(sentence);
});

it("follows the 12-hour setting", () => {
  expect(compile("$WEEKDAY = SAT AND $TIME BETWEEN {09:00, 17:30}").describe({ hour12: true })).toBe(
    "Saturday 9 am–5:30 pm.",
  );
});

it("counts the dates that it leaves unsaid", () => {
  const dates = Array.from({ length: 44 }, (_, index) => Date.UTC(2026, 0, 1 + 2 * index));
  expect(compile(`$DATE NOT IN {${dates.join(", ")}}`).describe()).toBe(
    "Always, except 1 January, 3 January, 5 January, 7 January 2026 and 40 more dates.",
  );
});

it("tells deeply nested exceptions without retelling each level", () => {
  const source = `${"$TIME < 12:00 AND NOT (".repeat(40)}sale${")".repeat(40)}`;
  expect(compile(source).describe().match(/sale/g)).toHaveLength(1);
});

it("tells the meaning, whatever the spelling", () => {
  const property = fc.property(timelessRules, (source) => {
    expect(compile(`NOT (NOT (${source}) OR FALSE)`).describe()).toBe(compile(source).describe());
  });
  fc.assert(property, seeded(100));
});

it("makes a whole sentence of any rule", () => {
  const property = fc.property(soundRules, (source) => {
    const sentence = compile(source).describe();
    expect(sentence).toMatch(/^[A-Z0-9].*[^ ,;]\.$/);
    expect(sentence).not.toMatch(/undefined|NaN|Infinity| {2}|[,;] ?[,;]/);
  });
  fc.assert(property, seeded(200));
});
